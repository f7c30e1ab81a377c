using System.Text;
using static Twin.Scenarios.Tests.Given;

namespace Twin.Scenarios.Tests;

public sealed class ScenarioFileTests
{
    [Theory]
    [InlineData("ev:\n  capacityKwh: 60\npreset: paper")]
    [InlineData("preset: paper\nev.capacityKwh: 60")]
    [InlineData("---\n# A small car\npreset: 'paper'\r\nev: {capacityKwh: \"60\"}  # kWh\r\npv:\r\n---\n")]
    [InlineData("preset:\tpaper\nev:\n  <<: {capacityKwh: 50, chargerKw: 11}\n  capacityKwh: 60")]
    [InlineData(
        "{\n\t\"$schema\": \"scenario.schema.json\",\n\t\"preset\": \"paper\",\n\t\"ev\": {\"capacityKwh\":60}\n}"
    )]
    [InlineData("preset: paper\nev:\n\u00A0\u00A0capacityKwh:\u00A060")]
    public void Spellings_of_one_scenario_agree(string yaml) =>
        Assert.Equal(AsJson(Set("preset=paper", "ev.capacityKwh=60")), AsJson(FromYaml(yaml)));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    public void Encodings_agree(string name, bool marked)
    {
        var content = Encoding.GetEncoding(name).GetBytes((marked ? "\uFEFF" : "") + Samples.Street);

        Assert.Equal(AsJson(Document(Samples.Street)), AsJson(ScenarioFile.Read(new("home.yaml", content))));
    }

    [Fact]
    public void A_code_page_is_refused_only_where_it_could_garble_a_value()
    {
        ScenarioDocument Read(string yaml) => ScenarioFile.Read(new("home.yaml", Encoding.Latin1.GetBytes(yaml)));

        Assert.Equal("2", Assert.Single(Read("# Göteborg\nseed: 2").Assignments).Value);
        Refused(() => Read("seed: 2\nname: Göteborg"), "line 2: the file is not in UTF-8");
    }

    [Fact]
    public void Flags_win_over_the_file_which_wins_over_the_preset()
    {
        var scenario = FromYaml(
            "preset: realistic\nev: {capacityKwh: 60, chargerKw: 7.4}",
            "ev.capacityKwh=50",
            "preset=paper"
        );

        Assert.Equal(Presets.Paper.Ev with { CapacityKwh = 50, ChargerKw = 7.4 }, scenario.Ev);
    }

    [Fact]
    public void Inputs_are_paths_with_how_to_read_them()
    {
        var inputs = Document(
            """
            inputs.prices: data\prices 2022.csv
            inputs:
              load: {file: [a.csv, {file: b.csv, unit: Wh}], unit: kW}
              irradiance: {file: sun.csv, column: GHI, zone: UTC, dates: day-first}
              trips: none
              homes: homes.csv
            """
        ).Inputs;

        Assert.Equal(new(@"data\prices 2022.csv", null, null, null, "home.yaml line 1: inputs.prices"), inputs.Prices);
        Assert.Equal([("a.csv", "kW"), ("b.csv", "Wh")], inputs.Loads.Select(load => (load.Path, load.Unit)));
        Assert.Equal(
            new("sun.csv", "GHI", null, "UTC", "home.yaml line 4: inputs.irradiance", "day-first"),
            inputs.Irradiance
        );
        Assert.Equal("homes.csv", inputs.Homes?.Path);
        Assert.Equal(5, inputs.All.Count());
    }

    [Theory]
    [InlineData(
        "seed: 2\nev:\n  capcityKwh: 60",
        "home.yaml line 3: 'ev.capcityKwh' is not a setting. Did you mean ev.capacityKwh?"
    )]
    [InlineData("seed: 2\nev:\n  targetSoe: 0.95", "home.yaml line 3: ev.targetSoe (0.95) is above ev.maxSoe")]
    [InlineData("ev:\n\tcapacityKwh: 60", "line 2: the line is indented with a tab")]
    [InlineData("ev:\n  chargerKw: 11\n\tcapacityKwh: 60", "line 3: the line is indented with a tab")]
    [InlineData("name: a\nseed: 2\nev:\n\tcapacityKwh: 60\n\tchargerKw: 3", "line 4: the line is indented with a tab")]
    [InlineData("seed: 1\nhomes: 2\nseed: 3", "line 3: 'seed' is given twice, first on line 1")]
    [InlineData("ev.chargerKw: 1\nev:\n  chargerKw: 3", "line 3: 'ev.chargerKw' is given twice, first on line 1")]
    [InlineData("ev: {chargerKw: 7,4}", "Write decimals with a point")]
    [InlineData("population.spread.ev.chargerKw: {choices: [3,7, 7,4]}", "Write decimals with a point")]
    [InlineData("grid:\n  importLimitKw:", "line 2: grid.importLimitKw has no value")]
    [InlineData("seed: 1\n---\nseed: 2", "line 2: a second document")]
    [InlineData("ev: {capacityKwh: 60\nseed: 1", "this is not valid YAML")]
    [InlineData("seed: !env SEED", "the tag '!env' is not supported")]
    [InlineData("ev: &a {x: *a}", "has no anchor")]
    [InlineData("seed=1", "is not a scenario")]
    [InlineData("# nothing", "holds no settings")]
    [InlineData("input:\n  prices: a.csv", "Did you mean inputs.prices?")]
    [InlineData("prices: a.csv", "Did you mean inputs.prices?")]
    [InlineData("inputs: {price: a.csv}", "Did you mean inputs.prices?")]
    [InlineData("inputs.prices: {column: SE3}", "inputs.prices names no file")]
    [InlineData("inputs.prices: [a.csv, b.csv]", "Only inputs.load and inputs.trips take more than one")]
    [InlineData("inputs.prices: {file: a.csv, zone: Mars}", "inputs.prices.zone: 'Mars' is not a time zone")]
    [InlineData("inputs.prices: \"C:\\temp\\new.csv\"", "without double quotes")]
    public void Refuses(string yaml, string expected) => Refused(() => FromYaml(yaml), expected);

    [Fact]
    public void Refuses_what_is_past_a_limit()
    {
        var doubling =
            "a0: &a0 [x, x]\n"
            + string.Concat(
                Enumerable
                    .Range(1, 12)
                    .Select(i => $"a{i}: &a{i} [{string.Join(", ", Enumerable.Repeat($"*a{i - 1}", 9))}]\n")
            );
        var chain = "a0: &a0 [x]\n" + string.Concat(Enumerable.Range(1, 100).Select(i => $"a{i}: &a{i} [*a{i - 1}]\n"));

        Refused(() => Document(doubling), "the aliases expand past the limit");
        Refused(() => Document(chain), "nested past the limit");
        Refused(() => Document("a: " + new string('[', 500_000)), "nested past the limit");
        Refused(() => Document(new string('#', ScenarioFile.MaxBytes + 1)), "over the limit of 1 MB");
    }
}
