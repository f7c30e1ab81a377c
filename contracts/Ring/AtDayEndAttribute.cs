namespace Twin.Contracts;

/// <summary>
/// Marks numbers that describe a day's end or the day as a whole, among series with one for each step.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class AtDayEndAttribute : Attribute;
