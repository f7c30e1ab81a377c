using NodaTime;
using Twin.Contracts;

namespace Twin.Kernel;

/// <summary>How to read the parts of a ring message.</summary>
internal static class RingParts
{
    extension(CohortDay day)
    {
        public int Homes => day.SetupOfHome.Length;

        /// <param name="index">The home's place in the cohort.</param>
        public HomeSetup Setup(int index) => day.Setups[day.SetupOfHome[index]];
    }

    extension(DayFrame frame)
    {
        public double StepHours => frame.StepMinutes / 60.0;

        public int StepsPer24Hours => 24 * 60 / frame.StepMinutes;

        public DateTimeZone Zone => Clocks.Zone(frame.TimeZone);

        /// <param name="step">Counted from the day's first; it may lie before or after the day.</param>
        public Instant StartOf(int step) =>
            Instant.FromUnixTimeSeconds(frame.StartUnixSeconds + (60L * frame.StepMinutes * step));

        /// <summary>
        /// The length of the plan made at a step of a stay, that step included; 0 once the declared departure has
        /// passed.
        /// </summary>
        public int PlanSteps(Stay stay, int step) => Math.Clamp(stay.DeclaredDeparture - step, 0, frame.HorizonSteps);
    }

    extension(HomeSetup home)
    {
        public bool HasCar => home.Ev.Share > 0;
    }

    extension(CarDay car)
    {
        /// <summary>
        /// The distance that would take as much energy at <c>ev.kmPerKwh</c> as the step's driving does.
        /// </summary>
        public double RatedKm(int step) => car.DrivenKm[step] * (car.UseFactor?[step] ?? 1);

        /// <summary>Null when the car is not plugged in.</summary>
        public Stay? StayAt(int step)
        {
            foreach (var stay in car.Stays)
            {
                if (stay.Arrival <= step && step < stay.Departure)
                {
                    return stay;
                }
            }

            return null;
        }
    }

    extension(Outlook outlook)
    {
        /// <summary>
        /// Fills <paramref name="into"/> with the forecast made at <paramref name="origin"/> for the steps after it.
        /// </summary>
        public void Read(int origin, int stepsPer24Hours, Span<double> into)
        {
            var length = Math.Min(outlook.Lengths[origin], into.Length);
            outlook.Values.AsSpan(outlook.Starts[origin], length).CopyTo(into);
            for (var step = length; step < into.Length; step++)
            {
                into[step] = into[step - stepsPer24Hours];
            }
        }
    }
}
