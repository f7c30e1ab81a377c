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

    public Source SourceOf(InputFile file, Role role) => new(file, role, runZone, spelling);

    public void Add(Source source, string format) => _inputs.Add((source, format));

    public InputOrigin[] Origins() =>
        [
            .. _inputs.Select(input => new InputOrigin(
                input.Source.RoleName,
                input.Source.File.Name,
                input.Format,
                input.Format == Synthetic ? null : Convert.ToHexStringLower(SHA256.HashData(input.Source.File.Content))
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
                $"The synthetic sun is Sweden's, so it shines at the wrong hours for {zone.Id}. Give local sun with {spelling.Input("irradiance")}."
            );
        }

        // A fleet's meter files mostly share their warnings, which are then said once.
        foreach (
            var role in _inputs
                .Where(input => input.Format != Synthetic)
                .Select(input => input.Source)
                .GroupBy(source => source.RoleName)
        )
        {
            var groups = role.SelectMany(source =>
                    source.Warnings.Select(text => (Text: text, Name: source.File.ShortName))
                )
                .GroupBy(warning => warning.Text)
                .ToList();
            warnings.AddRange(
                groups
                    .Take(MostWarningsPerRole)
                    .Select(group => $"{Words.List(group.Select(warning => warning.Name), 2)}: {group.Key}")
            );
            if (groups.Count > MostWarningsPerRole)
            {
                var files = groups
                    .Skip(MostWarningsPerRole)
                    .SelectMany(group => group)
                    .Select(warning => warning.Name)
                    .Distinct();
                warnings.Add(
                    $"{Words.Count(groups.Count - MostWarningsPerRole, "more warning")} about {Words.List(files, 3)}. See a file's gaps with twin inspect."
                );
            }
        }

        return [.. warnings];
    }
}
