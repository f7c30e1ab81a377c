using System.Numerics;

namespace Twin.PowerFlow;

/// <summary>
/// The distinct nodes that loads draw from. Where every load and line is balanced, the first phase stands for all
/// three, which makes the flow nine times cheaper.
/// </summary>
internal sealed class LoadPoints
{
    private static readonly Complex Lag = new(-0.5, -Math.Sqrt(3) / 2);

    public LoadPoints(NetworkModel model)
    {
        IsBalanced =
            model.Loads.All(load => load.At.Phases.Length == 3)
            && model.Lines.All(IsBalancedLine)
            && model.Transformers.All(unit => IsInOrder(unit.Primary.At) && IsInOrder(unit.Secondary.At));

        var pointOfNode = new Dictionary<int, int>();
        var points = new List<LoadPoint>();
        OfLoad = new int[model.Loads.Length][];
        foreach (var (index, load) in model.Loads.Index())
        {
            var phases = IsBalanced ? [1] : load.At.Phases;
            foreach (var phase in phases)
            {
                var node = Branch.NodeOf(load.At.Bus, phase);
                if (pointOfNode.TryAdd(node, points.Count))
                {
                    points.Add(new(node, phase, index));
                }
            }

            OfLoad[index] = Array.ConvertAll(phases, phase => pointOfNode[Branch.NodeOf(load.At.Bus, phase)]);
        }

        All = [.. points];
    }

    public bool IsBalanced { get; }

    public LoadPoint[] All { get; }

    /// <summary>For each load, its places in <see cref="All"/>.</summary>
    public int[][] OfLoad { get; }

    /// <summary>The currents at the nodes, when one is drawn at a point.</summary>
    public IEnumerable<(int Node, Complex Amps)> Drawing(int point, Complex amps)
    {
        var node = All[point].Node;
        return IsBalanced ? [(node, amps), (node + 1, amps * Lag), (node + 2, amps * Lag * Lag)] : [(node, amps)];
    }

    private static bool IsInOrder(Terminal terminal) => terminal.Phases is [1, 2, 3];

    private static bool IsBalancedLine(Line line) =>
        IsInOrder(line.From)
        && IsInOrder(line.To)
        && PhaseMatrix.IsBalanced(line.ROhms)
        && PhaseMatrix.IsBalanced(line.XOhms)
        && (line.BSiemens is null || PhaseMatrix.IsBalanced(line.BSiemens));
}

internal sealed record LoadPoint(int Node, int Phase, int FirstLoad);
