using Twin.Contracts;

namespace Twin.Optimizer;

/// <summary>A stay that may follow a pickup, for the day's steps <c>[Arrival, Departure)</c>.</summary>
/// <param name="AwaySteps">From the pickup until the car is plugged in again.</param>
/// <param name="Steps">The stay's whole length, of which the known prices may cover only a part.</param>
internal readonly record struct NextStay(int Arrival, int Departure, int AwaySteps, int Steps, double Km)
{
    /// <summary>
    /// As an earlier homecoming went: at its time of day, and after as many nights away. A stay past the known prices
    /// is moved back by whole days, as estimates of later prices repeat daily. Null where none of it can be seen.
    /// </summary>
    public static NextStay? Like(Homecoming habit, int pickup, int pricedSteps, int stepsPerDay)
    {
        var steps = habit.NextDeparture - habit.Arrival;
        var stepsToHour = stepsPerDay - ((pickup - habit.Arrival) % stepsPerDay);
        var wholeDays = (habit.Arrival - habit.Departure - 1) / stepsPerDay;
        var awaySteps = stepsToHour + (wholeDays * stepsPerDay);
        var arrival = pickup + awaySteps;
        while (arrival + steps > pricedSteps && arrival - stepsPerDay > pickup)
        {
            arrival -= stepsPerDay;
        }

        var departure = Math.Min(arrival + steps, pricedSteps);
        return arrival < departure ? new(arrival, departure, awaySteps, steps, habit.Km) : null;
    }
}
