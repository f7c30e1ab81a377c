namespace Twin.Contracts;

/// <summary>One stay to plan, outside any run. The arrays have one value for each step, and prices are final.</summary>
/// <param name="Soe">At the first step's start, like <paramref name="BatteryAgeHours"/>.</param>
/// <param name="PvKwh">Already capped by the inverter.</param>
/// <param name="Peaks">Charges that add up. Empty without any.</param>
internal sealed record StayToPlan(
    HomeSetup Home,
    PlanningSolver Solver,
    int StepMinutes,
    double BatteryAgeHours,
    double Soe,
    int ReserveFromStep,
    double[] BuyEurPerKwh,
    double[] SellEurPerKwh,
    double[] V2gEurPerKwh,
    double[] LoadKwh,
    double[] PvKwh,
    StayPeak[] Peaks
);

/// <param name="MonthPeaksKw">The counted peaks of the month's earlier days, highest first.</param>
internal sealed record StayPeak(PeakOrder Charge, double[] MonthPeaksKw);

/// <summary>A stay with what only the twin knows of its battery.</summary>
internal sealed record PricedStay(StayToPlan Stay, double CapacityKwh, WearPrices Wear);

/// <param name="Soe">After each step.</param>
/// <param name="CutShort">A work limit ended the search, so the plan may cost more than the best one.</param>
internal sealed record StayPlan(
    double ObjectiveEur,
    double EnergyCostEur,
    double ShortfallKwh,
    double[] Soe,
    PlannedFlows Flows,
    bool CutShort = false
);

internal sealed record PlannedFlows(
    double[] GridToVehicleKwh,
    double[] GridToHomeKwh,
    double[] VehicleToGridKwh,
    double[] VehicleToHomeKwh,
    double[] PvToVehicleKwh,
    double[] PvToHomeKwh,
    double[] PvToGridKwh,
    double[] PvCurtailedKwh
);
