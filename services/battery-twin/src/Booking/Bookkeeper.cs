using Twin.Contracts;
using Twin.Kernel;

namespace Twin.BatteryTwin;

/// <summary>Turns a cohort's dispatch into each home's event.</summary>
internal static class Bookkeeper
{
    /// <exception cref="DispatchRefusedException">A step breaks one of its home's limits.</exception>
    public static HomeDay[] Book(DayDispatched dispatched)
    {
        var days = new HomeDay[dispatched.Day.Homes];
        for (var index = 0; index < days.Length; index++)
        {
            days[index] = BookHome(dispatched, index);
        }

        Annexes.AddTo(days, dispatched, Warnings(dispatched, days));
        return days;
    }

    /// <summary>
    /// Where the day left what its cell models were fitted for. The texts are the same on every such day.
    /// </summary>
    public static string[] Warnings(DayDispatched dispatched, HomeDay[] days)
    {
        var warnings = new RangeWarnings();
        for (var index = 0; index < days.Length; index++)
        {
            var home = dispatched.Day.Setup(index);
            if (home.HasCar)
            {
                warnings.Check(home.Battery.Model, days[index].Opening, days[index].Steps, dispatched.Booking.TempC);
            }
        }

        return warnings.Texts();
    }

    private static HomeDay BookHome(DayDispatched dispatched, int index)
    {
        var frame = dispatched.Day.Frame;
        var booking = dispatched.Booking;
        var home = dispatched.Day.Setup(index);
        var car = dispatched.Cars[index];
        var meter = dispatched.Meters[index];
        var dispatch = dispatched.Homes[index];
        if (dispatch.VehicleKwh.Length != frame.Steps || dispatch.PvCurtailedKwh.Length != frame.Steps)
        {
            throw Refusal(dispatched.Day, index, 0, $"it does not hold the day's {frame.Steps} steps");
        }

        var opening = booking.Batteries[index];
        var steps = new StepFacts[frame.Steps];
        var pinned = booking.Pinned?.Homes[index];
        var from = pinned?.Steps.Length ?? 0;
        pinned?.Steps.CopyTo(steps, 0);

        var ev = home.Ev;
        var hours = frame.StepHours;
        var soe = from == 0 ? opening.Soe : steps[from - 1].Soe;
        var charger = new Charger(ev, hours);
        var unservedKwh = booking.Outage is null ? null : new double[frame.Steps];
        for (var step = from; step < steps.Length; step++)
        {
            var stay = car.StayAt(step);
            var pickup = stay?.Departure == step + 1;
            var publicKwh = 0.0;
            var reserve = ReserveLimits.Of(dispatch, step);
            if (stay is not null && reserve.HoldsAny && dispatch.VehicleKwh[step] == 0)
            {
                soe = ReserveRules.SoeAfterWaking(soe, ev, hours, opening.CapacityKwh);
            }
            else if (stay is not null)
            {
                soe = charger.SoeAfter(soe, dispatch.VehicleKwh[step], opening.CapacityKwh);
            }
            else if (home.HasCar)
            {
                (soe, publicKwh) = Physics.AfterDriving(soe, car.RatedKm(step), ev.KmPerKwh, opening.CapacityKwh);
            }

            var shortfallKwh = pickup ? (ev.TargetSoe - soe) * opening.CapacityKwh : 0;
            steps[step] = new()
            {
                PluggedIn = stay is not null,
                Pickup = pickup,
                LoadKwh = meter.LoadKwh[step],
                PvKwh = meter.PvKwh[step],
                VehicleKwh = dispatch.VehicleKwh[step],
                PvCurtailedKwh = dispatch.PvCurtailedKwh[step],
                DrivenKm = car.DrivenKm[step],
                PublicChargeKwh = publicKwh,
                ShortfallKwh = shortfallKwh < Physics.ShortfallToleranceKwh ? 0 : shortfallKwh,
                Soe = soe,
            };
            if (booking.IsOutage(step))
            {
                unservedKwh![step] = OutageBooking.UnservedKwh(steps[step]);
                steps[step] = steps[step] with { LoadKwh = meter.LoadKwh[step] - unservedKwh[step] };
            }

            var limit = booking.IsOutage(step)
                ? OutageBooking.BrokenBy(steps[step], home, hours)
                : Limits.BrokenBy(steps[step], home, hours);
            if (reserve.HoldsAny)
            {
                limit ??= booking.IsOutage(step)
                    ? $"it holds reserve in an outage"
                    : reserve.BrokenIn(steps[step], home, opening.CapacityKwh, hours);
            }

            if (limit is not null)
            {
                throw Refusal(dispatched.Day, index, step, limit);
            }
        }

        var closing = Batteries.Age(home, opening, steps, from, hours, booking.TempC);
        var day = new HomeDay(frame.Day, opening, steps, closing, Chain: [])
        {
            Values = OutageBooking.WithUnserved(
                DayValues.After(pinned, dispatch.Values, frame.Steps),
                unservedKwh,
                from
            ),
        };
        return day with { Chain = Chain.Next(booking.Chains[index], booking.PricesHashes[index], day) };
    }

    private static DispatchRefusedException Refusal(CohortDay day, int index, int step, FormattableString limit) =>
        new(
            FormattableString.Invariant(
                $"The twin refuses the dispatch of home {day.FirstHome + index} at {day.Frame.StartOf(step)}: {FormattableString.Invariant(limit)}."
            )
        );
}
