namespace Twin.Cli.Tests.Pages;

[Collection(nameof(Browsing))]
public sealed class FleetFilePageTests(Browsing browsing)
{
    [Fact]
    public async Task The_form_takes_many_meters_and_several_logs_and_asks_what_the_times_are()
    {
        using var files = new ScratchFolder();
        var (meters, logs) = FleetFileTests.WriteFleet(files);
        await using var tab = await browsing.OpenAsync("#/new");

        await tab.Field("Household load").SetInputFilesAsync(meters);
        await tab.Field("Trips").SetInputFilesAsync(logs);
        await tab.Field("Assumptions").SelectOptionAsync("realistic");
        await tab.Field("Forecast").SelectOptionAsync("persistence");
        await tab.Field("Homes").FillAsync("2");
        await tab.Field("From").FillAsync("2022-06-01");
        await tab.Field("Until").FillAsync("2022-06-04");
        await tab.PressAsync("Start");
        await tab.SeeAsync(".problem", "Fill in the stamps below");
        await tab.Field("Household load: stamps").SelectOptionAsync("end");
        await tab.PressAsync("Start");
        await tab.SeeAsync(".answer", "the average home");

        var same = await Runs.RunAsync(FleetFileTests.FlagsOf(meters, logs));
        Assert.Contains(same.Digest(), await tab[".basis"].TextContentAsync(), StringComparison.Ordinal);
    }
}
