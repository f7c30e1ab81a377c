namespace Twin.Optimizer;

/// <summary>The level to which an amount of water fills connected vessels, whose bottoms and widths differ.</summary>
internal sealed class WaterLevel(int mostVessels)
{
    private readonly double[] _heights = new double[2 * mostVessels];

    // By how much the surface widens at each of those heights. The two are sorted together.
    private readonly double[] _widenings = new double[2 * mostVessels];
    private int _count;

    public void Clear() => _count = 0;

    public void Add(double bottom, double width, double volume)
    {
        _heights[_count] = bottom;
        _widenings[_count++] = width;
        _heights[_count] = bottom + (volume / width);
        _widenings[_count++] = -width;
    }

    /// <summary>Infinite where the vessels overflow.</summary>
    public double Fill(double volume)
    {
        _heights.AsSpan(0, _count).Sort(_widenings.AsSpan(0, _count));
        var width = 0.0;
        for (var i = 0; i + 1 < _count; i++)
        {
            width += _widenings[i];
            var layer = width * (_heights[i + 1] - _heights[i]);
            if (layer > volume)
            {
                return _heights[i] + (volume / width);
            }

            volume -= Math.Max(0, layer);
        }

        return double.PositiveInfinity;
    }
}
