namespace Twin.Contracts;

/// <summary>What the optimizer plans against. Its series run from the day's start to the last step's horizon, or the run's end.</summary>
/// <param name="Prices">In order; the first holds from step 0.</param>
/// <param name="Capacity">Null without a capacity charge.</param>
internal sealed record DispatchOrder(
    PlanningSolver Solver,
    KnownPrices[] Prices,
    CapacityOrder? Capacity,
    FeederOrder Feeder,
    WearPrices[] Wear
);

/// <summary>Prices as known from <paramref name="FromStep"/> on: the published ones, then estimates.</summary>
internal sealed record KnownPrices(int FromStep, double[] BuyEurPerKwh, double[] SellEurPerKwh, double[] V2gEurPerKwh);

/// <summary>
/// A charge on the mean of a month's <paramref name="Peaks"/> highest days, a day's peak being its highest weighted
/// hourly mean import. Steps with equal numbers in <paramref name="Hour"/>, <paramref name="Day"/> or
/// <paramref name="Month"/> share that local hour, day or month; each counts from 0 at this day's start.
/// </summary>
/// <param name="MonthPeaksKw">For each home, the highest peaks of this month's earlier days: at most <paramref name="Peaks"/>, highest first.</param>
/// <param name="DaysInMonth">For each month number, how many of its days the run covers. Where fewer than <paramref name="Peaks"/>, the mean is over those.</param>
internal sealed record CapacityOrder(
    double EurPerKwMonth,
    int Peaks,
    double[] Weight,
    int[] Hour,
    int[] Day,
    int[] Month,
    int[] DaysInMonth,
    double[][] MonthPeaksKw
);

/// <param name="Homes">On each feeder.</param>
/// <param name="Limits">Null where homes plan alone.</param>
/// <param name="Foresight">Whether the forecasts are exact, so that no room is kept for their error.</param>
/// <param name="Baseline">Null where no window is in sight, and none has left a trace.</param>
internal sealed record FeederOrder(
    int Homes,
    FeederLimits? Limits,
    bool Foresight = false,
    FeederBaseline? Baseline = null
);

/// <summary>The same feeders without any window, which a demand-response call is measured against.</summary>
/// <param name="Limits">Null where homes would plan alone.</param>
/// <param name="Soe">For each feeder, the day before's <see cref="FeederFlexibility.BaselineSoe"/>.</param>
internal sealed record FeederBaseline(FeederLimits? Limits, double[][] Soe);

/// <summary>For each step; infinity is no limit.</summary>
internal sealed record FeederLimits(double[] ImportKw, double[] ExportKw);

/// <summary>What wear costs a plan, with no chemistry in it.</summary>
/// <param name="SoeKnots">Rising. The end segments go on outside them.</param>
/// <param name="HoldEurPerHour">At each knot, convex: the cost of an hour that ends at that SoE.</param>
/// <param name="MoveEurPerKwh">For each kWh into or out of the battery, on the battery's side.</param>
/// <param name="FadesFromAgeHours">Where set, a step that ends <c>t</c> hours after the prices' start has its holding cost divided by <c>2 √(this + t)</c>.</param>
internal sealed record WearPrices(
    double[] SoeKnots,
    double[] HoldEurPerHour,
    double MoveEurPerKwh,
    double? FadesFromAgeHours
);

/// <summary>What one home does in each step of the day, as in <see cref="StepFacts"/>. The flows follow from these two.</summary>
internal sealed record HomeDispatch(double[] VehicleKwh, double[] PvCurtailedKwh);

/// <summary>For each step of the day, how much more (up) or less (down) a feeder's cars could have drawn without missing a pickup.</summary>
/// <param name="DeniedKwh">For each step, by how much the feeder's limits put pickup targets out of reach, in the batteries.</param>
/// <param name="ReliefKw">For each step, how much less the feeder draws than its baseline, which is the same feeder without any window.</param>
/// <param name="BaselineSoe">For each of its homes, at the day's end in that baseline. Empty where all are as booked.</param>
internal sealed record FeederFlexibility(
    double[] UpKw,
    double[] DownKw,
    double[] DeniedKwh,
    double[] ReliefKw,
    double[] BaselineSoe
);
