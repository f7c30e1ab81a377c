using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Mobility.Sessions;

/// <summary>Lays the outings of a driver's diary on a run's steps.</summary>
internal readonly struct SessionSampler(Driver driver, double capacityKwh, StepClock clock)
{
    private const int HabitDays = 21;

    private readonly Diary _diary = new(SessionModel.Fitted, driver, capacityKwh);

    /// <summary>
    /// Fills <paramref name="trips"/> with those that <see cref="Itinerary.Follow"/> needs for the day.
    /// </summary>
    /// <param name="withHabits">Adds the weeks before the day, for <see cref="Habits"/>.</param>
    public void Around(DayFrame frame, bool withHabits, List<PlannedTrip> trips)
    {
        trips.Clear();
        if (driver.Habits.TripRate == 0)
        {
            return;
        }

        var today = _diary.PageOf(clock.Today);
        var firstPage = _diary.PageOf(clock.BeforeRun - 1);
        var lastPage = _diary.PageOf(clock.AfterRun);
        var since = withHabits ? -HabitDays * frame.StepsPer24Hours : 0;
        for (var page = today; page >= firstPage && (trips is [] || trips[0].Arrival > since); page--)
        {
            trips.InsertRange(0, TripsOn(page));
        }

        for (var page = today + 1; page <= lastPage && (trips is [] || trips[^1].Departure < frame.Steps); page++)
        {
            trips.AddRange(TripsOn(page));
        }
    }

    private List<PlannedTrip> TripsOn(int page)
    {
        var trips = new List<PlannedTrip>();
        foreach (var outing in _diary.Page(page))
        {
            Add(outing, trips);
        }

        return trips;
    }

    private void Add(Outing outing, List<PlannedTrip> trips)
    {
        // Whatever the clocks do, a car is home for the last step of a driver's day.
        var earliest = clock.NearestStep(outing.Date, DriverDay.FirstHour);
        var latest = clock.NearestStep(outing.ReturnDate + 1, DriverDay.FirstHour) - 1;
        if (latest <= earliest)
        {
            return;
        }

        var departure = Math.Clamp(clock.NearestStep(outing.Date, outing.DepartureHour), earliest, latest - 1);
        var arrival = Math.Clamp(clock.NearestStep(outing.ReturnDate, outing.ArrivalHour), departure + 1, latest);
        var km = outing.Km;
        if (outing.Stop is { } stop)
        {
            var start = clock.NearestStep(outing.Date, stop.StartHour);
            var end = clock.NearestStep(outing.Date, stop.EndHour);
            if (departure < start && start < end && end < arrival)
            {
                km = outing.LegKm;
                trips.Add(Trip(2 * outing.Date, departure, start, km, stop.PlugsIn));
                departure = end;
            }
        }

        trips.Add(Trip((2 * outing.Date) + 1, departure, arrival, km, outing.PlugsIn));
    }

    private static PlannedTrip Trip(int key, int departure, int arrival, double km, bool plugsIn) =>
        new(key, departure, arrival, km) { StandsUnplugged = !plugsIn };
}
