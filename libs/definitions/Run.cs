using System.Collections.Concurrent;
using Twin.Contracts;
using Twin.Kernel;
using Twin.PowerFlow;
using Twin.Scenarios;

namespace Twin.Definitions;

/// <summary>
/// A run's definition and inputs, with the tables that follow from them, each made when first needed.
/// </summary>
internal sealed class Run
{
    private readonly ConcurrentDictionary<(int Phase, int Cohort), CohortHomes> _homes = new();
    private readonly Lazy<RunTariffs> _tariffs;
    private readonly Lazy<FeederLimits>[] _limits;

    private readonly Lazy<SimulatedRun> _simulated;
    private readonly Lazy<NetworkModel?> _network;
    private readonly Lazy<List<OutageSteps>> _outages;

    public Run(string id, RunDefinition definition, StoredInputs inputs)
    {
        Id = id;
        Definition = definition;
        Inputs = inputs;
        _tariffs = new(() => new(this));
        _limits = Array.ConvertAll(Phases, phase => new Lazy<FeederLimits>(() =>
            FeederLimitTable.Of(phase.Scenario.Feeder, Timeline)
        ));

        _simulated = new(() => new(this));
        _network = new(() => inputs.Network is null ? null : PackedNetwork.Unpack(inputs.Network));
        _outages = new(() => OutageTable.Of(this));
    }

    public string Id { get; }

    public RunDefinition Definition { get; private set; }

    public StoredInputs Inputs { get; }

    public Timeline Timeline => Inputs.Timeline;

    public SimulatedRun Simulated => _simulated.Value;

    public CohortLayout Cohorts => Definition.Cohorts;

    public Phase[] Phases => Definition.Phases;

    /// <summary>The first phase's, and so the place to read what cannot change midway.</summary>
    public Scenario Scenario => Phases[0].Scenario;

    public RunTariffs Tariffs => _tariffs.Value;

    /// <summary>What each feeder is a copy of; null in a run without one.</summary>
    public NetworkModel? Network => _network.Value;

    public IReadOnlyList<OutageSteps> Outages => _outages.Value;

    /// <summary>A run on these inputs' spot prices, with what each of its tariffs makes of them.</summary>
    public static Run Priced(string id, RunDefinition definition, StoredInputs inputs) =>
        new(id, definition, new Run(id, definition, inputs).Tariffs.PricedInputs());

    /// <summary>The same run with more warnings. No table depends on them, so those already made are kept.</summary>
    public Run WithWarnings(IEnumerable<string> warnings)
    {
        var warned = (Run)MemberwiseClone();
        warned.Definition = Definition with { Warnings = [.. Definition.Warnings, .. warnings] };
        return warned;
    }

    public int PhaseAt(int step)
    {
        var phase = Phases.Length - 1;
        while (Phases[phase].FromStep > step)
        {
            phase--;
        }

        return phase;
    }

    /// <summary>The step after a phase's last.</summary>
    public int EndOf(int phase) => phase + 1 < Phases.Length ? Phases[phase + 1].FromStep : Timeline.Steps;

    public FeederLimits FeederLimitsOf(int phase) => _limits[phase].Value;

    /// <summary>Each step's limits under the phase that holds there.</summary>
    public FeederLimits FeederLimits() =>
        new(Spliced(phase => FeederLimitsOf(phase).ImportKw), Spliced(phase => FeederLimitsOf(phase).ExportKw));

    /// <summary>For each step, the value in the series of the phase that holds there.</summary>
    public double[] Spliced(Func<int, double[]> seriesOfPhase) =>
        [
            .. Phases.SelectMany(
                (phase, index) =>
                    new ArraySegment<double>(seriesOfPhase(index), phase.FromStep, EndOf(index) - phase.FromStep)
            ),
        ];

    public CohortHomes HomesOf(int phase, int cohort) => _homes.GetOrAdd((phase, cohort), key =>
        {
            var scenario = Phases[key.Phase].Scenario;
            var homes = Enumerable.Range(Cohorts.FirstHomeOf(key.Cohort), Cohorts.HomesIn(key.Cohort)).ToList();
            var sources = HomeSources.Of(Definition);
            var (setups, setupOfHome) = Distinct(homes.Select(home => sources.SetupOf(scenario, home)));
            var (loads, loadOfHome) = Distinct(homes.Select(sources.LoadOf).OfType<int>());
            var (logs, logOfHome) = Distinct(homes.Select(sources.LogOf).OfType<int>());
            return new(setups, setupOfHome, loads, loads.Length == 0 ? null : loadOfHome)
            {
                Logs = logs,
                LogOfHome = logs.Length == 0 ? null : logOfHome,
            };
        });

    private static (T[] Values, int[] PlaceOfEach) Distinct<T>(IEnumerable<T> items)
        where T : notnull
    {
        var places = new OrderedDictionary<T, int>();
        int[] placeOfEach =
        [
            .. items.Select(item => places.TryAdd(item, places.Count, out var place) ? places.Count - 1 : place),
        ];
        return ([.. places.Keys], placeOfEach);
    }
}

/// <summary>A cohort's distinct setups, loads and logs, and each home's place among them.</summary>
/// <param name="LoadOfHome">Null when the load is generated.</param>
internal sealed record CohortHomes(HomeSetup[] Setups, int[] SetupOfHome, int[] Loads, int[]? LoadOfHome)
{
    public int[] Logs { get; init; } = [];

    /// <summary>Null when trips are sampled.</summary>
    public int[]? LogOfHome { get; init; }

    public HomeSetup this[int index] => Setups[SetupOfHome[index]];
}
