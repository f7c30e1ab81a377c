using Twin.Kernel;
using Twin.PowerFlow;

namespace Twin.Inputs.Networks;

/// <summary>An element, and where the file defines it.</summary>
internal sealed record Placed<T>(T Element, Place Place);

/// <summary>Gathers what a reader finds, within the limits, and makes of it a network that can be solved.</summary>
internal sealed class NetworkBuilder(string fileName)
{
    private readonly List<Bus> _buses = [];
    private readonly List<Placed<VoltageSource>> _sources = [];
    private readonly List<Placed<Transformer>> _transformers = [];
    private readonly List<Placed<Line>> _lines = [];
    private readonly List<Placed<Load>> _loads = [];
    private readonly List<(int From, int To)> _openLinks = [];

    public List<string> Warnings { get; } = [];

    public int AddBus(string name, MapPoint? position, Place place)
    {
        Append(_buses, new(name, 0, position), NetworkLimits.Buses, "buses", place);
        return _buses.Count - 1;
    }

    public void Add(VoltageSource source, Place place)
    {
        if (_sources.Exists(other => other.Element.Bus == source.Bus))
        {
            throw place.Refuse(
                $"source {Words.Quote(source.Name)} is on a bus that has one already. Keep one of them."
            );
        }

        Append(_sources, new(source, place), NetworkLimits.Sources, "sources", place);
    }

    public void Add(Transformer transformer, Place place)
    {
        if (double.Hypot(transformer.RPercent, transformer.XPercent) < 1e-6)
        {
            throw place.Refuse($"transformer {Words.Quote(transformer.Name)} has no impedance. Give it its reactance.");
        }

        Append(_transformers, new(transformer, place), NetworkLimits.Transformers, "transformers", place);
    }

    public void Add(Line line, Place place)
    {
        if (line.From.Bus == line.To.Bus)
        {
            throw place.Refuse($"line {Words.Quote(line.Name)} begins and ends at the same bus. Correct one end.");
        }

        Append(_lines, new(line, place), NetworkLimits.Lines, "lines", place);
    }

    public void Add(Load load, Place place) => Append(_loads, new(load, place), NetworkLimits.Loads, "loads", place);

    /// <summary>An open switch or an element out of service, beyond which the network may be dead on purpose.</summary>
    public void AddOpenLink(int from, int to) => _openLinks.Add((from, to));

    public void NoteSwitchedOff(IEnumerable<string> generators) =>
        Note("these generators and batteries are off, since each home brings its own", generators);

    public void NoteConstantPower(IEnumerable<string> loads) =>
        Note("these loads draw constant power, whatever their model says", loads);

    public NetworkModel Build()
    {
        var file = new Place(fileName, 0);
        if (_sources.Count == 0)
        {
            throw file.Refuse("the network has no source in service. Add one.");
        }

        if (_loads.Count == 0)
        {
            throw file.Refuse("the network has no load in service, so there is nowhere to put a home. Add its loads.");
        }

        var fed = new FedNodes(_buses.Count, _sources, _transformers, _lines);
        RefuseIslands(fed);
        var model = fed.Keep(new([.. _buses], Of(_sources), Of(_transformers), Of(_lines), Of(_loads)));
        var loops = model.Lines.Length + model.Transformers.Length - model.Buses.Length + 1;
        var pairs = model.Lines.DistinctBy(line => (line.From.Bus, line.To.Bus)).Count();
        if (loops - (model.Lines.Length - pairs) > NetworkLimits.Loops)
        {
            throw file.Refuse(
                $"the network has more than {NetworkLimits.Loops} loops. Open its ties.",
                Refusal.OverLimit
            );
        }

        RefuseUnsolvable(model, file);
        return model;
    }

    private static T[] Of<T>(List<Placed<T>> placed) => [.. placed.Select(each => each.Element)];

    private static void Append<T>(List<T> list, T item, int most, string plural, Place place)
    {
        if (list.Count == most)
        {
            throw place.Refuse(
                $"the network has more than {most:N0} {plural}. Give one street or substation at a time.",
                Refusal.OverLimit
            );
        }

        list.Add(item);
    }

    private static void RefuseUnsolvable(NetworkModel model, Place file)
    {
        var volts = new Circuit(model, null).NoLoadVolts;
        foreach (var load in model.Loads)
        {
            var bus = model.Buses[load.At.Bus];
            var perUnit = load.At.Phases.Select(phase =>
                volts[Branch.NodeOf(load.At.Bus, phase)].Magnitude / bus.BaseVolts
            );
            if (!perUnit.All(share => share is > 0.4 and < 2))
            {
                throw file.Refuse(
                    $"even unloaded, bus {Words.Quote(bus.Name)} is far from its rated {bus.BaseVolts:0} V. "
                        + "Look for a short circuit between phases, or for impedances in the wrong unit."
                );
            }
        }
    }

    private void RefuseIslands(FedNodes fed)
    {
        if (_loads.Find(load => !fed.Feeds(load.Element.At)) is { } dark)
        {
            var bus = Words.Quote(_buses[dark.Element.At.Bus].Name);
            throw dark.Place.Refuse(
                $"load {Words.Quote(dark.Element.Label())} is on an island: no source reaches its phases at "
                    + $"bus {bus}. Connect it, or take it out of service."
            );
        }

        List<Placed<(string Name, int Bus)>> dead =
        [
            .. _lines
                .Where(line => !fed.Reaches(line.Element.From.Bus))
                .Select(line => new Placed<(string, int)>((line.Element.Name, line.Element.From.Bus), line.Place)),
            .. _transformers
                .Where(unit => !fed.Feeds(unit.Element.Primary.At))
                .Select(unit => new Placed<(string, int)>(
                    (unit.Element.Name, unit.Element.Primary.At.Bus),
                    unit.Place
                )),
        ];
        if (dead.Count == 0)
        {
            return;
        }

        var switchedOff = BusesBehindOpenLinks(fed);
        if (dead.Find(each => !switchedOff.Contains(each.Element.Bus)) is { } stray)
        {
            throw stray.Place.Refuse(
                $"{Words.Quote(stray.Element.Name)} is on an island: no source reaches it. Connect it, or take "
                    + "it out of service."
            );
        }

        Note(
            "these lie dead behind open switches, and are left out",
            dead.Select(each => Words.Quote(each.Element.Name))
        );
    }

    private void Note(string what, IEnumerable<string> names)
    {
        var listed = Words.List(names, most: 8);
        if (listed.Length > 0)
        {
            Warnings.Add($"{fileName}: {what}: {listed}.");
        }
    }

    private HashSet<int> BusesBehindOpenLinks(FedNodes fed)
    {
        var links = _openLinks
            .Concat(_lines.Select(line => (From: line.Element.From.Bus, To: line.Element.To.Bus)))
            .Concat(
                _transformers.Select(unit => (From: unit.Element.Primary.At.Bus, To: unit.Element.Secondary.At.Bus))
            )
            .SelectMany(link => new[] { link, (From: link.To, To: link.From) })
            .ToLookup(link => link.From, link => link.To);
        var waiting = new Queue<int>(Enumerable.Range(0, _buses.Count).Where(fed.Reaches));
        var behind = new HashSet<int>();
        while (waiting.TryDequeue(out var bus))
        {
            foreach (var next in links[bus].Where(next => !fed.Reaches(next) && behind.Add(next)))
            {
                waiting.Enqueue(next);
            }
        }

        return behind;
    }
}
