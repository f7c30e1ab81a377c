using System.Security.Cryptography;
using NodaTime;
using Twin.Contracts;
using Twin.Inputs.Synthetic;
using Twin.Kernel;

namespace Twin.Inputs.Resolving;

/// <summary>Gathers where a run's inputs came from, and what was done to them.</summary>
internal sealed class Provenance(DateTimeZone runZone, Spelling spelling)
{
    public const string Synthetic = "synthetic";

    private const int MostWarningsPerRole = 20;
    private const int SwedishWinterOffsetSeconds = 3600;

    private readonly List<(Source Source, string Format)> _inputs = [];

    private readonly List<(Source Source, string Name)> _parts = [];
    private readonly List<string> _general = [];

    public Source SourceOf(InputFile file, Role role) => new(file, role, runZone, spelling);

    public void Add(Source source, string format) => _inputs.Add((source, format));

    /// <summary>One of a file's meters, for its warnings.</summary>
    public void AddPart(Source part, string id) => _parts.Add((part, $"{part.File.ShortName} {Words.Quote(id)}"));

    /// <summary>About no single file.</summary>
    public void Warn(string sentence) => _general.Add(sentence);

    public InputOrigin[] Origins() =>
        [
            .. _inputs.Select(input => new InputOrigin(
                input.Source.RoleName,
                input.Source.File.Name,
                input.Format,
                input.Format == Synthetic ? null : Sha256(input.Source.File)
            )),
        ];

    public string[] Warnings()
    {
        var warnings = new List<string>();
        var synthetic = _inputs
            .Where(input => input.Format == Synthetic)
            .Select(input => input.Source.RoleName)
            .ToList();
        if (synthetic.Count > 0)
        {
            warnings.Add(
                $"Built-in synthetic data, not measurements, stands in for: {Words.List(synthetic)}. "
                    + $"Give your own with {Words.List(synthetic.Select(spelling.Input))}."
            );
        }

        if (
            _inputs.Find(input => input is { Format: Synthetic, Source.Role: Role.Irradiance }).Source?.Zone is { } zone
            && Math.Abs(zone.GetUtcOffset(SyntheticYear.Start).Seconds - SwedishWinterOffsetSeconds) > 2 * 3600
        )
        {
            warnings.Add(
                $"The synthetic sun is Sweden's, so it shines at the wrong hours for {zone.Id}. "
                    + $"Give local sun with {spelling.Input("irradiance")}."
            );
        }

        var told = _inputs
            .Where(input => input.Format != Synthetic)
            .Select(input => (input.Source, Name: input.Source.File.ShortName))
            .Concat(_parts);
        return [.. warnings, .. _general, .. told.GroupBy(input => input.Source.Role).SelectMany(Grouped)];
    }

    private static string Sha256(InputFile file)
    {
        using var stream = file.Open();
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    /// <summary>
    /// A fleet's meters mostly share their warnings, which are then said once, and the commonest first.
    /// </summary>
    private static List<string> Grouped(IEnumerable<(Source Source, string Name)> inputs)
    {
        var groups = inputs
            .SelectMany(input => input.Source.Warnings.Select(text => (Text: text, input.Name)))
            .GroupBy(warning => warning.Text, warning => warning.Name)
            .OrderByDescending(group => group.Count())
            .ToList();
        List<string> said =
        [
            .. groups.Take(MostWarningsPerRole).Select(group => $"{Words.List(group, 2)}: {group.Key}"),
        ];
        if (groups.Count > MostWarningsPerRole)
        {
            var names = groups.Skip(MostWarningsPerRole).SelectMany(group => group).Distinct();
            said.Add(
                $"{Words.Count(groups.Count - MostWarningsPerRole, "more warning")} about {Words.List(names, 3)}. "
                    + "Inspect a file to see its gaps."
            );
        }

        return said;
    }
}
