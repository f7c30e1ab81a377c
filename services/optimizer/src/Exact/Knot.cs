namespace Twin.Optimizer;

/// <summary>
/// A point of a piecewise-linear curve, with the slope from there on. A curve is its knots in order; the last only ends
/// it. Slopes are carried, never derived from points, so that equal prices stay exactly equal.
/// </summary>
internal readonly record struct Knot(double Kwh, double Eur, double Slope)
{
    public double At(double kwh) => Eur + (Slope * (kwh - Kwh));
}
