using static Twin.Scenarios.Tests.Given;

namespace Twin.Scenarios.Tests;

/// <summary>A released preset's values never change.</summary>
public sealed class PresetTests
{
    private const string Paper = """
        preset=paper name=none strategy=aging-aware forecast.method=transformer-recursive forecast.modelFile=none
        planning.solver=auto planning.horizonHours=96 stepMinutes=60 timeZone=Europe/Stockholm seed=1 homes=1
        period.start=none period.end=none period.years=none
        ev.capacityKwh=79 ev.chargerKw=11 ev.kmPerKwh=5.9 ev.chargerEfficiency=1
        ev.initialSoe=0.6 ev.minSoe=0.1 ev.maxSoe=0.9 ev.targetSoe=0.8 ev.reserveSoe=0.4
        battery.model=paper battery.ageYears=0 battery.replacementEurPerKwh=52.46 battery.residualShare=0.2
        battery.lifeYears=10 battery.discountRate=0.04 battery.endOfLife=0.8
        pv.peakKw=10 pv.inverterKw=11 pv.eurPerKwYear=85 pv.curtailWhenNegative=false load.scale=1
        grid.importLimitKw=none grid.exportLimitKw=none
        tariff.vat=0.25 tariff.feesEurPerKwh=0.0498 tariff.monthlyEur=4.09 tariff.v2gPriceRatio=1 tariff.v2gPriceBasis=spot
        tariff.publishedAt=none tariff.marketTimeZone=Europe/Brussels tariff.publicEurPerKwh=0.55 tariff.timeOfUse=[]
        tariff.capacity.eurPerKwMonth=0 tariff.capacity.peaks=3 tariff.capacity.weights=[]
        mobility.departure.mean=6.7 mobility.departure.deviation=0.8 mobility.departure.min=4 mobility.departure.max=10
        mobility.arrival.mean=17 mobility.arrival.deviation=1.2 mobility.arrival.min=14 mobility.arrival.max=21
        mobility.km.mean=31.2 mobility.km.deviation=10 mobility.km.min=5 mobility.km.max=60
        mobility.pickupUncertainty=0 mobility.plugInRate=1 mobility.tripRate=1
        feeder.homes=50 feeder.importLimitKw=none feeder.exportLimitKw=none feeder.windows=[] feeder.coordinated=true
        """;

    private const string Realistic = """
        preset=realistic forecast.method=transformer stepMinutes=none ev.chargerEfficiency=0.92 battery.model=nmc
        pv.curtailWhenNegative=true grid.importLimitKw=17.25 grid.exportLimitKw=17.25 tariff.publishedAt=13:00
        """;

    private const string Field = """
        preset=field ev.chargerEfficiency=0.95 ev.overheadKw=0.2 ev.minKw=1.38 ev.useFollowsTemperature=true
        mobility.model=sessions battery.model=nmc-50ah battery.replacementEurPerKwh=130 syntheticYear=ordinary
        period.warmUpDays=7 period.openEnd=true reuseInputs=shifted planning.pastPickup=true
        """;

    [Fact]
    public void Paper_keeps_its_values() => Assert.Equal(Paper.Split(), ValuesOf("paper"));

    [Theory]
    [InlineData("paper-table", "preset=paper-table tariff.v2gPriceBasis=retail")]
    [InlineData("realistic", Realistic)]
    public void The_others_keep_their_differences_from_paper(string preset, string differences) =>
        Assert.Equal(differences.Split(), ValuesOf(preset).Except(Paper.Split()));

    [Fact]
    public void Field_is_realistic_with_what_has_been_measured()
    {
        static IEnumerable<string> All(string preset) =>
            Settings.Flatten(Set($"preset={preset}")).Select(setting => $"{setting.Key}={setting.Value}");

        Assert.Equal(Field.Split().Order(), All("field").Except(All("realistic")).Order());
    }

    [Fact]
    public void Realistic_is_the_default() => Assert.Equal(AsJson(Set("preset=realistic")), AsJson(Set()));

    /// <summary>Of the released keys. That later ones leave results alone is held by the released digests.</summary>
    private static IEnumerable<string> ValuesOf(string preset) =>
        Settings
            .Flatten(Set($"preset={preset}"))
            .Where(setting => Paper.Split().Any(value => value.StartsWith($"{setting.Key}=", StringComparison.Ordinal)))
            .Select(setting => $"{setting.Key}={setting.Value}");
}
