using System.Numerics;

namespace Twin.PowerFlow;

/// <summary>
/// The factors of a nodal admittance matrix. Nodes with the fewest neighbours are eliminated first, so a radial network
/// is taken apart from its leaves and its factors are no larger than itself.
/// </summary>
internal sealed class SparseLu
{
    private readonly List<Pivot> _pivots = [];

    /// <summary>A node that no branch touches is left out, and its voltage is always zero.</summary>
    public SparseLu(int nodes, IEnumerable<Branch> branches)
    {
        var rows = Assemble(nodes, branches);
        var waiting = new PriorityQueue<int, (int Neighbours, int Node)>();
        for (var node = 0; node < nodes; node++)
        {
            if (rows[node].Count > 0)
            {
                waiting.Enqueue(node, (rows[node].Count, node));
            }
        }

        while (waiting.TryDequeue(out var node, out var queuedWith))
        {
            // A node is queued anew whenever its row changes, which leaves stale entries behind.
            if (rows[node].Count != queuedWith.Neighbours)
            {
                continue;
            }

            var pivot = Eliminate(node, rows);
            _pivots.Add(pivot);
            foreach (var link in pivot.Links)
            {
                waiting.Enqueue(link.Node, (rows[link.Node].Count, link.Node));
            }
        }
    }

    /// <summary>Turns the currents injected at the nodes into their voltages, in place.</summary>
    public void Solve(Complex[] values)
    {
        foreach (var pivot in _pivots)
        {
            var amps = values[pivot.Node];
            if (amps == Complex.Zero)
            {
                continue;
            }

            foreach (var link in pivot.Links)
            {
                values[link.Node] -= link.Lower * amps;
            }
        }

        for (var place = _pivots.Count - 1; place >= 0; place--)
        {
            var pivot = _pivots[place];
            var amps = values[pivot.Node];
            foreach (var link in pivot.Links)
            {
                amps -= link.Upper * values[link.Node];
            }

            values[pivot.Node] = amps * pivot.Ohms;
        }
    }

    private static Dictionary<int, Complex>[] Assemble(int nodes, IEnumerable<Branch> branches)
    {
        Dictionary<int, Complex>[] rows = [.. Enumerable.Range(0, nodes).Select(_ => new Dictionary<int, Complex>())];
        foreach (var branch in branches)
        {
            for (var row = 0; row < branch.Nodes.Length; row++)
            {
                var cells = rows[branch.Nodes[row]];
                for (var column = 0; column < branch.Nodes.Length; column++)
                {
                    var node = branch.Nodes[column];
                    cells[node] = cells.GetValueOrDefault(node) + branch.Siemens[row, column];
                }
            }
        }

        return rows;
    }

    private static Pivot Eliminate(int node, Dictionary<int, Complex>[] rows)
    {
        var row = rows[node];
        row.Remove(node, out var diagonal);
        var ohms = 1 / diagonal;
        int[] neighbours = [.. row.Keys];
        Array.Sort(neighbours);
        var links = Array.ConvertAll(neighbours, other => new Link(other, rows[other][node] * ohms, row[other]));
        foreach (var below in links)
        {
            var cells = rows[below.Node];
            cells.Remove(node);
            foreach (var beside in links)
            {
                cells[beside.Node] = cells.GetValueOrDefault(beside.Node) - (below.Lower * beside.Upper);
            }
        }

        row.Clear();
        return new(node, ohms, links);
    }

    private readonly record struct Pivot(int Node, Complex Ohms, Link[] Links);

    private readonly record struct Link(int Node, Complex Lower, Complex Upper);
}
