using Twin.Contracts;
using Twin.Definitions;
using Twin.Kernel;
using Twin.Ledger.Accounts;
using Twin.Ledger.Reserves;
using Twin.Tariffs;

namespace Twin.Ledger.Results;

/// <summary>
/// Sums up a finished run. Cohorts are added one by one and in order, so that no sum depends on their size.
/// </summary>
internal sealed class ResultBuilder(Run run)
{
    private static readonly int[] Percents = [5, 25, 50, 75, 95];

    private readonly List<HomeAccount> _accounts = [];
    private readonly List<HomeAccount> _withCar = [];
    private readonly List<HomeFigures> _homes = [];
    private readonly List<FeederFigures> _feeders = [];
    private readonly SortedSet<string> _warnings = new(StringComparer.Ordinal);
    private readonly FeederLimits _limits = run.FeederLimits();
    private ReserveSeries? _reserveKw;

    private double _plansCutShort;

    public void Add(CohortBooks books, FeederSeries[] feeders)
    {
        _accounts.AddRange(books.Homes);
        _withCar.AddRange(books.Homes.Where(home => home.HasCar));
        _homes.AddRange(HomeFigures.Of(run, books));
        foreach (var (series, homes) in feeders.Zip(books.Homes.Chunk(run.Scenario.Feeder.Homes)))
        {
            var figures = FeederFigures.Of(run, series, _limits, homes);
            _feeders.Add(NetworkFigures.AddTo(figures, run, _feeders.Count, series.Flexibility));
            _plansCutShort += series.Flexibility.PlansCutShort?.Where(double.IsFinite).Sum() ?? 0;
            if (series.ReserveKw is { } heldKw)
            {
                _reserveKw ??= ReserveSeries.Zeros(heldKw.Up.Length);
                HeldReserve.Add(_reserveKw, heldKw);
            }
        }

        _warnings.UnionWith(books.Warnings);
        _warnings.UnionWith(
            feeders
                .Zip(books.Homes.Chunk(run.Scenario.Feeder.Homes), (series, homes) =>
                    RunEnds.Warning(run, series, homes.Count(home => home.HasCar))
                )
                .OfType<string>()
        );
    }

    public RunResult Build()
    {
        var period = run.Definition.Period;
        var scenario = run.Phases[^1].Scenario;
        var reserves = _reserveKw is null ? null : ReserveFigures.Of(run, run.Inputs.ReservePrices!, _reserveKw);
        var meanHeldEur = _homes.Average(home => home.ReserveHeldEur);
        var homes = _homes.ConvertAll(home => ReserveShares.Pay(home, reserves, meanHeldEur));
        return new(
            run.Id,
            scenario.Name,
            Chain.Digest(_accounts.Select(home => home.Chain)),
            scenario.Strategy,
            _homes.Count,
            period.Steps,
            period.StepMinutes,
            period.Start,
            period.End,
            [.. run.Definition.Warnings, .. _warnings, .. NetworkFigures.Warnings(_feeders), .. WorkLimits()],
            HomeFigures.Reduce(homes, Enumerable.Average),
            new OrderedDictionary<string, HomeFigures>(
                Percents.Select(percent =>
                    KeyValuePair.Create(
                        $"p{percent}",
                        HomeFigures.Reduce(homes, values => Percentile.Of([.. values.Order()], percent))
                    )
                )
            ),
            [.. _feeders],
            [.. Enumerable.Range(0, _withCar.FirstOrDefault()?.HealthByYear.Length ?? 0).Select(HealthIn)],
            EndsOfLife(),
            run.Definition.Inputs
        )
        {
            Reserves = reserves,
            Currency = scenario.Tariff.Currency,
            UnitsPerEur = TariffTerms.UnitsPerEurOf(scenario.Tariff.Currency, scenario.ExchangeRates),
        };
    }

    private string[] WorkLimits() =>
        _plansCutShort == 0
            ? []
            :
            [
                FormattableString.Invariant($"Plans that the planner's work limit cut short: {_plansCutShort:N0}. ")
                    + "They hold every limit and pickup, but may cost more than the best plan.",
            ];

    private YearHealth HealthIn(int year) =>
        new(
            year + 1,
            100 * _withCar.Average(home => home.HealthByYear[year]),
            100 * _withCar.Min(home => home.HealthByYear[year])
        );

    private EndOfLife EndsOfLife()
    {
        var days = _accounts.Select(home => home.EndOfLifeDay).OfType<int>().Order().ToList();
        string? When(int homes) =>
            homes <= days.Count
                ? Clocks.Iso(run.Timeline.StartOf(run.Timeline.FirstStepOf(days[homes - 1] + 1)))
                : null;

        return new(days.Count, When(1), When(Math.Max(1, (_withCar.Count + 1) / 2)));
    }
}
