namespace Twin.Contracts;

/// <summary>A step's <see cref="StepFacts"/> as numbers, in the order in which they are stored and sealed.</summary>
internal static class StepNumbers
{
    public const int Count = 12;

    public static void Write(in StepFacts step, Span<double> numbers)
    {
        numbers[0] = step.LoadKwh;
        numbers[1] = step.PvKwh;
        numbers[2] = step.VehicleKwh;
        numbers[3] = step.PvCurtailedKwh;
        numbers[4] = step.DrivenKm;
        numbers[5] = step.PublicChargeKwh;
        numbers[6] = step.ShortfallKwh;
        numbers[7] = step.Soe;
        numbers[8] = step.CapacityKwh;
        numbers[9] = step.CalendarLoss;
        numbers[10] = step.CycleLoss;
        numbers[11] = step.EquivalentFullCycles;
    }

    public static StepFacts Read(ReadOnlySpan<double> numbers, bool pluggedIn, bool pickup) =>
        new()
        {
            PluggedIn = pluggedIn,
            Pickup = pickup,
            LoadKwh = numbers[0],
            PvKwh = numbers[1],
            VehicleKwh = numbers[2],
            PvCurtailedKwh = numbers[3],
            DrivenKm = numbers[4],
            PublicChargeKwh = numbers[5],
            ShortfallKwh = numbers[6],
            Soe = numbers[7],
            CapacityKwh = numbers[8],
            CalendarLoss = numbers[9],
            CycleLoss = numbers[10],
            EquivalentFullCycles = numbers[11],
        };
}
