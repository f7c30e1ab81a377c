using System.Globalization;
using System.Text.Json.Nodes;
using NodaTime;
using Twin.Contracts;
using Twin.Definitions;
using Twin.Kernel;
using Twin.Scenarios;

namespace Twin.Reports;

/// <summary>Numbers, times and runs in the words that pages and the terminal use.</summary>
internal static class Phrases
{
    public static string Number(double value, int decimals = 2) =>
        (Math.Round(value, decimals) + 0.0).ToString($"N{decimals}", CultureInfo.InvariantCulture);

    public static string Percent(double percent) => $"{Number(percent)}\u00A0%";

    public static string Share(double share) => $"{Plain(100 * share, 1)}\u00A0%";

    public static string Kw(double kw) => $"{Plain(kw, Math.Abs(kw) < 100 ? 1 : 0).Replace('-', '−')}\u00A0kW";

    /// <summary>Without trailing zeros.</summary>
    public static string Plain(double value, int mostDecimals = 2) =>
        (Math.Round(value, mostDecimals) + 0.0).ToString("#,0.####", CultureInfo.InvariantCulture);

    public static string Count(double count, string thing) =>
        Plain(count) == "1" ? $"1 {thing}" : $"{Plain(count)} {thing}s";

    public static string Capitalised(string text) => $"{char.ToUpperInvariant(text[0])}{text[1..]}";

    /// <summary>As in "a, b and c".</summary>
    public static string Listed(IEnumerable<string> items)
    {
        var all = items.ToList();
        return all.Count <= 1 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} and {all[^1]}";
    }

    /// <summary>A page is sent on, so it names no folder.</summary>
    public static string FileName(string path) => path[(path.AsSpan().LastIndexOfAny('/', '\\') + 1)..];

    public static string Files(IReadOnlyList<InputOrigin> inputs)
    {
        var names = inputs.Select(input => FileName(input.Name)).Distinct().ToList();
        return names.Count <= 2 ? Listed(names) : $"{names[0]} and {names.Count - 1} more files";
    }

    public static LocalDate FirstDate(RunDefinition run) => Zoned(run, 0).Date;

    public static LocalDate LastDate(RunDefinition run) => Zoned(run, run.Period.Steps - 1).Date;

    public static string Dates(LocalDate first, LocalDate last) =>
        first == last ? Date(first) : $"{Date(first)} to {Date(last)}";

    public static string Dates(RunDefinition run) => Dates(FirstDate(run), LastDate(run));

    /// <summary>With the offset, which tells the two hours of a clock change apart.</summary>
    public static string TimeOf(RunDefinition run, int step) => Time(Zoned(run, step));

    public static string TimeOf(RunDefinition run, string iso) => Time(Zoned(run, iso));

    public static string Length(RunDefinition run)
    {
        var hours = run.Period.Steps * (double)run.Period.StepMinutes / 60;
        return hours < 48 ? Count(hours, "hour") : Count(Math.Round(hours / 24), "day");
    }

    public static string Title(RunDefinition run) =>
        run.Phases[^1].Scenario.Name ?? $"{Count(run.Cohorts.Homes, "home")}, {Dates(run)}";

    public static string Scope(RunDefinition run) =>
        $"{Count(run.Cohorts.Homes, "home")} · {Dates(run)} · {run.Period.StepMinutes}-minute steps · times in "
        + $"{run.Phases[0].Scenario.TimeZone}";

    /// <summary>A fork names each strategy in turn.</summary>
    public static string StrategyOf(RunDefinition run)
    {
        var names = run
            .Phases.Select(phase => IsMixed(phase.Scenario) ? "mixed" : StrategyLook.Of(phase.Scenario.Strategy).Label)
            .ToList();
        return string.Join(", then ", names.Where((name, index) => index == 0 || name != names[index - 1]));
    }

    public static string[] SyntheticRoles(IEnumerable<RunDefinition> runs) =>
        [
            .. runs.SelectMany(run => run.Inputs)
                .Where(input => input.Sha256 is null)
                .Select(input => input.Role)
                .Distinct(),
        ];

    /// <summary>A setting's value.</summary>
    public static string Text(JsonNode? value) =>
        value is JsonValue ? value.ToString() : value?.ToJsonString() ?? "none";

    private static bool IsMixed(Scenario scenario) =>
        scenario.Homes > 1
            ? PopulationKeys
                .Values(scenario.Population)
                .Any(entry =>
                    entry.Key.EndsWith(".strategy", StringComparison.Ordinal)
                    || entry.Value?.ToJsonString().Contains("\"strategy\":", StringComparison.Ordinal) == true
                )
            : Population.SetupOf(scenario, 0).Strategy != scenario.Strategy;

    private static string Date(LocalDate date) => date.ToString("d MMM uuuu", CultureInfo.InvariantCulture);

    private static string Time(ZonedDateTime time) =>
        time.ToString("d MMM uuuu, HH':'mm '(UTC'o<g>')'", CultureInfo.InvariantCulture);

    private static ZonedDateTime Zoned(RunDefinition run, int step) =>
        Zoned(run, run.Period.Start) + Duration.FromMinutes((long)step * run.Period.StepMinutes);

    private static ZonedDateTime Zoned(RunDefinition run, string iso) =>
        Instant
            .FromDateTimeOffset(DateTimeOffset.Parse(iso, CultureInfo.InvariantCulture))
            .InZone(Clocks.Zone(run.Phases[0].Scenario.TimeZone));
}
