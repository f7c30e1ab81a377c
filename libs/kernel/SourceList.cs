namespace Twin.Kernel;

/// <summary>A meter or a driver that homes can follow.</summary>
/// <param name="Name">
/// What results call it: its file, its id, or both where it takes both to tell it from others.
/// </param>
/// <param name="Id">What its file calls it, if anything.</param>
internal sealed record SourceName(string Name, string File, string? Id)
{
    /// <summary>Whether it is a meter that also exports, and so lies behind the home's own PV.</summary>
    public bool Exports { get; init; }
}

/// <summary>The meter or driver that a home follows, and how many homes before it follow the same.</summary>
internal readonly record struct Dealt(int Source, int Copy);

/// <summary>
/// A run's meters or its drivers. Their series are stored in this order, and then again for each further shift.
/// </summary>
/// <param name="Shifts">In how many ways the copies of one are moved; 1 where none is.</param>
internal sealed record SourceList(SourceName[] Names, int Shifts)
{
    /// <summary>Up to six weeks either way keeps a copy within its season.</summary>
    public const int MostShifts = 13;

    public static SourceList None { get; } = new([], 1);

    /// <summary>How much later in its source a copy is than the run: 0, 1, -1, 2, -2 weeks and so on.</summary>
    public static int WeeksOf(int shift) => shift % 2 == 1 ? (shift + 1) / 2 : -shift / 2;

    /// <summary>Among the stored series.</summary>
    public int PlaceOf(Dealt home) => (home.Copy % Shifts * Names.Length) + home.Source;
}
