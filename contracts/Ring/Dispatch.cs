namespace Twin.Contracts;

/// <summary>
/// What the optimizer plans against. Its series run from the day's start to the last step's horizon, or the run's end.
/// </summary>
/// <param name="Tariffs">The distinct ones of the cohort.</param>
/// <param name="Homes">For each home, which of them it is on.</param>
internal sealed record DispatchOrder(
    PlanningSolver Solver,
    TariffOrder[] Tariffs,
    HomeTariff[] Homes,
    FeederOrder Feeder,
    WearPrices[] Wear
)
{
    /// <summary>In order; the first holds from step 0. Empty in a run without reserves.</summary>
    public KnownReservePrices[] Reserves { get; init; } = [];
}

/// <param name="Homes">On each feeder.</param>
/// <param name="Limits">Null where homes plan alone.</param>
/// <param name="Foresight">Whether the forecasts are exact, so that no room is kept for their error.</param>
/// <param name="Baseline">Null where no window is in sight, and none has left a trace.</param>
/// <param name="ChargerLimitKw">
/// For each step, the most that any one car may charge with. Null where none is dimmed.
/// </param>
internal sealed record FeederOrder(
    int Homes,
    FeederLimits? Limits,
    bool Foresight = false,
    FeederBaseline? Baseline = null,
    double[]? ChargerLimitKw = null
)
{
    /// <summary>Null in a run without one. It is here whether or not the homes are coordinated.</summary>
    public NetworkOrder? Network { get; init; }
}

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
/// <param name="FadesFromAgeHours">
/// Where set, a step that ends <c>t</c> hours after the prices' start has its holding cost divided by <c>2 √(this +
/// t)</c>.
/// </param>
internal sealed record WearPrices(
    double[] SoeKnots,
    double[] HoldEurPerHour,
    double MoveEurPerKwh,
    double? FadesFromAgeHours
);

/// <summary>
/// What one home does in each step of the day, as in <see cref="StepFacts"/>. The flows follow from these two.
/// </summary>
internal sealed record HomeDispatch(double[] VehicleKwh, double[] PvCurtailedKwh)
{
    /// <summary>Any <see cref="StepValues"/> that the twin is to store with the day.</summary>
    public NamedSeries[] Values { get; init; } = [];
}

/// <summary>
/// For each step of the day, how much more (up) or less (down) a feeder's cars could have drawn without missing a
/// pickup. Every property is a series that is sealed and stored under its name, in a <see cref="FeederAnnex"/>.
/// </summary>
/// <param name="DeniedKwh">
/// For each step, by how much the feeder's limits put pickup targets out of reach, in the batteries.
/// </param>
/// <param name="ReliefKw">
/// For each step, how much less the feeder draws than its baseline, which is the same feeder without any window.
/// </param>
/// <param name="BaselineSoe">
/// For each of its homes, at the day's end in that baseline. Empty where all are as booked.
/// </param>
internal sealed record FeederFlexibility(
    double[] UpKw,
    double[] DownKw,
    double[] DeniedKwh,
    double[] ReliefKw,
    [property: AtDayEnd] double[] BaselineSoe
)
{
    /// <summary>How many plans a work limit cut short. It is there only on a day with one.</summary>
    public double[]? PlansCutShort { get; set; }

    /// <summary>What the houses lacked in an outage. </summary>
    public double[] UnservedKwh { get; init; } = [];

    /// <summary>What cars and roofs gave their houses in an outage.</summary>
    public double[] IslandKwh { get; init; } = [];

    /// <summary>
    /// The lowest at any home. This and the series after it come from the network service, and are NaN in a step
    /// that has no such value.
    /// </summary>
    public double[]? MinVolts { get; init; }

    /// <summary>That home's place on the feeder.</summary>
    public double[]? MinVoltsHome { get; init; }

    public double[]? MaxVolts { get; init; }

    public double[]? MaxVoltsHome { get; init; }

    /// <summary>In lines and transformers.</summary>
    public double[]? LossesKw { get; init; }

    /// <summary>
    /// The place in the network of the line that carries most for its rating, or without ratings, most.
    /// </summary>
    public double[]? Cable { get; init; }

    public double[]? CableAmps { get; init; }

    public double[]? CableLoadingPct { get; init; }

    /// <summary>The highest current on any phase of a transformer, over its rated one.</summary>
    public double[]? TransformerLoadingPct { get; init; }

    /// <summary>Of the hottest transformer, at the step's end.</summary>
    public double[]? HotSpotC { get; init; }

    /// <summary>The sum of the step's <see cref="Contracts.NetworkFaults"/>.</summary>
    public double[]? NetworkFaults { get; init; }

    /// <summary>Each transformer's heat, and the life that it has used in the run.</summary>
    [AtDayEnd]
    public double[] TransformerHeat { get; init; } = [];
}
