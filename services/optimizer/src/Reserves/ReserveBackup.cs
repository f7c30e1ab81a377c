using System.Numerics;

namespace Twin.Optimizer;

/// <summary>
/// Works out what the rest of a stay costs from every level before a step. Both sets of levels have one spacing, so an
/// option shifts them all alike, and vectors can take several at once. No result depends on the vectors' width.
/// </summary>
internal readonly ref struct ReserveBackup(in ReserveStep step, LevelCosts before, LevelCosts after, double ceilingKwh)
{
    private readonly ref readonly ReserveStep _step = ref step;
    private readonly LevelCosts _before = before;
    private readonly LevelCosts _after = after;
    private readonly double _ceilingKwh = ceilingKwh;

    /// <summary>Fills in the levels, and returns the cost from the top.</summary>
    public double Fill()
    {
        var bends = _step.Bends(stackalloc ReserveOption[ReserveStep.MostBends]);
        foreach (ref readonly var option in bends)
        {
            Offer(option);
        }

        var spacingKwh = _after.SpacingKwh;
        var offsetKwh = _after.LeastKwh - _before.LeastKwh;
        var first = (int)Math.Ceiling((-_step.MostLossKwh - offsetKwh) / spacingKwh);
        var last = (int)Math.Floor((_step.MostGainKwh - offsetKwh) / spacingKwh);
        for (var shift = Math.Max(first, 1 - _before.Count); shift <= Math.Min(last, _after.Count - 1); shift++)
        {
            if (_step.TryChange(offsetKwh + (shift * spacingKwh), out var option))
            {
                Offer(option);
            }
        }

        // Just under the ceiling, only a move of its own may lead on.
        for (var level = 0; level < _before.Count; level++)
        {
            if (float.IsPositiveInfinity(_before.Eur[level]))
            {
                _before.Eur[level] = (float)EurFrom(_before.LevelKwh(level), bends);
            }
        }

        return EurFrom(_before.TopKwh, bends);
    }

    private double EurFrom(double levelKwh, scoped ReadOnlySpan<ReserveOption> bends)
    {
        var choice = new ReserveChoice(in _step, _after, levelKwh, _ceilingKwh);
        choice.Among(bends);
        return choice.Eur;
    }

    /// <summary>Lets every level from which an option fits take it, if that is cheaper than what it has.</summary>
    private void Offer(scoped in ReserveOption option)
    {
        var firstEndKwh = _before.LeastKwh + option.BatteryKwh;
        var perKwh = _after.SpacesPerKwh;
        var place = _after.PlaceOf(firstEndKwh + LevelCosts.SlackKwh);
        var shift = (int)Math.Floor(place);
        var highestKwh = option.BatteryKwh > 0 ? _ceilingKwh : _after.TopKwh;
        var highest = (int)Math.Floor((highestKwh + LevelCosts.SlackKwh - firstEndKwh) * perKwh);
        var last = Math.Min(Math.Min(highest, _before.Count - 1), _after.Count - 1 - shift);

        // Well within the battery nothing caps the reserve, and all levels are paid alike.
        ref readonly var endurance = ref _step.Endurance;
        var unbounded = endurance.Unbounded;
        var uncapped = option.Room.Within(unbounded);
        var firstUncapped = (int)((endurance.LeastKwhFor(uncapped.Up) - firstEndKwh) * perKwh) + 2;
        var lastUncapped = Math.Min((int)((endurance.MostKwhFor(uncapped.Down) - firstEndKwh) * perKwh) - 2, last);
        var room = new PowerRoomLanes(option.Room, _step.Price);
        var stepEur = new Vector<float>((float)option.Eur);
        var uncappedEur = stepEur - room.EurWithin(new((float)unbounded.Up), new((float)unbounded.Down));

        // The last vector may run past the levels, into the room that both keep for that.
        ref var beforeEur = ref _before.Eur[0];
        ref var afterEur = ref _after.Eur[0];
        var share = new Vector<float>((float)(place - shift));
        for (var level = Math.Max(-shift, 0); level <= last; level += Vector<float>.Count)
        {
            var below = Vector.LoadUnsafe(ref afterEur, (nuint)(level + shift));
            var above = Vector.LoadUnsafe(ref afterEur, (nuint)(level + shift + 1));
            var laterEur = below + (share * (above - below));
            var soFar = Vector.LoadUnsafe(ref beforeEur, (nuint)level);
            if (level >= firstUncapped && level + Vector<float>.Count - 1 <= lastUncapped)
            {
                Vector.MinNative(soFar, uncappedEur + laterEur).StoreUnsafe(ref beforeEur, (nuint)level);
                continue;
            }

            var levels = Vector<float>.Indices + new Vector<float>(level);
            var endKwh = new Vector<float>((float)firstEndKwh) + ((float)_after.SpacingKwh * levels);
            var paidEur = room.EurWithin(endurance.UpKwAt(endKwh), endurance.DownKwAt(endKwh));
            var cheaper = Vector.MinNative(soFar, stepEur - paidEur + laterEur);
            var fits = Vector.LessThanOrEqual(levels, new Vector<float>(last));
            Vector.ConditionalSelect(fits, cheaper, soFar).StoreUnsafe(ref beforeEur, (nuint)level);
        }
    }
}
