using System.Security.Cryptography;
using System.Text;
using NodaTime;
using Twin.Kernel;
using Twin.Tariffs;
using static Twin.Scenarios.Tests.Given;

namespace Twin.Scenarios.Tests;

public sealed class TariffSettingsTests
{
    private const string Spot = "{kind: import, spot: 1}";

    [Theory]
    [InlineData("tariff.holidays=[Norway]", "'Norway' is not a country whose holidays Twin knows", "NO")]
    [InlineData("tariff.holidays=[XX]", "'XX' is not a country", "list the dates")]
    [InlineData("tariff.holidays=[24-12]", "'24-12' is not a date", "12-24")]
    [InlineData("tariff.currency=NOK", "has no exchange rate", "exchangeRates.NOK")]
    [InlineData("tariff.currency=kr", "a three-letter code", "SEK")]
    [InlineData("tariff.use=elvia", "tariff.use is 'elvia'", "elvia-2026")]
    [InlineData("tariff.parts=[{kind: fixed, perMonth: 5}]", "prices no import", "{kind: import, spot: 1}")]
    [InlineData("population.spread.tariff.currency=NOK", "in home 0", "exchangeRates.NOK")]
    public void A_tariff_that_cannot_be_billed_is_refused(string flag, string why, string fix) =>
        Refused(() => Set(flag), why, fix);

    [Theory]
    [InlineData("{kind: peak, steps: [{fromKw: 2, perMonth: 1}, {fromKw: 2, perMonth: 2}]}", "overlapping steps")]
    [InlineData("{kind: peak, steps: [{fromKw: 5, perMonth: 1}, {fromKw: 2, perMonth: 2}]}", "2 kW comes after 5 kW")]
    [InlineData("{kind: peak, steps: [{fromKw: 2, perMonth: 2}, {fromKw: 5, perMonth: 1}]}", "costs less than")]
    [InlineData("{kind: peak, perKw: 1, steps: [{fromKw: 2, perMonth: 2}]}", "both perKw and steps")]
    [InlineData("{kind: peak, perKwh: 1}", "has perKwh, which a part of kind peak does not take")]
    [InlineData("{kind: peak, perKw: 1, when: {from: '07:30', to: 20}}", "within one of its periods")]
    [InlineData("{kind: peak, perKw: 1, minutes: 20}", "15, 30 or 60")]
    [InlineData("{kind: import, source: pv, spot: 1}", "has source")]
    [InlineData("{kind: import, name: Day}", "(Day) has no price")]
    [InlineData("{kind: import, spot: 1, min: 2, max: 1}", "min above its max")]
    [InlineData("{kind: import, spot: 1, when: {from: 22, to: '05:59'}}", "05:59 is written 06:00")]
    [InlineData("{kind: import, spot: 1, when: {start: 2026-07-01, end: 2026-07-01}}", "not after its start")]
    [InlineData("{kind: fixed, perMonth: 1, when: {weekdays: sat}}", "is fixed")]
    [InlineData("{kind: import, price: 1}", "perKwh")]
    [InlineData("{perKwh: 1}", "has no kind")]
    public void A_part_that_makes_no_sense_is_refused_by_its_place(string part, string why) =>
        Refused(() => Set($"tariff.parts=[{Spot}, {part}]"), "--set: tariff.parts[1]", why);

    [Theory]
    [InlineData("tariff.exportFeeEurPerKwh", "{kind: export")]
    [InlineData("tariff.exportEurPerKwh", "{kind: export")]
    [InlineData("tariff.feedInTariff", "{kind: export")]
    [InlineData("pv.sellPrice", "{kind: export")]
    [InlineData("tariff.netMetering", "not modelled")]
    [InlineData("homeBattery.kwh", "not modelled")]
    [InlineData("tariff.subsidy", "negative price")]
    [InlineData("tariff.tax", "tariff.feesEurPerKwh")]
    [InlineData("tariff.demandCharge", "kind: peak")]
    [InlineData("tariff.standingCharge", "tariff.monthlyEur")]
    [InlineData("tariff.feesSekPerKwh", "tariff.currency")]
    [InlineData("tariff.fixedEurPerKwh", "{kind: import")]
    [InlineData("grid.fuseAmps", "grid.importLimitKw")]
    [InlineData("ev.maxKw", "ev.chargerKw")]
    [InlineData("ev.colour", "Under ev, use ")]
    [InlineData("population.spread.tariff.exportFeeEurPerKwh", "{kind: export")]
    public void Another_name_gets_the_right_setting_and_no_guess(string key, string advice)
    {
        var message = Assert.Throws<BadInputException>(() => Set($"{key}=1")).Message;

        Assert.Contains(advice, message, StringComparison.Ordinal);
        Assert.DoesNotContain("Did you mean", message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("NO", "2026-04-02", true)]
    [InlineData("NO", "2026-05-14", true)]
    [InlineData("NO", "2026-12-24", false)]
    [InlineData("se", "2026-06-19", true)]
    [InlineData("SE", "2026-12-24", true)]
    [InlineData("DE", "2026-03-08", false)]
    [InlineData("DE-BE", "2026-03-08", true)]
    [InlineData("GB", "2026-12-28", true)]
    [InlineData("02-29", "2028-02-29", true)]
    [InlineData("2026-05-15", "2027-05-15", false)]
    public void Holidays_are_those_of_the_country_date_or_yearly_day(string entry, string date, bool isHoliday)
    {
        var day = NodaTime.Text.LocalDatePattern.Iso.Parse(date).Value;

        Assert.Equal(isHoliday, Holidays.Between([entry], 2026, 2028).Contains(day));
    }

    [Fact]
    public void Every_country_has_holidays_in_every_year_or_says_that_it_has_not()
    {
        Assert.All(Holidays.Countries, country =>
            Assert.Empty(
                Enumerable.Range(2000, 71).Except(Holidays.Between([country], 2000, 2070).Select(day => day.Year))
            )
        );
        Refused(() => Holidays.Between(["TR"], 2100, 2100), "TR", "2100", "List the dates");
    }

    [Fact]
    public void A_shipped_tariff_brings_its_rate_step_and_zone_unless_the_user_has_given_them()
    {
        var agile = Set("tariff.use=octopus-agile-2026");
        var own = FromYaml(
            "{timeZone: UTC, stepMinutes: 60, exchangeRates.GBP: 0.9, tariff: {vat: 0, use: octopus-agile-2026}}"
        );

        Assert.Equal(("Europe/London", 0.87, 0.05), (agile.TimeZone, agile.ExchangeRates["GBP"], agile.Tariff.Vat));
        Assert.Equal(("UTC", 0.9, 0), (own.TimeZone, own.ExchangeRates["GBP"], own.Tariff.Vat));
        Assert.Equal(15, Set("preset=paper", "tariff.use=fluvius-2026").StepMinutes);
        Assert.Equal(AsJson(own), AsJson(Settings.Resolve(Settings.Flatten(own))));
        Assert.Equal(AsJson(Set().Tariff), AsJson(Set("tariff.use=elvia-2026", "tariff.use=none").Tariff));
    }

    [Fact]
    public void Released_tariffs_never_change_since_stored_runs_name_them()
    {
        string Fingerprint(string name)
        {
            var tariff = Settings
                .Flatten(Set($"tariff.use={name}"))
                .Where(set => ShippedTariffs.SetKeys.Contains(set.Key));
            var text = string.Concat(tariff.Select(set => set.Value));
            return $"{name} {Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..8]}";
        }

        string[] released =
        [
            "berlin-14a-2026 dbc6cc82",
            "elvia-2026 51db7404",
            "fluvius-2026 467b7106",
            "goteborg-energi-2026 d11ddbb3",
            "goteborg-energi-winter-2026 b7c0c8c5",
            "octopus-agile-2026 26c04f8b",
        ];
        Assert.Empty(released.Except(ShippedTariffs.Names.Select(Fingerprint)));
    }

    [Fact]
    public void Groups_have_tariffs_of_their_own_until_a_flag_gives_all_homes_one()
    {
        const string Fleet = """
            homes: 30
            population.groups:
              steps: {share: 0.3, tariff: {vat: 0, use: elvia-2026}}
              flat: {share: 0.3, tariff.parts: [{kind: import, perKwh: 0.2}], tariff.holidays: [SE]}
            """;
        var fleet = FromYaml(Fleet);

        var byGroup = Enumerable.Range(0, 30).ToLookup(home => Population.GroupOf(fleet, home));
        var steps = HomeTariffs.SettingsOf(fleet, byGroup["steps"].First());
        Assert.Equal(("NOK", 0), (steps.Currency, steps.Vat));
        Assert.Equal(0.2, HomeTariffs.SettingsOf(fleet, byGroup["flat"].First()).Parts.Single().PerKwh);
        Assert.Equal(3, new HomeTariffs(fleet).FirstHomes.Count);
        Assert.Equal(AsJson(fleet), AsJson(Settings.Resolve(Settings.Flatten(fleet))));
        Assert.Single(new HomeTariffs(FromYaml(Fleet, "tariff.use=fluvius-2026")).FirstHomes);
        Refused(() => FromYaml(Fleet, "tariff.vat=0.1"), "cannot hold for every home");
        Refused(
            () => Set("homes=99", "population.spread.tariff.vat={min: 0, max: 1}"),
            "limit of 50 different tariffs"
        );
    }

    [Fact]
    public void Included_files_come_first_also_in_a_group_and_may_not_loop()
    {
        var files = new Dictionary<string, string>
        {
            ["night.yaml"] = "exchangeRates.SEK: 11\ntariff: {currency: SEK, parts: [{kind: import, perKwh: 1}]}",
            ["loop.yaml"] = "include: loop.yaml",
        };
        ScenarioDocument Read(string yaml) =>
            ScenarioFile.Read(TextFile("home.yaml", yaml), (_, path, _) => TextFile(path, files[path]));

        var scenario = Settings.Resolve(Read("population.groups.all: {share: 1, include: night.yaml}").Assignments);

        Assert.Equal(("EUR", "SEK"), (scenario.Tariff.Currency, HomeTariffs.SettingsOf(scenario, 0).Currency));
        Refused(() => Read("include: loop.yaml"), "loop.yaml line 1: include: the files include each other");
        Refused(() => Document("include: night.yaml"), "a submitted scenario cannot");
    }

    [Theory]
    [InlineData("{kind: import, perKwh: 0.1, when: {from: 6, to: 22}}", "import is free")]
    [InlineData("{kind: import, perKwh: 7.46}", "not in cents")]
    [InlineData("{kind: import, spot: 1, unless: {holidays: true}}", "tariff.holidays names none")]
    [InlineData(
        "{kind: import, spot: 1, when: {end: 2026-06-30}}, {kind: import, spot: 2, when: {start: 2026-07-01}}",
        "neither holds on 2026-06-30"
    )]
    public void What_is_probably_a_slip_is_warned_of(string parts, string warning)
    {
        var scenario = Set($"tariff.parts=[{parts}]");
        var timeline = new Timeline(Instant.FromUtc(2026, 1, 1, 0, 0), 60, 48, DateTimeZone.Utc);

        var tariff = new Tariff(new(scenario.Tariff, scenario.ExchangeRates), timeline, new double[48]);

        Assert.Contains(warning, Assert.Single(TariffFit.Warnings(tariff, "run")), StringComparison.Ordinal);
    }
}
