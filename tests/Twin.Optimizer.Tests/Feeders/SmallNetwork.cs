using Twin.Contracts;
using Twin.Kernel;
using Twin.PowerFlow;

namespace Twin.Optimizer.Tests;

/// <summary>A transformer to 416 V, and a tree of cables with one home at the end of each.</summary>
internal sealed class SmallNetwork(double kva)
{
    private const int FirstHomeBus = 2;

    private static readonly int[] AllPhases = [1, 2, 3];

    private readonly List<Line> _lines = [];
    private readonly List<Load> _loads = [];

    /// <summary>Whether the network carries a step of these homes, judged as the network's service judges it.</summary>
    public static bool Carries(Street street, StepFacts[] homes, Func<StepFacts, int, double> netKwh)
    {
        var network = ReducedNetwork.For(street.Network!);
        var flow = new FlowSolver(network);
        return flow.Solve(
                [.. homes.Select((facts, home) => netKwh(facts, home) / street.StepHours)],
                [.. homes.Select(facts => facts.LoadKwh / street.StepHours * network.KvarPerKw)]
            ) && !network.Gauges.Index().Any(gauge => gauge.Item.IsPassedBy(flow.Readings[gauge.Index]));
    }

    /// <param name="behindHome">The home at which its cable starts, or -1 for the transformer.</param>
    public SmallNetwork AddHome(int behindHome, double ohms, int[] phases, double? ratedAmps = null)
    {
        var bus = FirstHomeBus + _loads.Count;
        _lines.Add(
            new(
                $"cable{_loads.Count}",
                new(FirstHomeBus + behindHome, AllPhases),
                new(bus, AllPhases),
                PhaseMatrix.FromSequences(ohms, 3 * ohms, 3),
                PhaseMatrix.FromSequences(ohms / 5, ohms / 4, 3)
            )
            {
                RatedAmps = ratedAmps,
            }
        );
        _loads.Add(new($"home{_loads.Count}", null, new(bus, phases)));
        return this;
    }

    public NetworkOrder Order(NetworkSettings settings)
    {
        static Bus At(int bus) => new($"bus{bus}", (bus == 0 ? 11_000 : 416) / Math.Sqrt(3), null);

        var transformer = new Transformer("transformer", new(new(0, AllPhases), 11), new(new(1, AllPhases), 0.416), kva)
        {
            DeltaPrimary = true,
            RPercent = 1,
            XPercent = 4,
        };
        var model = new NetworkModel(
            [.. Enumerable.Range(0, FirstHomeBus + _loads.Count).Select(At)],
            [
                new("source", 0, 11, 1)
                {
                    R1Ohms = 0.01,
                    X1Ohms = 0.05,
                    R0Ohms = 0.01,
                    X0Ohms = 0.05,
                },
            ],
            [transformer],
            [.. _lines],
            [.. _loads]
        );
        return new(PackedNetwork.Pack(model), settings);
    }
}
