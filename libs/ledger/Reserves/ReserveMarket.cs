using NodaTime;
using Twin.Contracts;
using Twin.Kernel;
using Twin.Ledger.Results;

namespace Twin.Ledger.Reserves;

/// <summary>What a fleet held and bid in one direction and one hour of the clock.</summary>
/// <param name="HeldKw">The least of the hour's steps.</param>
/// <param name="EurPerKw">For the hour, or for as much of it as the period has.</param>
internal readonly record struct ReserveHour(LocalDateTime Start, double HeldKw, double BidKw, double EurPerKw)
{
    // Sums of the same powers in another order may differ in the last bits.
    private const double ToleranceKw = 1e-9;

    public bool HasBid => BidKw > ToleranceKw;

    public double LackingKw => BidKw - HeldKw > ToleranceKw ? BidKw - HeldKw : 0;
}

/// <summary>
/// Bids for a fleet a day ahead, when nobody knows who will plug in. So a day's bids rest on earlier days alone.
/// </summary>
internal static class ReserveMarket
{
    public const int DaysOfHistory = 28;

    /// <summary>Each hour of the period in one direction.</summary>
    /// <param name="timeline">The warm-up's days, then the period's.</param>
    /// <param name="heldKw">By the whole fleet, from the timeline's first step to the period's last.</param>
    /// <param name="eurPerKwh">For each step of the period alone.</param>
    public static List<ReserveHour> Hours(Timeline timeline, double[] heldKw, double[] eurPerKwh, double quantile)
    {
        var firstPaidStep = heldKw.Length - eurPerKwh.Length;
        var hours = new List<ReserveHour>();
        var history = new Queue<ILookup<int, double>>();
        for (var day = 0; day < timeline.Days && timeline.FirstStepOf(day) < heldKw.Length; day++)
        {
            var today = HoursOf(timeline, day, heldKw);
            foreach (var hour in today.Where(hour => hour.FirstStep >= firstPaidStep))
            {
                double[] pastKw = [.. history.SelectMany(past => past[hour.Start.Hour]).Order()];
                var bidKw = pastKw.Length == 0 ? 0 : Percentile.Of(pastKw, 100 * quantile);
                var prices = new ArraySegment<double>(eurPerKwh, hour.FirstStep - firstPaidStep, hour.Steps);
                hours.Add(new(hour.Start, hour.HeldKw, bidKw, prices.Sum() * timeline.StepHours));
            }

            if (IsWhole(timeline, day))
            {
                history.Enqueue(today.ToLookup(hour => hour.Start.Hour, hour => hour.HeldKw));
            }

            if (history.Count > DaysOfHistory)
            {
                history.Dequeue();
            }
        }

        return hours;
    }

    // The hour that the clocks repeat is two hours.
    private static List<HeldHour> HoursOf(Timeline timeline, int day, double[] heldKw)
    {
        var hours = new List<HeldHour>();
        for (var step = timeline.FirstStepOf(day); step < timeline.FirstStepOf(day + 1); step++)
        {
            var start = timeline.LocalStartOf(step);
            if (hours.Count == 0 || start.Minute < timeline.StepMinutes)
            {
                hours.Add(new(start, step, Steps: 1, heldKw[step]));
            }
            else
            {
                var hour = hours[^1];
                hours[^1] = hour with { Steps = hour.Steps + 1, HeldKw = Math.Min(hour.HeldKw, heldKw[step]) };
            }
        }

        return hours;
    }

    private static bool IsWhole(Timeline timeline, int day)
    {
        bool BeginsDate(int step) => timeline.LocalStartOf(step - 1).Date != timeline.LocalStartOf(step).Date;

        return BeginsDate(timeline.FirstStepOf(day)) && BeginsDate(timeline.FirstStepOf(day + 1));
    }

    private readonly record struct HeldHour(LocalDateTime Start, int FirstStep, int Steps, double HeldKw);
}
