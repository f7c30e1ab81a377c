using System.Collections.Concurrent;
using Twin.Contracts;
using Twin.Kernel;
using Twin.Scenarios;
using Twin.Tariffs;

namespace Twin.Definitions;

/// <summary>
/// The distinct tariffs of a run's homes. A fork can only give a setting to every home, so homes that begin on one
/// tariff stay together, and a tariff keeps its number through the phases.
/// </summary>
internal sealed class RunTariffs(Run run)
{
    private readonly HomeTariffs _homes = new(run.Scenario);
    private readonly ConcurrentDictionary<(int Phase, int Tariff), Tariff> _laid = new();

    public int Count => _homes.FirstHomes.Count;

    /// <param name="subject">What to call the thing that is billed: a run or a bill.</param>
    public static IEnumerable<string> WarningsOf(Scenario scenario, Tariff tariff, string subject) =>
        ShippedTariffs.Warnings(scenario, tariff.Terms).Concat(TariffFit.Warnings(tariff, subject));

    public int NumberOf(int home) => _homes[home];

    public Tariff In(int phase, int tariff) => _laid.GetOrAdd((phase, tariff), Lay);

    public Tariff At(int step, int tariff) => In(run.PhaseAt(step), tariff);

    /// <summary>As stored with the run, and sealed in the home's chain.</summary>
    public PriceTable PaidBy(int home) => Paid(NumberOf(home));

    /// <summary>Binds a day's start and a home's prices into its chain.</summary>
    public byte[] PricesHash(int day, int home)
    {
        var first = run.Timeline.FirstStepOf(day);
        var steps = run.Timeline.StepsIn(day);
        var paid = PaidBy(home);
        var spot = paid.SpotEurPerKwh.AsSpan(first, steps);
        var sell = paid.SellEurPerKwh.AsSpan(first, steps);

        // What PV earns is sealed only where it is not spot, so the seals of format 1 still hold.
        return Chain.OfPrices(
            run.Timeline.StartOf(first).ToUnixTimeSeconds(),
            spot,
            paid.BuyEurPerKwh.AsSpan(first, steps),
            [.. paid.V2gEurPerKwh.AsSpan(first, steps), .. sell.SequenceEqual(spot) ? [] : sell]
        );
    }

    /// <summary>For each of some homes in a row. Those on one tariff share one.</summary>
    public byte[][] PricesHashes(int day, int firstHome, int homes)
    {
        var ofTariff = new byte[]?[Count];
        var hashes = new byte[homes][];
        for (var i = 0; i < homes; i++)
        {
            hashes[i] = ofTariff[NumberOf(firstHome + i)] ??= PricesHash(day, firstHome + i);
        }

        return hashes;
    }

    /// <summary>The run's inputs with every tariff's prices, each step's under the phase that holds there.</summary>
    public StoredInputs PricedInputs()
    {
        PriceTable Spliced(int tariff) =>
            new(
                run.Inputs.Paid.SpotEurPerKwh,
                run.Spliced(phase => In(phase, tariff).Prices.BuyEurPerKwh),
                run.Spliced(phase => In(phase, tariff).Prices.V2gEurPerKwh)
            )
            {
                SellEurPerKwh = run.Spliced(phase => In(phase, tariff).Prices.SellEurPerKwh),
            };

        return run.Inputs with
        {
            Paid = Spliced(0),
            OthersPaid = [.. Enumerable.Range(1, Count - 1).Select(Spliced)],
        };
    }

    /// <summary>
    /// Refuses a tariff that the run's steps cannot follow. Returns what the user should know of the others.
    /// </summary>
    public string[] Check()
    {
        var timeline = run.Timeline;
        var warnings = new List<string>();
        foreach (var (phase, settings) in run.Phases.Index())
        {
            for (var number = 0; number < Count; number++)
            {
                var tariff = In(phase, number);
                TariffFit.RequireFineEnough(
                    tariff.Terms.Settings,
                    timeline.StepMinutes,
                    timeline.LocalStartOf(0).Minute
                );
                warnings.AddRange(WarningsOf(settings.Scenario, tariff, "run"));
            }
        }

        return [.. warnings.Distinct()];
    }

    /// <summary>
    /// Whether every home has, in every phase, the peak charges that it began with in a fork's parent.
    /// </summary>
    public bool HaveThePeakChargesOf(RunTariffs parent)
    {
        string PeaksOf(Tariff tariff) =>
            StoredJson.Write(tariff.Peaks.Select(calendar => calendar.OrderFor(0, run.Timeline.Steps)));

        return parent._homes.FirstHomes.All(home =>
        {
            var before = PeaksOf(parent.In(0, parent.NumberOf(home)));
            return Enumerable.Range(0, run.Phases.Length).All(phase => PeaksOf(In(phase, NumberOf(home))) == before);
        });
    }

    private PriceTable Paid(int tariff) => tariff == 0 ? run.Inputs.Paid : run.Inputs.OthersPaid[tariff - 1];

    private Tariff Lay((int Phase, int Tariff) key)
    {
        var scenario = run.Phases[key.Phase].Scenario;
        var settings = HomeTariffs.SettingsOf(scenario, _homes.FirstHomes[key.Tariff]);
        return new(new TariffTerms(settings, scenario.ExchangeRates), run.Timeline, run.Inputs.Paid.SpotEurPerKwh);
    }
}
