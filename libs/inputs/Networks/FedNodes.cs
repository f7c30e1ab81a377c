using Twin.PowerFlow;

namespace Twin.Inputs.Networks;

/// <summary>Which phases of which buses a source reaches, and at what rated voltage.</summary>
internal sealed class FedNodes
{
    // Ratings such as 400 V and 433 V are one level. 11 kV and 22 kV are not.
    private const double SameLevelRatio = 1.25;

    private readonly double[] _baseVolts;
    private readonly bool[] _fed;
    private readonly Queue<int> _waiting = [];

    public FedNodes(
        int buses,
        List<Placed<VoltageSource>> sources,
        List<Placed<Transformer>> transformers,
        List<Placed<Line>> lines
    )
    {
        _baseVolts = new double[buses];
        _fed = new bool[3 * buses];
        var conductors = lines.SelectMany(Conductors).ToLookup(conductor => conductor.From);
        var transformersAt = transformers.ToLookup(unit => unit.Element.Primary.At.Bus);
        foreach (var (source, place) in sources)
        {
            Feed(new Terminal(source.Bus, [1, 2, 3]), source.Kv, place);
        }

        while (_waiting.TryDequeue(out var node))
        {
            var baseVolts = _baseVolts[node / 3];
            foreach (var conductor in conductors[node])
            {
                Feed(conductor.To, baseVolts, conductor.Place);
            }

            foreach (var (unit, place) in transformersAt[node / 3].Where(unit => Feeds(unit.Element.Primary.At)))
            {
                if (!IsSameLevel(BaseVoltsOf(unit.Primary.Kv), baseVolts))
                {
                    throw place.Refuse(
                        $"transformer {Words.Quote(unit.Name)} is rated {unit.Primary.Kv} kV, but is fed at "
                            + $"{KvOf(baseVolts):0.###} kV. Correct its rating or the source's."
                    );
                }

                Feed(unit.Secondary.At, unit.Secondary.Kv, place);
            }
        }
    }

    public bool Reaches(int bus) => _baseVolts[bus] > 0;

    public bool Feeds(Terminal terminal) => terminal.Phases.All(phase => _fed[Branch.NodeOf(terminal.Bus, phase)]);

    /// <summary>The model without its dead buses and conductors, and with each bus's base voltage.</summary>
    public NetworkModel Keep(NetworkModel model)
    {
        var buses = new List<Bus>();
        var newPlace = new int[model.Buses.Length];
        foreach (var (index, bus) in model.Buses.Index().Where(bus => Reaches(bus.Index)))
        {
            newPlace[index] = buses.Count;
            buses.Add(bus with { BaseVolts = _baseVolts[index] });
        }

        Terminal Move(Terminal terminal) => terminal with { Bus = newPlace[terminal.Bus] };
        Winding MoveWinding(Winding winding) => winding with { At = Move(winding.At) };
        var transformers = model
            .Transformers.Where(unit => Feeds(unit.Primary.At))
            .Select(unit => unit with { Primary = MoveWinding(unit.Primary), Secondary = MoveWinding(unit.Secondary) });
        var lines = model
            .Lines.Select(LiveConductors)
            .Where(line => line.From.Phases.Length > 0)
            .Select(line => line with { From = Move(line.From), To = Move(line.To) });
        return new(
            [.. buses],
            [.. model.Sources.Select(source => source with { Bus = newPlace[source.Bus] })],
            [.. transformers],
            [.. lines],
            [.. model.Loads.Select(load => load with { At = Move(load.At) })]
        );
    }

    private static double BaseVoltsOf(double kv) => kv * 1000 / Math.Sqrt(3);

    private static double KvOf(double baseVolts) => baseVolts * Math.Sqrt(3) / 1000;

    private static bool IsSameLevel(double one, double other) =>
        Math.Max(one, other) < SameLevelRatio * Math.Min(one, other);

    private static IEnumerable<(int From, int To, Place Place)> Conductors(Placed<Line> placed)
    {
        var line = placed.Element;
        foreach (var (fromPhase, toPhase) in line.From.Phases.Zip(line.To.Phases))
        {
            var from = Branch.NodeOf(line.From.Bus, fromPhase);
            var to = Branch.NodeOf(line.To.Bus, toPhase);
            yield return (from, to, placed.Place);
            yield return (to, from, placed.Place);
        }
    }

    private Line LiveConductors(Line line)
    {
        int[] live =
        [
            .. Enumerable
                .Range(0, line.From.Phases.Length)
                .Where(conductor => _fed[Branch.NodeOf(line.From.Bus, line.From.Phases[conductor])]),
        ];
        return line with
        {
            From = line.From with { Phases = Array.ConvertAll(live, conductor => line.From.Phases[conductor]) },
            To = line.To with { Phases = Array.ConvertAll(live, conductor => line.To.Phases[conductor]) },
            ROhms = PhaseMatrix.Keep(line.ROhms, live),
            XOhms = PhaseMatrix.Keep(line.XOhms, live),
            BSiemens = line.BSiemens is null ? null : PhaseMatrix.Keep(line.BSiemens, live),
        };
    }

    private void Feed(Terminal terminal, double kv, Place place)
    {
        foreach (var phase in terminal.Phases)
        {
            Feed(Branch.NodeOf(terminal.Bus, phase), BaseVoltsOf(kv), place);
        }
    }

    private void Feed(int node, double baseVolts, Place place)
    {
        var bus = node / 3;
        if (!Reaches(bus))
        {
            _baseVolts[bus] = baseVolts;
        }
        else if (!IsSameLevel(_baseVolts[bus], baseVolts))
        {
            throw place.Refuse(
                $"this joins {KvOf(baseVolts):0.###} kV to {KvOf(_baseVolts[bus]):0.###} kV without a "
                    + "transformer. Correct its buses."
            );
        }

        if (!_fed[node])
        {
            _fed[node] = true;
            _waiting.Enqueue(node);
        }
    }
}
