using Twin.PowerFlow;

namespace Twin.Inputs.Networks.OpenDss;

/// <summary>Reads the network that an OpenDSS script defines.</summary>
internal static class DssReader
{
    public static void Read(string master, string text, NetworkFolder folder, NetworkBuilder builder)
    {
        var script = new DssScript(folder, builder.Warnings);
        script.Run(master, text);
        var objects = script.Objects;
        if (!objects.Of(DssClass.Vsource).Any())
        {
            throw new Place(master, 0).Refuse(
                "it defines no Circuit. Give an OpenDSS master file, or a JSON file that pandapower wrote."
            );
        }

        var buses = new DssBuses(builder, script.Positions);
        foreach (var source in objects.Of(DssClass.Vsource).Where(source => source.IsInService))
        {
            builder.Add(DssSource.Read(source, buses), source.Place);
        }

        foreach (var transformer in objects.Of(DssClass.Transformer).Where(transformer => transformer.IsInService))
        {
            builder.Add(DssTransformer.Read(transformer, buses), transformer.Place);
        }

        foreach (var line in objects.Of(DssClass.Line))
        {
            if (line.IsInService)
            {
                builder.Add(DssLine.Read(line, buses, script.Hertz), line.Place);
            }
            else
            {
                builder.AddOpenLink(buses.BusOf(line.Required("bus1")), buses.BusOf(line.Required("bus2")));
            }
        }

        var loads = objects.Of(DssClass.Load).Where(load => load.IsInService).ToList();
        loads.ForEach(load => builder.Add(LoadOf(load, buses), load.Place));
        builder.NoteSwitchedOff(script.SwitchedOff);
        builder.NoteConstantPower(
            loads.Where(load => (load.Last("model")?.Number() ?? 1) != 1).Select(load => Words.Quote(load.Name))
        );
    }

    private static Load LoadOf(DssObject load, DssBuses buses)
    {
        if (load.Last("conn") is { } connection && DssTransformer.IsDelta(connection))
        {
            throw connection.Refuse($"is not modelled for load {Words.Quote(load.Name)}. Connect it to the neutral.");
        }

        var phases = load.Last("phases")?.Whole(1, 3, "is not modelled. A load has one, two or three phases.") ?? 3;
        return new(load.Name, null, buses.TerminalOf(load.Required("bus1"), phases, hasNeutral: true));
    }
}
