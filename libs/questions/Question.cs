using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;
using Twin.Contracts;
using Twin.Protocol;
using Twin.Scenarios;

namespace Twin.Questions;

/// <summary>
/// Something that takes several plain runs to answer. The runs' ids follow from the question's, so asking it again
/// finds the runs that were made, and makes only the others. That is how an interrupted question resumes.
/// </summary>
/// <param name="Request">The scenario that every run starts from.</param>
internal sealed record Question(string Id, QuestionKind Kind, RunRequest Request)
{
    private const int IdLength = 20;
    private const int RunIdLength = 32;

    /// <summary>For a sweep: each setting with its values, as a list or a range.</summary>
    public IReadOnlyList<Assignment> Vary { get; init; } = [];

    /// <summary>For a study, what makes the baseline. For a difference, what makes the second run.</summary>
    public IReadOnlyList<Assignment> Against { get; init; } = [];

    /// <summary>For a study: the prices of all its years, in place of the request's one file.</summary>
    public IReadOnlyList<InputFile> Prices { get; init; } = [];

    public static string NewId() => RandomNumberGenerator.GetHexString(IdLength, lowercase: true);

    /// <summary>The id of the question that would have made this run.</summary>
    public static string? IdBehind(string runId) => runId.Length == RunIdLength ? runId[..IdLength] : null;

    public string RunIdOf(Job job)
    {
        var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(job.Name)));
        return Id + hash[..(RunIdLength - IdLength)];
    }

    /// <summary>
    /// The scenario with the settings that it is set against. It keeps its zone, and so its period, where another
    /// tariff would bring its own.
    /// </summary>
    public RunRequest Versus(IEnumerable<Assignment> against) =>
        With([new("timeZone", Request.ToScenario().TimeZone, "the scenario"), .. against]);

    /// <summary>The scenario with settings that hold for every home, whatever its population says.</summary>
    public RunRequest With(params IEnumerable<Assignment> settings) =>
        Request with
        {
            ForEveryHome = [.. Request.ForEveryHome, .. settings],
        };
}

/// <summary>Stored by name.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<QuestionKind>))]
internal enum QuestionKind
{
    [JsonStringEnumMemberName("compare")]
    Compare,

    [JsonStringEnumMemberName("sweep")]
    Sweep,

    [JsonStringEnumMemberName("study")]
    Study,

    [JsonStringEnumMemberName("hosting")]
    Hosting,

    [JsonStringEnumMemberName("diff")]
    Diff,
}
