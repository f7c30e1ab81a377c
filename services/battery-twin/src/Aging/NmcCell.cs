namespace Twin.BatteryTwin;

/// <summary>
/// The nonlinear model behind the paper's curve (Xu et al. 2023). Calendar loss is booked by the step, cycle loss by
/// the day.
/// </summary>
internal sealed class NmcCell() : RealCell(new(0.5), new(1))
{
    private const double GasConstant = 8.314462;
    private const double Faraday = 96485.33;
    private const double ActivationJPerMol = 59178;
    private const double ReferenceK = 298.15;

    /// <summary>Per √day.</summary>
    public static double CalendarRate(double soe, double tempK)
    {
        var heat = ActivationJPerMol * ((1 / tempK) - (1 / ReferenceK));
        var potential = Faraday * ((Anode.PotentialV(soe) / tempK) - (Anode.ReferenceV / ReferenceK));
        return 4.0149e-4 * Math.Exp(-(heat + potential) / GasConstant);
    }

    public override double RestStress(double soe, double tempK)
    {
        var rate = CalendarRate(soe, tempK);
        return rate * rate;
    }

    public override double CycleStress(double depth, double capacityShare, double tempK) =>
        LossPerCycle(depth, tempK) * capacityShare * depth;

    public override double[] HoldStress(ReadOnlySpan<double> soe, double tempK)
    {
        var stress = new double[soe.Length];
        for (var i = 0; i < stress.Length; i++)
        {
            stress[i] = RestStress(soe[i], tempK);
        }

        return stress;
    }

    // Equivalent time with a power of ½, written out because it runs at every step.
    public override Losses AfterStep(Losses before, in CellDay day, int step) =>
        before with
        {
            Calendar = Math.Sqrt(
                (before.Calendar * before.Calendar)
                    + (RestStress(day.Soe(step + 1), day.TempK(step)) * day.StepHours / 24)
            ),
        };

    public override Losses AfterDay(Losses before, in CellDay day)
    {
        var depth = day.Depth();
        var loss = 0.0;
        for (var step = 0; step < day.Steps; step++)
        {
            loss += LossPerCycle(depth, day.TempK(step)) * day.Cycles(step);
        }

        return before with
        {
            Cycle = before.Cycle + loss,
        };
    }

    private static double LossPerCycle(double depth, double tempK) =>
        4.3131332e-6
        * ((0.3549361 * depth) + 1.2308964e-4)
        * ((0.6149392 * (tempK - ReferenceK) * (tempK - ReferenceK)) + 63.619859);
}
