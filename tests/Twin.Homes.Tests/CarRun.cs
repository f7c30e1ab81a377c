using Twin.Contracts;

namespace Twin.Homes.Tests;

/// <summary>
/// A car's whole run in the run's own steps, stitched from its days. Stitching asserts what must hold of any run.
/// </summary>
internal sealed record CarRun(Stay[] Stays, double[] DrivenKm)
{
    public static CarRun Of(Ring ring, int place = 0)
    {
        var timeline = ring.Timeline;
        var days = Enumerable.Range(0, timeline.Days).Select(day => ring.Cars(day)[place]).ToArray();
        var seen = days.Select((car, day) => car.Stays.Select(stay => Shift(stay, timeline.FirstStepOf(day))).ToArray())
            .ToArray();
        var run = new CarRun(
            [.. seen.SelectMany(stays => stays).Distinct()],
            [.. days.SelectMany(car => car.DrivenKm)]
        );

        Assert.Equal(timeline.Steps, run.DrivenKm.Length);
        Assert.DoesNotContain(run.DrivenKm, km => !(km >= 0 && double.IsFinite(km)));
        var free = 0;
        foreach (var stay in run.Stays)
        {
            Assert.InRange(stay.Arrival, free, timeline.Steps - 1);
            Assert.InRange(stay.Departure, stay.Arrival + 1, timeline.Steps);
            Assert.InRange(stay.DeclaredDeparture, stay.Arrival + 1, timeline.Steps);
            Assert.Equal(0, run.DrivenKm[stay.Arrival..stay.Departure].Sum());
            free = stay.Departure + 1;
        }

        for (var day = 0; day < timeline.Days; day++)
        {
            Assert.Equal(
                run.Stays.Where(stay =>
                    stay.Arrival < timeline.FirstStepOf(day + 1) && stay.Departure > timeline.FirstStepOf(day)
                ),
                seen[day]
            );
        }

        return run;
    }

    public static Stay Shift(Stay stay, int steps) =>
        new(stay.Arrival + steps, stay.DeclaredDeparture + steps, stay.Departure + steps);
}
