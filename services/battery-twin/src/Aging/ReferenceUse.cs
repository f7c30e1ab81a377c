namespace Twin.BatteryTwin;

/// <summary>The past that a used battery is given: a commuter's, with one shallow cycle a day.</summary>
internal static class ReferenceUse
{
    public const double Soe = 0.6;
    public const double TempC = 25;
    public const double TempK = TempC + CellDay.ZeroCelsiusK;
    public const double CyclesPerYear = 25;
    public const double DaysPerYear = 365;
    public const double HoursPerYear = 24 * DaysPerYear;
    public const double Depth = CyclesPerYear / DaysPerYear;
}
