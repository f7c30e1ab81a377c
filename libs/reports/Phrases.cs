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

    /// <summary>Cents matter only in small sums.</summary>
    public static string Euros(double eur) =>
        (Math.Round(eur, 2) < 0 ? "−€" : "€") + Number(Math.Abs(eur), Math.Abs(eur) < 100 ? 2 : 0);

    public static string Percent(double percent) => $"{Number(percent)}\u00A0%";

    public static string Count(double count, string thing) =>
        Math.Round(count, 2) is var rounded && rounded == 1
            ? $"1 {thing}"
            : $"{rounded.ToString("#,0.##", CultureInfo.InvariantCulture)} {thing}s";

    public static string Dates(LocalDate first, LocalDate last) =>
        first == last ? Date(first) : $"{Date(first)} to {Date(last)}";

    public static string Dates(RunDefinition run) => Dates(Zoned(run, 0).Date, Zoned(run, run.Period.Steps - 1).Date);

    /// <summary>With the offset, which tells the two hours of a clock change apart.</summary>
    public static string TimeOf(RunDefinition run, int step) => Time(Zoned(run, step));

    public static string TimeOf(RunDefinition run, string iso) => Time(Zoned(run, iso));

    public static string Length(RunDefinition run) =>
        (run.Period.Steps * (double)run.Period.StepMinutes / 60) is var hours && hours < 48
            ? Count(hours, "hour")
            : Count(Math.Round(hours / 24), "day");

    public static string Title(RunDefinition run) =>
        run.Phases[^1].Scenario.Name ?? $"{Count(run.Cohorts.Homes, "home")}, {Dates(run)}";

    public static string Scope(RunDefinition run) =>
        $"{Count(run.Cohorts.Homes, "home")} · {Dates(run)} · {run.Period.StepMinutes}-minute steps · times in "
        + $"{run.Phases[0].Scenario.TimeZone}";

    /// <summary>A fork names each strategy in turn.</summary>
    public static string StrategyOf(RunDefinition run)
    {
        var names = run
            .Phases.Select(phase => IsMixed(phase.Scenario) ? "mixed" : Names.Of(phase.Scenario.Strategy))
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

    public static string ShortId(string runId) => runId.Length > 20 ? runId[^6..] : runId;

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
