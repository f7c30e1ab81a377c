namespace Twin.PowerFlow;

/// <summary>The heat of a feeder's transformers and the life that they have used, carried from day to day.</summary>
internal sealed class TransformerBank
{
    private const int NumbersEach = 4;

    private readonly List<(TransformerHeat Heat, double LifeUsedHours)> _units = [];

    /// <param name="packed">As <see cref="Pack"/> gave it; empty before the first step.</param>
    public TransformerBank(double[] packed, bool keepLifeUsed = true)
    {
        foreach (var numbers in packed.Chunk(NumbersEach))
        {
            _units.Add((new(numbers[0], numbers[1], numbers[2]), keepLifeUsed ? numbers[3] : 0));
        }
    }

    /// <summary>Of the transformer that has aged most; null without any.</summary>
    public double? LifeUsedHours => _units.Count == 0 ? null : _units.Max(unit => unit.LifeUsedHours);

    /// <summary>
    /// Takes each through a step, and returns the highest hot spot. The first step finds them steady.
    /// </summary>
    /// <param name="loading">For each, its highest phase's current over the rated one.</param>
    public double Advance(double[] loading, double airC, double minutes)
    {
        var model = ThermalModel.Distribution;
        if (_units.Count == 0)
        {
            _units.AddRange(loading.Select(share => (model.Steady(share, airC), 0.0)));
        }

        var highestC = double.NegativeInfinity;
        for (var unit = 0; unit < loading.Length; unit++)
        {
            var heat = model.After(_units[unit].Heat, loading[unit], airC, minutes);
            var usedHours = ThermalModel.AgingRate(heat.HotSpotC) * minutes / 60;
            _units[unit] = (heat, _units[unit].LifeUsedHours + usedHours);
            highestC = Math.Max(highestC, heat.HotSpotC);
        }

        return highestC;
    }

    public double[] Pack() =>
        [
            .. _units.SelectMany(
                IEnumerable<double> (unit) =>
                    [unit.Heat.OilC, unit.Heat.WindingRiseK, unit.Heat.OilFlowReliefK, unit.LifeUsedHours]
            ),
        ];
}
