using System.Text.Encodings.Web;
using System.Text.Json;
using Twin.Kernel;
using Twin.Ledger.Answers;

namespace Twin.Questions;

/// <summary>Answers as they are stored, which is as their commands print them.</summary>
internal static class Answers
{
    private static readonly JsonSerializerOptions Strict = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        WriteIndented = true,
        NewLine = "\n",
    };

    public static string ToText(object answer) => JsonSerializer.Serialize(answer, Strict) + "\n";

    /// <param name="name">What to call the text in a message.</param>
    public static object Parse(QuestionKind kind, string text, string name)
    {
        try
        {
            var answer = JsonSerializer.Deserialize(text, TypeOf(kind), Strict);
            return IsWhole(answer) ? answer! : throw new JsonException();
        }
        catch (JsonException)
        {
            throw new BadInputException(
                $"{name} is not as 'twin {Names.Of(kind)}' wrote it. Restore it, or open one of its runs."
            );
        }
    }

    private static Type TypeOf(QuestionKind kind) =>
        kind switch
        {
            QuestionKind.Compare => typeof(Comparison),
            QuestionKind.Sweep => typeof(Sweep),
            QuestionKind.Study => typeof(Study),
            QuestionKind.Hosting => typeof(HostingCapacity),
            _ => typeof(RunDiff),
        };

    // The serializer checks members, but neither the length of a list nor its items.
    private static bool IsWhole(object? answer) =>
        answer switch
        {
            Comparison comparison => comparison.Strategies.Count > 1 && !comparison.Strategies.Values.Contains(null),
            Sweep { Points: [{ } first, ..] points } => points.All(point =>
                point?.Settings.Keys.SequenceEqual(first.Settings.Keys) == true
            ),
            Study study => study.Years.Length > 0 && !study.Years.Contains(null),
            HostingCapacity hosting => hosting.Cases is [not null, not null, not null],
            RunDiff diff => !diff.Groups.Contains(null),
            _ => false,
        };
}
