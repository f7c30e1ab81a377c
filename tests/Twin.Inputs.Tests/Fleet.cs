using System.Globalization;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Inputs.Tests;

/// <summary>Makes a utility's files, and resolves runs on them.</summary>
internal static class Fleet
{
    public static readonly long NewYear = Given.Seconds("2022-01-01T00:00Z");

    /// <summary>From New Year in UTC, on the built-in prices.</summary>
    public static Scenario Run(int homes, int days) =>
        new()
        {
            Homes = homes,
            TimeZone = "UTC",
            Period = new() { Start = At(0), End = At(24 * days) },
        };

    public static Scenario Listing(this Scenario scenario, string column, params string[] names) =>
        scenario with
        {
            Population = new() { List = [new(column, names)] },
        };

    public static string At(double hours) => Words.Time(NewYear + (long)(hours * 3600));

    public static string Lines(string header, int count, Func<int, FormattableString> line) =>
        $"{header}\n{string.Concat(Enumerable.Range(0, count).Select(index => Line(line(index))))}";

    public static string Line(FormattableString line) => line.ToString(CultureInfo.InvariantCulture) + "\n";

    /// <summary>
    /// The kWh of a meter in an hour. No two hours within a quarter are alike, and none looks like a counter.
    /// </summary>
    public static double Kwh(int meter, int hour) => Math.Round(meter + (hour * 1237 % 2999 / 10_000.0), 4);

    /// <summary>Meters m0, m1 and so on, one after another.</summary>
    public static string Long(int meters, int hours) =>
        Lines("meter,time,kWh", meters * hours, row =>
            $"m{row / hours},{At(row % hours)},{Kwh(row / hours, row % hours)}"
        );

    /// <summary>A session each night from 18:00 to 07:00, which charges the day's number in kWh.</summary>
    public static string Nights(string driver, int firstDay, int days) =>
        Lines("", days, day =>
            $"{driver},{At((24 * (firstDay + day)) + 18)},{At((24 * (firstDay + day)) + 31)},{day + 1}"
        )[1..];

    public static RunInputs WithLoad(this Scenario scenario, params string[] files) =>
        InputResolver.Resolve(scenario, new() { Loads = Named(files) });

    public static RunInputs WithTrips(this Scenario scenario, params string[] files) =>
        InputResolver.Resolve(scenario, new() { Trips = Named(files) });

    /// <summary>Each home's place among the stored series.</summary>
    public static int[] Places(this SourceList sources, Scenario scenario, string column) =>
        Array.ConvertAll(new Dealer(column, sources.Names).Deal(scenario), sources.PlaceOf);

    private static InputFile[] Named(string[] files) =>
        [.. files.Select((text, index) => Given.Text(text, $"file{index}.csv"))];
}
