using Twin.Contracts;

namespace Twin.Storage;

/// <summary>
/// What a store shows to analysts as plain SQL views. A store that has them takes each day in as its cohort advances;
/// these calls check and mend them.
/// </summary>
internal interface IRunViews
{
    /// <summary>How many days the views hold of each cohort that has any.</summary>
    Task<IReadOnlyDictionary<int, int>> CountDaysAsync(string runId);

    /// <summary>In order of day.</summary>
    Task<IReadOnlyList<ViewDay>> ReadAsync(string runId, int cohort);

    /// <summary>Adds these days, or puts them in place of those stored. Does nothing once the run is deleted.</summary>
    Task WriteAsync(RunKey run, IReadOnlyList<ViewDay> days);

    Task ClearAsync(string runId);
}

/// <summary>A cohort's day in the views.</summary>
/// <param name="HomeValues">The <see cref="HomeColumns"/> that are not absent.</param>
/// <param name="FeederValues">The <see cref="FeederColumns"/> that are not absent.</param>
internal sealed record ViewDay(ViewPlace Place, NamedSeries[] HomeValues, NamedSeries[] FeederValues);

/// <summary>Which homes, feeders and steps a <see cref="ViewDay"/> is of.</summary>
internal sealed record ViewPlace
{
    public required int Cohort { get; init; }

    public required int Day { get; init; }

    /// <summary>On the run's local calendar.</summary>
    public required DateOnly Date { get; init; }

    /// <summary>Of the day's first step.</summary>
    public required DateTimeOffset Start { get; init; }

    public required int StepMinutes { get; init; }

    public required int Steps { get; init; }

    public required int FirstHome { get; init; }

    public required int Homes { get; init; }

    public required int FeederHomes { get; init; }
}

/// <summary>
/// The figures of <c>twin.home_days</c>, each with a number for each home. A new column goes last, and takes a
/// new version of the database's schema once it has been released.
/// </summary>
internal sealed record HomeColumns
{
    public required double[] ImportKwh { get; init; }

    public required double[] ExportKwh { get; init; }

    public required double[] EnergyCostEur { get; init; }

    public required double[] Soe { get; init; }

    public required double[] CapacityKwh { get; init; }

    public required double[] LoadKwh { get; init; }

    public required double[] DischargedKwh { get; init; }

    public required double[] CapacityChargeEur { get; init; }

    public required double[] PublicChargeEur { get; init; }

    public required double[] ShortfallKwh { get; init; }

    public required double[] MissedPickups { get; init; }

    /// <summary>NaN for a home without a car.</summary>
    public required double[]? HealthPct { get; init; }

    public required double[] UnservedKwh { get; init; }

    public required double[] ReserveHeldEur { get; init; }
}

/// <summary>The figures of <c>twin.feeder_steps</c>, each with one feeder's steps after another's.</summary>
internal sealed record FeederColumns
{
    public required double[] NetKw { get; init; }

    /// <summary>NaN where there is none, like the next.</summary>
    public required double[]? ImportLimitKw { get; init; }

    public required double[]? ExportLimitKw { get; init; }

    /// <summary>Null without a network, like the next three.</summary>
    public required double[]? MinVolts { get; init; }

    public required double[]? MaxVolts { get; init; }

    public required double[]? LossesKw { get; init; }

    public required double[]? HotSpotC { get; init; }
}
