using Twin.Contracts;

namespace Twin.Events;

/// <summary>
/// One local day of one home, as Twin stores it. Values go by name, in camelCase and with their unit, such as
/// <c>loadKwh</c>. Later releases may add names, and never change or remove one.
/// </summary>
public sealed class HomeDayEvent
{
    private HomeDayEvent(HomeDay day)
    {
        Day = day.Day;
        Steps = day.Steps.Length;
        Seal = day.Chain;
        Values = ByName([.. SeriesOf(day.Steps), .. day.Values]);
        FeederValues = ByName(day.Annex?.Series ?? []);
        OpeningBattery = ValuesOf(day.Opening);
        ClosingBattery = ValuesOf(day.Closing);
    }

    /// <summary>Counted from 0 at the run's first, and so the event's place in its stream.</summary>
    public int Day { get; }

    /// <summary>How many steps the day has. Clock changes, and a run's first and last day, make it vary.</summary>
    public int Steps { get; }

    /// <summary>The SHA-256 that chains this day to the one before. Decoding does not check it.</summary>
    public ReadOnlyMemory<byte> Seal { get; }

    /// <summary>
    /// For each name, a number for each step. Yes and no are 1 and 0, and NaN is a step without a value.
    /// </summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>> Values { get; }

    /// <summary>The series of the home's whole feeder, in the event of its first home. Empty in any other.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>> FeederValues { get; }

    /// <summary>The car's battery at the day's start.</summary>
    public IReadOnlyDictionary<string, double> OpeningBattery { get; }

    /// <summary>The car's battery at the day's end.</summary>
    public IReadOnlyDictionary<string, double> ClosingBattery { get; }

    /// <summary>Reads an event's bytes, from either store and from this or any earlier release.</summary>
    /// <exception cref="InvalidDataException">The bytes are damaged, or from a later release.</exception>
    public static HomeDayEvent Decode(ReadOnlySpan<byte> bytes) => new(HomeDayCodec.Decode(bytes));

    private static NamedSeries[] SeriesOf(StepFacts[] steps) =>
        [
            new("pluggedIn", Array.ConvertAll(steps, step => step.PluggedIn ? 1.0 : 0)),
            new("pickup", Array.ConvertAll(steps, step => step.Pickup ? 1.0 : 0)),
            new("loadKwh", Array.ConvertAll(steps, step => step.LoadKwh)),
            new("pvKwh", Array.ConvertAll(steps, step => step.PvKwh)),
            new("vehicleKwh", Array.ConvertAll(steps, step => step.VehicleKwh)),
            new("pvCurtailedKwh", Array.ConvertAll(steps, step => step.PvCurtailedKwh)),
            new("drivenKm", Array.ConvertAll(steps, step => step.DrivenKm)),
            new("publicChargeKwh", Array.ConvertAll(steps, step => step.PublicChargeKwh)),
            new("shortfallKwh", Array.ConvertAll(steps, step => step.ShortfallKwh)),
            new("soe", Array.ConvertAll(steps, step => step.Soe)),
            new("capacityKwh", Array.ConvertAll(steps, step => step.CapacityKwh)),
            new("calendarLoss", Array.ConvertAll(steps, step => step.CalendarLoss)),
            new("cycleLoss", Array.ConvertAll(steps, step => step.CycleLoss)),
            new("equivalentFullCycles", Array.ConvertAll(steps, step => step.EquivalentFullCycles)),
        ];

    private static Dictionary<string, double> ValuesOf(BatteryState battery) =>
        new()
        {
            ["soe"] = battery.Soe,
            ["capacityKwh"] = battery.CapacityKwh,
            ["calendarLoss"] = battery.CalendarLoss,
            ["cycleLoss"] = battery.CycleLoss,
            ["equivalentFullCycles"] = battery.EquivalentFullCycles,
            ["ageHours"] = battery.AgeHours,
        };

    private static Dictionary<string, IReadOnlyList<double>> ByName(NamedSeries[] all)
    {
        var byName = new Dictionary<string, IReadOnlyList<double>>();
        foreach (var series in all)
        {
            if (!byName.TryAdd(series.Name, series.Numbers))
            {
                throw new InvalidDataException($"The event is damaged: it holds {series.Name} twice.");
            }
        }

        return byName;
    }
}
