namespace Twin.Contracts;

/// <summary>One tariff as a plan sees it: what the next kWh costs or earns, and what peaks cost.</summary>
/// <param name="Prices">In order; the first holds from step 0.</param>
/// <param name="Peaks">Charges that add up. Empty without any.</param>
internal sealed record TariffOrder(KnownPrices[] Prices, PeakOrder[] Peaks);

/// <summary>Which tariff a home is on, and where its month stands.</summary>
/// <param name="Tariff">Its place in <see cref="DispatchOrder.Tariffs"/>.</param>
/// <param name="MonthPeaksKw">
/// For each of that tariff's peak charges, the counted peaks of this month's earlier days, highest first.
/// </param>
internal sealed record HomeTariff(int Tariff, double[][] MonthPeaksKw);

/// <summary>Prices as known from <paramref name="FromStep"/> on: the published ones, then estimates.</summary>
/// <param name="Steps">From the day's first.</param>
internal sealed record KnownPrices(int FromStep, StepPrices[] Steps);

/// <summary>Euros per kWh, VAT included: what import costs, and what PV and the car earn by export.</summary>
internal readonly record struct StepPrices(double Buy, double Sell, double V2g);

/// <summary>
/// A monthly charge on the mean of the highest days, a day's peak being its highest weighted mean import over a period.
/// The mean is raised to <see cref="LeastKw"/>, and then costs <see cref="EurPerKw"/> plus the price of its step.
/// </summary>
internal sealed record PeakOrder
{
    /// <summary>A period's length: a whole number of steps.</summary>
    public int Minutes { get; init; } = 60;

    /// <summary>How many days make the mean. In a month with fewer days, it is over those.</summary>
    public required int Peaks { get; init; }

    public double LeastKw { get; init; }

    /// <summary>For a month, VAT included.</summary>
    public double EurPerKw { get; init; }

    /// <summary>Rising. Below the first, nothing is paid.</summary>
    public PeakStep[] Steps { get; init; } = [];

    /// <summary>One for each step of time.</summary>
    public required PeakSlot[] Slots { get; init; }

    /// <summary>One for each month number in <see cref="Slots"/>.</summary>
    public required PeakMonth[] Months { get; init; }
}

/// <summary>What a month costs, VAT included, when its mean peak is at least <paramref name="FromKw"/>.</summary>
internal readonly record struct PeakStep(double FromKw, double EurPerMonth);

/// <summary>
/// Where a step of time falls. Steps with equal numbers share that period, local day or month; each counts from 0 at
/// the first step.
/// </summary>
/// <param name="Weight">The same throughout a period; 0 where the charge does not apply.</param>
internal readonly record struct PeakSlot(int Period, int Day, int Month, double Weight = 1);

/// <param name="Days">How many of its days the run covers.</param>
/// <param name="DaysLeft">
/// Those from today on in which the charge applies at all. 0 for a lone stay, which bears the whole charge.
/// </param>
internal readonly record struct PeakMonth(int Days, int DaysLeft);
