using System.Text.Json;
using Twin.Contracts;
using static Twin.Scenarios.Tests.Given;

namespace Twin.Scenarios.Tests;

public sealed class SettingsTests
{
    [Fact]
    public void The_last_preset_is_the_base_wherever_it_stands_and_the_last_value_wins()
    {
        var scenario = Set("ev.capacityKwh=50", "preset=realistic", "ev.capacityKwh=60", "preset=paper-table");

        Assert.Equal(
            Presets.PaperTable with
            {
                Ev = Presets.Paper.Ev with { CapacityKwh = 60 },
                Population = scenario.Population,
            },
            scenario
        );
        Assert.Equal(79, Presets.PaperTable.Ev.CapacityKwh);
    }

    [Theory]
    [InlineData("ev.capacityKwh = 6e1 ", "60")]
    [InlineData("ev.chargerKw=-0", "0")]
    [InlineData("homes=20.0", "20")]
    [InlineData("seed=-9007199254740993", "-9007199254740993")]
    [InlineData("stepMinutes=15.0", "15")]
    [InlineData("strategy=Uncontrolled", "\"uncontrolled\"")]
    [InlineData("pv.curtailWhenNegative=no", "false")]
    [InlineData("grid.importLimitKw=none", "null")]
    [InlineData("grid.importLimitKw=null", "null")]
    [InlineData("tariff.publishedAt=9:30", "\"09:30\"")]
    [InlineData("name==1 # a: b", "\"=1 # a: b\"")]
    [InlineData("name=[draft] 2030", "\"[draft] 2030\"")]
    [InlineData("name='none'", "\"none\"")]
    [InlineData("exchangeRates.sek=11.2", "11.2")]
    [InlineData("mobility.km={mean: 7}", """{"mean":7,"deviation":10,"min":5,"max":60}""")]
    [InlineData(
        "tariff.timeOfUse=[{from: 6, to: '24:00', weekdays: [Fri-Mon], months: 'nov-jan, 7', eurPerKwh: 0.05}]",
        """[{"from":"06:00","to":"00:00","weekdays":["fri","sat","sun","mon"],"months":[11,12,1,7],"eurPerKwh":0.05}]"""
    )]
    public void Reads(string flag, string json) =>
        Assert.Equal(json, AsJson(Settings.JsonValue(Set(flag), Assignment.Parse(flag, "--set").Key)));

    [Fact]
    public void Lists_of_maps_reach_their_types()
    {
        var scenario = FromYaml(Samples.Street);

        var fee = Assert.Single(scenario.Tariff.TimeOfUse);
        Assert.Equal((new TimeOnly(6, 0), TimeOnly.MinValue, 0.05), (fee.From, fee.To, fee.EurPerKwh));
        Assert.Equal(
            [DayOfWeek.Monday, DayOfWeek.Tuesday, DayOfWeek.Wednesday, DayOfWeek.Thursday, DayOfWeek.Friday],
            fee.Weekdays
        );
        Assert.Equal([11, 12, 1, 2, 3], fee.Months);
        Assert.Equal(
            [
                new HourWeight
                {
                    From = new(22, 0),
                    To = new(6, 0),
                    Weight = 0.5,
                },
            ],
            scenario.Tariff.Capacity.Weights
        );
        Assert.Equal(
            [
                new FeederWindow
                {
                    Start = "2022-01-10T17:00",
                    End = "2022-01-10T19:00",
                    ImportLimitKw = 40,
                },
            ],
            scenario.Feeder.Windows
        );
        Assert.Equal(10.63, scenario.ExchangeRates["SEK"]);
    }

    [Theory]
    [InlineData("ev.targetSoe=0.3")]
    [InlineData("ev.initialSoe=0.02")]
    [InlineData("ev.initialSoe=1")]
    [InlineData("ev.chargerKw=0")]
    [InlineData("mobility.km.deviation=0")]
    [InlineData("ev.targetSoe=1", "ev.maxSoe=1")]
    [InlineData("mobility.departure={mean: 22, min: 21, max: 23}", "mobility.arrival={mean: 30, min: 29, max: 31}")]
    public void Allows_what_is_unusual_but_possible(params string[] flags) =>
        Assert.NotEqual(AsJson(Set()), AsJson(Set(flags)));

    [Theory]
    [InlineData("ev.capcityKwh", "ev.capacityKwh")]
    [InlineData("ev.capacity", "ev.capacityKwh")]
    [InlineData("capacityKwh", "ev.capacityKwh")]
    [InlineData("battery.capacityKwh", "ev.capacityKwh")]
    [InlineData("ev.capacity_kwh", "ev.capacityKwh")]
    [InlineData("timezone", "timeZone")]
    [InlineData("exchangeRate.NOK", "exchangeRates.NOK")]
    [InlineData("population.sprad.pv.peakKw", "population.spread.pv.peakKw")]
    [InlineData("population.spread.pv.peekKw", "population.spread.pv.peakKw")]
    [InlineData("population.groups.a.shares", "population.groups.a.share")]
    public void An_unknown_key_is_refused_with_the_nearest(string key, string nearest) =>
        Refused(() => Set($"{key}=1"), $"--set: '{key}'", $"Did you mean {nearest}?");

    [Theory]
    [InlineData("ev.targetSoe=0.95", "--set: ev.targetSoe (0.95) is above ev.maxSoe (0.9)")]
    [InlineData("ev.minSoe=0.95", "ev.minSoe (0.95) is above ev.maxSoe")]
    [InlineData("ev.reserveSoe=0.95", "ev.reserveSoe (0.95) is above ev.maxSoe")]
    [InlineData("ev.capacityKwh=0", "ev.capacityKwh is '0'. It must be a number from 0.1 to 2000")]
    [InlineData("ev.capacityKwh=NaN", "ev.capacityKwh is 'NaN'")]
    [InlineData("grid.importLimitKw=Infinity", "grid.importLimitKw is 'Infinity'")]
    [InlineData("grid.importLimitKw=", "grid.importLimitKw has no value")]
    [InlineData("ev.capacityKwh=none", "ev.capacityKwh is 'none'")]
    [InlineData("load.scale=1,5", "Write decimals with a point")]
    [InlineData("ev.targetSoe=80", "80 % is 0.8")]
    [InlineData("mobility.departure.mean=07:30", "07:30 is 7.5")]
    [InlineData("homes=1.000", "no thousands separator")]
    [InlineData("homes=2.5", "a whole number from 1 to 100000")]
    [InlineData("homes=100001", "a whole number from 1 to 100000")]
    [InlineData("stepMinutes=20", "15, 30 or 60")]
    [InlineData("strategy=smart", "aging-aware, unidirectional, min-energy-cost, min-degradation or uncontrolled")]
    [InlineData("preset=table", "realistic, field, paper or paper-table")]
    [InlineData("timeZone=Stockholm", "--set: timeZone: 'Stockholm' is not a time zone")]
    [InlineData("tariff.marketTimeZone=Brussels", "tariff.marketTimeZone: 'Brussels'")]
    [InlineData("tariff.publishedAt=24:00", "a time of day")]
    [InlineData("period.end=01/02/2022", "period.end: '01/02/2022' is not an ISO 8601 time")]
    [InlineData("period={start: 2022-02-01, end: 2022-02-01}", "period.end (2022-02-01) is not after period.start")]
    [InlineData("mobility.km.mean=80", "mobility.km.mean (80) is above mobility.km.max (60)")]
    [InlineData("mobility.arrival={mean: 6, min: 5, max: 7}", "add 24")]
    [InlineData("ev=60", "ev holds several settings")]
    [InlineData("homes.count=3", "homes must be a whole number")]
    [InlineData("ev.capacityKwh", "is not KEY=VALUE")]
    [InlineData("exchangeRates.kronor=11", "three-letter code")]
    [InlineData("exchangeRates.SEK=0", "exchangeRates.SEK is '0'")]
    [InlineData("exchangeRates.EUR=11", "can only be 1")]
    [InlineData("tariff.timeOfUse=[{from: 06:00}]", "tariff.timeOfUse[0] has no eurPerKwh")]
    [InlineData("tariff.timeOfUse=[{eurPerKwh: 1, weekdays: [1]}]", "tariff.timeOfUse[0].weekdays is '1'")]
    [InlineData("tariff.timeOfUse=[{eurPerKwh: 1, month: 1}]", "Did you mean months?")]
    [InlineData("tariff.timeOfUse=[{eurPerKwh: 1", "tariff.timeOfUse: this is not valid YAML")]
    [InlineData("feeder.windows=[{start: 2022-01-01, end: 2022-01-02}]", "feeder.windows[0] sets no limit")]
    [InlineData(
        "feeder.windows=[{start: 2022-10-30T02:30, end: 2022-11-01, importLimitKw: 1}]",
        "feeder.windows[0].start: 2022-10-30T02:30 occurs twice"
    )]
    public void Refuses(string flag, string expected) => Refused(() => Set(flag), expected);

    [Fact]
    public void A_scenario_that_exists_keeps_its_preset() =>
        Refused(() => Settings.Apply(Set(), Flags("preset=paper")), "preset cannot change");

    [Fact]
    public void A_scenario_survives_storage_and_flattening()
    {
        var scenario = FromYaml(
            Samples.Street,
            "homes=2",
            "population.list={load: [a.csv, 'none'], pv.peakKw: ['', 3]}"
        );
        var stored = JsonSerializer.Deserialize<Scenario>(AsJson(scenario), JsonSerializerOptions.Web)!;

        Assert.Equal(AsJson(scenario), AsJson(stored));
        Assert.Equal(HomesOf(scenario), HomesOf(stored));
        Assert.Equal(AsJson(scenario), AsJson(Settings.Resolve(Settings.Flatten(stored))));
    }

    [Theory]
    [InlineData("population.groups.solar.share", "0.3")]
    [InlineData("population.groups.solar.pv.peakKw.mean", "8")]
    [InlineData("population.spread.ev.chargerKw", """{"choices":[3.7,11],"weights":[1,3]}""")]
    [InlineData("preset", "\"paper\"")]
    public void Any_key_that_can_be_swept_has_a_json_value(string key, string json) =>
        Assert.Equal(json, AsJson(Settings.JsonValue(FromYaml(Samples.Street), key)));
}
