using Twin.PowerFlow;

namespace Twin.Reports;

/// <summary>A network laid out for drawing: on its own map where the file has one, and otherwise as a tree.</summary>
/// <param name="HomeBuses">For each load.</param>
internal sealed record NetworkMap(
    bool IsToScale,
    MapBus[] Buses,
    MapLine[] Lines,
    int[] TransformerBuses,
    int[] HomeBuses
)
{
    // A map may lack a few buses, such as the source's.
    private const double LeastShareMapped = 0.8;

    public static NetworkMap Of(NetworkModel model)
    {
        var walk = WalkFromSources(model);
        var isToScale = model.Buses.Count(bus => bus.Position is not null) >= LeastShareMapped * model.Buses.Length;
        var positions = isToScale ? OnItsMap(model, walk) : AsTree(walk);
        var buses = walk.OrderBy(reached => reached.Bus)
            .Select(reached => new MapBus(
                model.Buses[reached.Bus].Name,
                positions[reached.Bus].X,
                positions[reached.Bus].Y,
                Math.Round(reached.Metres, 1)
            ));
        return new(
            isToScale,
            [.. buses],
            Array.ConvertAll(model.Lines, line => new MapLine(line.Name, line.From.Bus, line.To.Bus)),
            Array.ConvertAll(model.Transformers, unit => unit.Secondary.At.Bus),
            Array.ConvertAll(model.Loads, load => load.At.Bus)
        );
    }

    /// <summary>Every bus by its shortest way, each after its parent.</summary>
    private static List<Reached> WalkFromSources(NetworkModel model)
    {
        var linesAt = model
            .Lines.SelectMany(line => new[] { line, line with { From = line.To, To = line.From } })
            .ToLookup(line => line.From.Bus);
        var transformersAt = model.Transformers.ToLookup(unit => unit.Primary.At.Bus);
        var waiting = new PriorityQueue<Reached, double>(
            model.Sources.Select(source => (new Reached(source.Bus, Parent: null, Metres: 0), 0.0))
        );
        var walk = new List<Reached>();
        var seen = new HashSet<int>();
        while (waiting.TryDequeue(out var reached, out _))
        {
            if (!seen.Add(reached.Bus))
            {
                continue;
            }

            walk.Add(reached);
            foreach (var line in linesAt[reached.Bus])
            {
                var metres = reached.Metres + line.LengthMetres;
                waiting.Enqueue(new(line.To.Bus, reached.Bus, metres), metres);
            }

            foreach (var unit in transformersAt[reached.Bus])
            {
                waiting.Enqueue(new(unit.Secondary.At.Bus, reached.Bus, Metres: 0), 0);
            }
        }

        return walk;
    }

    private static MapPoint[] OnItsMap(NetworkModel model, List<Reached> walk)
    {
        var first = walk.Select(reached => model.Buses[reached.Bus].Position).OfType<MapPoint>().First();
        var positions = new MapPoint[walk.Count];
        foreach (var reached in walk)
        {
            var ofParent = reached.Parent is { } parent ? positions[parent] : first;
            positions[reached.Bus] = model.Buses[reached.Bus].Position ?? ofParent;
        }

        return positions;
    }

    /// <summary>Distance runs to the right, and each end of a branch has a row of its own.</summary>
    private static MapPoint[] AsTree(List<Reached> walk)
    {
        var children = walk.ToLookup(reached => reached.Parent);
        var leastStep = Math.Max(walk.Max(reached => reached.Metres), 1) / Math.Max(walk.Count, 50);
        var positions = new MapPoint[walk.Count];
        var waiting = new Stack<Reached>(children[null]);
        var row = 0;
        while (waiting.TryPop(out var reached))
        {
            var leftmost = reached.Parent is { } parent ? positions[parent].X + leastStep : 0;
            positions[reached.Bus] = new(Math.Max(reached.Metres, leftmost), -row);
            row += children[reached.Bus].Any() ? 0 : 1;
            foreach (var child in children[reached.Bus])
            {
                waiting.Push(child);
            }
        }

        return positions;
    }

    /// <param name="Metres">Along the lines, from the transformer or source that feeds it.</param>
    private sealed record Reached(int Bus, int? Parent, double Metres);
}

/// <param name="Metres">Along the lines, from the transformer or source that feeds it.</param>
internal sealed record MapBus(string Name, double X, double Y, double Metres);

internal sealed record MapLine(string Name, int From, int To);
