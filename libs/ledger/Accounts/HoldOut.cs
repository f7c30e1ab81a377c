using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Ledger.Accounts;

/// <summary>
/// How long a home would have held out, had an outage begun at any hour so far. Each hour starts an island from the
/// booked state of energy, which lives on the booked load and sun until the house lacks something or the car leaves.
/// Members are stored by name.
/// </summary>
internal sealed record HoldOut
{
    /// <summary>No island is followed for longer.</summary>
    public const int MostHours = 72;

    public const int ShortHours = 4;

    public const int LongHours = 24;

    /// <summary>Those that still hold, oldest first.</summary>
    public OpenIsland[] Islands { get; init; } = [];

    /// <summary>Summed over every start.</summary>
    public double HeldHours { get; init; }

    /// <summary>How many starts have held for <see cref="ShortHours"/>.</summary>
    public int ShortOutagesHeld { get; init; }

    /// <summary>How many starts have held for <see cref="LongHours"/>.</summary>
    public int LongOutagesHeld { get; init; }

    /// <summary>Null for as long as the home has never had <c>ev.backup</c>.</summary>
    /// <param name="firstStep">The day's first, in the run.</param>
    public static HoldOut? After(HoldOut? before, HomeDay day, EvSettings ev, int firstStep, int stepMinutes)
    {
        if (before is null && !ev.Backup)
        {
            return null;
        }

        before ??= new();
        var island = new Island(ev, day.Opening.CapacityKwh, stepMinutes / 60.0);
        var open = new List<OpenIsland>(before.Islands);
        var heldMinutes = 0L;
        var shortHeld = before.ShortOutagesHeld;
        var longHeld = before.LongOutagesHeld;
        foreach (var (step, facts) in day.Steps.Index())
        {
            if (!facts.PluggedIn || !Island.CanForm(ev))
            {
                open.Clear();
                continue;
            }

            if ((firstStep + step) * stepMinutes % 60 == 0)
            {
                open.Add(new(step == 0 ? day.Opening.Soe : day.Steps[step - 1].Soe, Minutes: 0));
            }

            var loadKwh = facts.LoadKwh + StepValues.UnservedKwh.At(day.Values, step).GetValueOrDefault();
            Advance(open, island, loadKwh, facts.PvKwh, stepMinutes);
            heldMinutes += open.Count * stepMinutes;
            shortHeld += open.Exists(each => each.Minutes == 60 * ShortHours) ? 1 : 0;
            longHeld += open.Exists(each => each.Minutes == 60 * LongHours) ? 1 : 0;
            open.RemoveAll(each => each.Minutes >= 60 * MostHours);
        }

        return new()
        {
            Islands = [.. open],
            HeldHours = before.HeldHours + (heldMinutes / 60.0),
            ShortOutagesHeld = shortHeld,
            LongOutagesHeld = longHeld,
        };
    }

    /// <summary>The share of the outages of so many hours that fit in a run, through which the home held.</summary>
    public static double ShareOf(int held, int outageHours, double runHours) =>
        held == 0 ? 0 : held / (Math.Floor(runHours) - outageHours + 1);

    /// <summary>Takes the islands through a step, and drops those that cannot serve all of it.</summary>
    private static void Advance(List<OpenIsland> open, Island island, double loadKwh, double pvKwh, int stepMinutes)
    {
        var kept = 0;
        for (var place = 0; place < open.Count; place++)
        {
            var vehicleKwh = island.VehicleKwh(open[place].Soe, loadKwh, pvKwh);
            if (Island.UnservedKwh(loadKwh, pvKwh, vehicleKwh, pvCurtailedKwh: 0) == 0)
            {
                open[kept] = new(island.SoeAfter(open[place].Soe, vehicleKwh), open[place].Minutes + stepMinutes);
                kept++;
            }
        }

        open.RemoveRange(kept, open.Count - kept);
    }
}

/// <param name="Minutes">For which it has held.</param>
internal readonly record struct OpenIsland(double Soe, int Minutes);
