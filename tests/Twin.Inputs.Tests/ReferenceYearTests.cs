using Twin.Contracts;

namespace Twin.Inputs.Tests;

public sealed class ReferenceYearTests
{
    [Fact]
    public void The_reference_year_lies_on_one_timeline_unchanged()
    {
        static InputFile Read(string name) => new(name, File.ReadAllBytes(Checkout.Shared($"cases/year/{name}.csv")));
        var files = new InputFiles
        {
            Prices = Read("prices"),
            Loads = [Read("load")],
            Irradiance = Read("irradiance"),
            Trips = [Read("trips")],
        };

        var inputs = InputResolver.Resolve(new(), files);

        Assert.Equal((8760, 365), (inputs.Timeline.Steps, inputs.Logs[0].Trips.Length));
        Assert.Equal((46.6 / 1000, 0.748), (inputs.SpotEurPerKwh[0], inputs.LoadsKwh[0][^1]));
        Assert.Equal(new Trip(7, 18, 34.5), inputs.Logs[0].Trips[0]);
        Assert.Empty(inputs.Warnings);

        var decade = InputResolver.Resolve(new() { Period = new() { Years = 10 } }, files);
        Assert.Equal((3652 * 24, 3652), (decade.Timeline.Steps, decade.Logs[0].Trips.Length));
    }
}
