using System.Text.Json;

namespace Twin.Inputs.Tests;

public sealed class RealExportTests
{
    public static IEnumerable<JsonElement> Cases() =>
        File.ReadLines(Checkout.Shared("cases/formats/expected.jsonl")).Select(line => JsonElement.Parse(line));

    internal static Source SourceOf(JsonElement line, Func<byte[], byte[]>? change = null)
    {
        string? Text(string key) => line.TryGetProperty(key, out var value) ? value.GetString() : null;
        var file = Given.Shared($"cases/formats/{Text("file")}");
        return (file with { Column = Text("column"), Content = change?.Invoke(file.Content) ?? file.Content }).As(
            Enum.Parse<Role>(Text("as")!, ignoreCase: true),
            Text("timeZone") ?? "Europe/Stockholm"
        );
    }

    [Fact]
    public void Every_real_series_reads_as_expected()
    {
        var cases = Cases().Where(line => line.TryGetProperty("expected", out _)).ToList();

        Assert.True(cases.Count >= 31);
        Assert.All(cases, line =>
        {
            var found = Inspection.Of(SourceOf(line));
            var expected = line.GetProperty("expected");
            Assert.Equal(
                (
                    expected.GetProperty("start").GetString(),
                    expected.GetProperty("stepMinutes").GetInt32(),
                    expected.GetProperty("count").GetInt32(),
                    expected.GetProperty("unit").GetString()
                ),
                (found.Start, found.StepMinutes!.Value, found.Count, found.Unit)
            );
            Assert.Equal(expected.GetProperty("mean").GetDouble(), found.Mean!.Value, 2e-6);
            Assert.Equal(expected.GetProperty("first").GetDouble(), found.First!.Value, 2e-6);
            Assert.Equal(expected.GetProperty("last").GetDouble(), found.Last!.Value, 2e-6);
        });
    }

    [Theory]
    [InlineData("trips-sorensen-a.csv", "AdO3-4", 28, "2018-12-21T09:20:00Z", 24.0475)]
    [InlineData("trips-sorensen-b.csv", "Bl2-5", 182, "2019-11-02T21:14:00Z", 5.667527)]
    public void A_real_charging_log_gives_one_users_sessions(
        string file,
        string user,
        int count,
        string start,
        double meanKwh
    )
    {
        var found = Inspection.Of(
            (Given.Shared($"cases/formats/{file}") with { Column = user }).As(Role.Trips, "Europe/Oslo")
        );

        Assert.Equal((count, start, "kWh"), (found.Count, found.Start, found.Unit));
        Assert.Equal(meanKwh, found.Mean!.Value, 1e-6);
    }

    [Theory]
    [InlineData("sun-epw-b.epw", "2018-01-01T00:00:00Z", 2.04)]
    [InlineData("sun-openmeteo-a.csv", "2023-12-31T23:00:00Z", 5.8)]
    [InlineData("sun-pvgiscsv-a.csv", "2018-01-01T00:00:00Z", 8.23)]
    [InlineData("sun-pvgistmy-b.json", "2018-01-01T00:00:00Z", 2.04)]
    [InlineData("load-caruna-a.csv", "2022-02-28T22:00:00Z", -1.4)]
    public void The_same_files_give_their_temperature(string file, string start, double first)
    {
        var found = Inspection.Of(Given.Shared($"cases/formats/{file}").As(Role.Temperature));

        Assert.Equal((start, first, "°C"), (found.Start, found.First!.Value, found.Unit));
    }

    [Theory]
    [InlineData("sun-pvgiscsv-a.csv", 1)]
    [InlineData("sun-pvgisjson-a.json", 0.39)]
    [InlineData("sun-ninja-a.csv", 1)]
    public void PV_output_brings_its_own_peak_power(string file, double kw) =>
        Assert.Equal(kw, Given.Shared($"cases/formats/{file}").Read(Role.Irradiance).PeakKw);

    [Theory]
    [InlineData("price-energinet-a.csv", "'DK1', 'DK2'")]
    [InlineData("price-nordpooljson-b.json", "'SE1', 'SE2', 'SE3', 'SE4'")]
    [InlineData("price-nordpoolold-a.csv", "'Tromsø'")]
    [InlineData("price-smard-a.csv", "'Belgien")]
    public void A_run_needs_one_area_picked_and_a_description_takes_the_first(string name, string choices)
    {
        var file = Given.Shared($"cases/formats/{name}");

        Given.Refused(() => file.Read(Role.Prices), choices, "--column");
        var found = Inspection.Of(file.As(Role.Prices));
        Assert.True(found.Series > 1);
        Given.Warned(found.Warnings, "--column");
    }

    [Fact]
    public void An_area_and_a_currency_are_picked_together()
    {
        var series = (Given.Shared("cases/formats/price-energinet-a.csv") with { Column = "DK1, DKK" }).Read(
            Role.Prices
        );

        Assert.Equal(("DKK/MWh", 710.099976), (series.Unit, series.Values[0]));
    }
}
