using Twin.Contracts;
using Twin.Definitions;
using Twin.Kernel;
using Twin.PowerFlow;

namespace Twin.Reports;

/// <summary>
/// A feeder's whole network in one step. A run stores the voltages at its homes; those at every other bus are solved
/// again here, from the same sealed flows.
/// </summary>
/// <param name="Volts">
/// For each bus and phase, to neutral. Null off low voltage, and where a phase is absent or dead.
/// </param>
/// <param name="LineLoadingPct">For each line; null where it has no rating.</param>
/// <param name="HomeKw">Each home's net import.</param>
/// <param name="HomeVolts">For each home, the lowest and highest on its own phases, as stored.</param>
internal sealed record NetworkStep(
    string Summary,
    double MinVolts,
    double MaxVolts,
    double?[][] Volts,
    double?[] LineLoadingPct,
    double[] HomeKw,
    double?[][] HomeVolts
)
{
    /// <param name="step">Counted from the run's first.</param>
    /// <param name="homes">The feeder's events of that step's day.</param>
    public static NetworkStep Of(Run run, int step, HomeDay[] homes)
    {
        var settings = run.Phases[run.PhaseAt(step)].Scenario.Network;
        var network = ReducedNetwork.For(new(run.Inputs.Network!, settings));
        var model = network.Model;
        var inDay = step - run.Timeline.FirstStepOf(run.Timeline.DayOf(step));
        var hours = run.Timeline.StepHours;
        var flows = Array.ConvertAll(homes, home => Flows.Of(home.Steps[inDay]));
        var kw = Array.ConvertAll(flows, flow => (flow.ImportKwh - flow.ExportKwh) / hours);
        var kvar = Array.ConvertAll(homes, home => home.Steps[inDay].LoadKwh / hours * network.KvarPerKw);
        var dead = new NetworkStep(
            "An outage: the network has no power.",
            settings.MinVolts,
            settings.MaxVolts,
            Array.ConvertAll(model.Buses, _ => new double?[3]),
            new double?[model.Lines.Length],
            Array.ConvertAll(kw, each => Math.Round(each, 2)),
            Array.ConvertAll(homes, home => StoredVolts(home, inDay))
        );
        if (run.Outages.Any(outage => outage.From <= step && step < outage.To))
        {
            return dead;
        }

        var solver = new FlowSolver(network);
        if (!solver.Solve(kw, kvar))
        {
            return dead with
            {
                Summary = $"The network cannot carry these {Phrases.Kw(kw.Sum())}: the flow has no solution.",
            };
        }

        var nodeVolts = solver.NodeVolts();
        double? VoltsAt(int bus, int phase)
        {
            var volts = nodeVolts[Branch.NodeOf(bus, phase)].Magnitude;
            var isShown = volts > 1 && model.Buses[bus].BaseVolts <= NetworkLimits.LowVoltageBaseVolts;
            return isShown ? Math.Round(volts, 1) : null;
        }

        return dead with
        {
            Summary = Say(solver, homes.Length, kw.Sum()),
            Volts = [.. model.Buses.Select(double?[] (_, bus) => [VoltsAt(bus, 1), VoltsAt(bus, 2), VoltsAt(bus, 3)])],
            LineLoadingPct = [.. LineFlow.Of(network, nodeVolts).Select(line => Rounded(line.LoadingPercent))],
        };
    }

    private static double?[] StoredVolts(HomeDay home, int step)
    {
        var least = Rounded(StepValues.MinVolts.At(home.Values, step));
        var most = Rounded(StepValues.MaxVolts.At(home.Values, step));
        return least == most ? [least] : [least, most];
    }

    private static double? Rounded(double? number) => number is { } known ? Math.Round(known, 1) : null;

    private static string Say(FlowSolver solver, int homes, double netKw)
    {
        var volts = Enumerable
            .Range(0, homes)
            .SelectMany(solver.Network.VoltageGaugesOf)
            .Select(gauge => solver.Readings[gauge])
            .ToList();
        return $"Homes have {Phrases.Number(volts.Min(), 1)} to {Phrases.Number(volts.Max(), 1)} V. "
            + $"They {(netKw < 0 ? "export" : "import")} {Phrases.Kw(Math.Abs(netKw))}, "
            + $"and the network loses {Phrases.Kw(solver.LossesKw)}.";
    }
}
