using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Mobility;

/// <summary>
/// A driver's sampled trips. Each belongs to a local date and is drawn from that date alone, so any day can find its
/// neighbours.
/// </summary>
internal readonly struct TripSampler(Driver driver, StepClock clock)
{
    private readonly TripDates _dates = new(driver);

    /// <summary>
    /// Fills <paramref name="trips"/> with those that <see cref="Itinerary.Follow"/> needs for the day.
    /// </summary>
    /// <param name="withHabits">Adds the week of trips before them, for <see cref="Habits"/>.</param>
    public void Around(DayFrame frame, bool withHabits, List<PlannedTrip> trips)
    {
        trips.Clear();
        var leastTrips = withHabits ? Habits.Remembered + 1 : 1;
        for (var date = clock.Today; trips.Count < leastTrips || trips[^1].Arrival > 0; )
        {
            if (_dates.Find(date - 1, clock.BeforeRun, direction: -1) is not { } earlier)
            {
                break;
            }

            date = earlier;
            Add(date, trips);
        }

        trips.Reverse();
        for (var date = clock.Today - 1; trips is [] || trips[^1].Departure < frame.Steps; )
        {
            if (_dates.Find(date + 1, clock.AfterRun, direction: 1) is not { } later)
            {
                break;
            }

            date = later;
            Add(date, trips);
        }
    }

    private void Add(int date, List<PlannedTrip> trips)
    {
        if (Departure(date) is not { } departure)
        {
            return;
        }

        var arrival = clock.NearestStep(date, Sample(driver.Habits.Arrival, date, "arrival"));
        if (arrival >= clock.FirstStepOf(date + 1))
        {
            // A trip may last into the next date, but is home a step before that date's trip.
            var next = _dates.Has(date + 1) ? Departure(date + 1) : null;
            arrival = Math.Min(arrival, next - 1 ?? clock.FirstStepOf(date + 2));
        }

        trips.Add(new(date, departure, Math.Max(arrival, departure + 1), Sample(driver.Habits.Km, date, "km")));
    }

    /// <summary>A step of the date itself; null for a date that the zone skips.</summary>
    private int? Departure(int date)
    {
        var first = clock.FirstStepOf(date);
        var last = clock.FirstStepOf(date + 1) - 1;
        return first > last
            ? null
            : Math.Clamp(clock.NearestStep(date, Sample(driver.Habits.Departure, date, "departure")), first, last);
    }

    private double Sample(TruncatedGaussian distribution, int date, string purpose) =>
        distribution.Sample(driver.Draws(date, purpose));
}
