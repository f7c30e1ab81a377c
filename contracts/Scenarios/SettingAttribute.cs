namespace Twin.Contracts;

/// <summary>
/// What a setting means and may hold: the one source of its check, its schema and its row in the manual.
/// </summary>
/// <param name="min">
/// Included, like <paramref name="max"/>. Without them, a setting takes the range of the section that holds it.
/// </param>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class SettingAttribute(string description, double min = double.NaN, double max = double.NaN) : Attribute
{
    public string Description => description;

    public double Min => min;

    public double Max => max;

    /// <summary>Every item of a list must give it.</summary>
    public bool Required { get; init; }
}
