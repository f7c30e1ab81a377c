using System.Numerics;

namespace Twin.PowerFlow;

/// <summary>One solved power flow, in full.</summary>
/// <param name="VBaseVolts">What the first load's voltage is a share of; each load's own bus has its base.</param>
/// <param name="MaxLine">The line with the highest current; null in a network without lines.</param>
/// <param name="MaxLineLoadingPercent">The highest current over its line's rating; null where no line has one.</param>
internal sealed record Snapshot(
    double VBaseVolts,
    TransformerFlow[] Transformers,
    double LossesKw,
    double LineLossesKw,
    double MaxLineAmps,
    string? MaxLine,
    double? MaxLineLoadingPercent,
    LoadFlow[] Loads
)
{
    /// <summary>Null where the network cannot carry these loads.</summary>
    public static Snapshot? Solve(ReducedNetwork network, double[] kw, double[] kvar)
    {
        var solver = new FlowSolver(network);
        if (!solver.Solve(kw, kvar))
        {
            return null;
        }

        var model = network.Model;
        var volts = solver.NodeVolts();
        var lines = LineFlow.Of(network, volts).Where(flow => !flow.Line.IsCoupler).ToList();
        var mostAmps = lines.Select(flow => flow.Amps).DefaultIfEmpty().Max();
        var lineLossesKw = lines.Sum(flow => flow.LossKw);
        TransformerFlow[] transformers =
        [
            .. model.Transformers.Zip(network.Circuit.Transformers, (unit, branch) =>
                TransformerFlow.Of(unit, branch, volts)
            ),
        ];
        return new(
            model.Buses[model.Loads[0].At.Bus].BaseVolts,
            transformers,
            lineLossesKw + transformers.Sum(flow => flow.HvKw - flow.LvKw),
            lineLossesKw,
            mostAmps,
            // Lines in series differ only by rounding, so the first of them is named.
            lines.Find(flow => flow.Amps > mostAmps - 1e-5)?.Line.Name,
            lines.Max(flow => flow.LoadingPercent),
            [.. model.Loads.Select((load, home) => LoadFlow.Of(load, model, new(kw[home], kvar[home]), volts))]
        );
    }
}

/// <summary>Power flows in at the primary (hv) and out of the secondary (lv).</summary>
internal sealed record TransformerFlow(string Name, double[] LvAmps, double RatedAmps)
{
    public double HvKw { get; init; }

    public double HvKvar { get; init; }

    public double HvKva => double.Hypot(HvKw, HvKvar);

    public double LvKw { get; init; }

    public double LvKvar { get; init; }

    public double LvKva => double.Hypot(LvKw, LvKvar);

    public static TransformerFlow Of(Transformer transformer, Branch branch, Complex[] volts)
    {
        var into = branch.KvaInto(..3, volts);
        var outOf = -branch.KvaInto(3.., volts);
        double[] amps = [.. Enumerable.Range(3, 3).Select(place => Complex.Abs(branch.AmpsInto(place, volts)))];
        return new(transformer.Name, amps, transformer.RatedAmps())
        {
            HvKw = into.Real,
            HvKvar = into.Imaginary,
            LvKw = outOf.Real,
            LvKvar = outOf.Imaginary,
        };
    }
}

/// <param name="Amps">The highest, over its conductors and both its ends.</param>
internal sealed record LineFlow(Line Line, double Amps, double? LoadingPercent, double LossKw)
{
    public static IEnumerable<LineFlow> Of(ReducedNetwork network, Complex[] volts)
    {
        foreach (var (line, branch) in network.Model.Lines.Zip(network.Circuit.Lines))
        {
            var amps = Enumerable
                .Range(0, branch.Nodes.Length)
                .Max(place => Complex.Abs(branch.AmpsInto(place, volts)));
            var ratedAmps = Probes.RatedAmps(network.Model, line, network.Settings);
            yield return new(line, amps, 100 * amps / ratedAmps, branch.KvaInto(.., volts).Real);
        }
    }
}

/// <param name="VPu">For each of its phases, to the neutral, over its bus's base.</param>
internal sealed record LoadFlow(
    int? Index,
    string? Name,
    string Bus,
    int[] Phases,
    double Kw,
    double Kvar,
    double[] VPu
)
{
    /// <summary>For each of its phases, to the neutral.</summary>
    public double[] Volts { get; init; } = [];

    public static LoadFlow Of(Load load, NetworkModel model, Complex kva, Complex[] volts)
    {
        var bus = model.Buses[load.At.Bus];
        var perUnit = Array.ConvertAll(load.At.Phases, phase =>
            Complex.Abs(volts[Branch.NodeOf(load.At.Bus, phase)]) / bus.BaseVolts
        );
        return new(load.Index, load.Name, bus.Name, load.At.Phases, kva.Real, kva.Imaginary, perUnit)
        {
            Volts = Array.ConvertAll(perUnit, share => share * bus.BaseVolts),
        };
    }
}
