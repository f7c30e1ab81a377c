using Twin.PowerFlow;

namespace Twin.Inputs.Networks.OpenDss;

/// <summary>Makes a transformer of its properties, starting from OpenDSS's defaults.</summary>
internal sealed class DssTransformer
{
    private readonly Coil[] _coils = [new(), new()];
    private int _active;
    private double _xPercent = 7;

    public static Transformer Read(DssObject transformer, DssBuses buses)
    {
        var reader = new DssTransformer();
        transformer.Properties.ForEach(reader.Set);
        return reader.Build(transformer, buses);
    }

    /// <summary>Whether a connection is a delta, and not a wye.</summary>
    public static bool IsDelta(DssToken connection) =>
        connection.Word switch
        {
            ['d', ..] or "ll" => true,
            ['w' or 'y', ..] or "ln" => false,
            _ => throw connection.Refuse("is neither wye nor delta."),
        };

    private void Set(DssToken token)
    {
        switch (token.Name)
        {
            case "phases":
                token.Whole(3, 3, "is not modelled. A transformer has three phases.");
                break;
            case "windings":
                token.Whole(2, 2, "is not modelled. A transformer has two windings.");
                break;
            case "wdg":
                _active = token.Whole(1, 2, "is not modelled. A transformer has two windings.") - 1;
                break;
            case "buses" or "conns" or "kvs" or "kvas" or "taps" or "%rs":
                SetBoth(token);
                break;
            case "xhl" or "x12" or "xscarray":
                _xPercent = token.AtLeastZero();
                break;
            case "%loadloss":
                Array.ForEach(_coils, coil => coil.RPercent = token.AtLeastZero() / 2);
                break;
            case "kva":
                // Two windings share one rating, whichever of them it is written for.
                Array.ForEach(_coils, coil => coil.Kva = token.Positive());
                break;
            default:
                _coils[_active].Set(token.Name, token);
                break;
        }
    }

    private void SetBoth(DssToken token)
    {
        var parts = token.Parts();
        if (parts.Length != 2)
        {
            throw token.Refuse("must give two values, one for each winding. More windings are not modelled.");
        }

        var property = token.Name == "buses" ? "bus" : token.Name![..^1];
        _coils[0].Set(property, parts[0]);
        _coils[1].Set(property, parts[1]);
    }

    private Transformer Build(DssObject transformer, DssBuses buses)
    {
        Winding WindingOf(Coil coil)
        {
            var bus = coil.Bus ?? throw transformer.Refuse("lacks a winding's bus. Give both.");
            var kv = coil.Kv ?? throw transformer.Refuse("lacks a winding's kV. Give both.");
            return new(buses.TerminalOf(bus, 3, hasNeutral: !coil.IsDelta), kv, coil.Tap);
        }

        var primary = _coils[1].Kv > _coils[0].Kv ? _coils[1] : _coils[0];
        var secondary = primary == _coils[0] ? _coils[1] : _coils[0];
        if (secondary.IsDelta)
        {
            throw transformer.Refuse("has a delta secondary, which is not modelled. Homes need an earthed wye.");
        }

        var leads = primary.IsDelta && transformer.Last("leadlag")?.Word is "lead" or "euro";
        return new(transformer.Name, WindingOf(primary), WindingOf(secondary), _coils[0].Kva)
        {
            DeltaPrimary = primary.IsDelta,
            RPercent = primary.RPercent + secondary.RPercent,
            XPercent = _xPercent,
            IronLossPercent = transformer.Last("%noloadloss")?.AtLeastZero() ?? 0,
            MagnetizingPercent = transformer.Last("%imag")?.AtLeastZero() ?? 0,
            ShareBeforeCore = secondary == _coils[1] ? 1 : 0,
            ShiftDegrees = leads ? -60 : 0,
        };
    }

    private sealed class Coil
    {
        public DssToken? Bus { get; private set; }

        public bool IsDelta { get; private set; }

        public double? Kv { get; private set; }

        public double Tap { get; private set; } = 1;

        public double Kva { get; set; } = 1000;

        public double RPercent { get; set; } = 0.2;

        public void Set(string? property, DssToken token)
        {
            switch (property)
            {
                case "bus":
                    Bus = token;
                    break;
                case "conn":
                    IsDelta = DssTransformer.IsDelta(token);
                    break;
                case "kv":
                    Kv = token.Positive();
                    break;
                case "kva":
                    Kva = token.Positive();
                    break;
                case "tap":
                    Tap = token.Positive();
                    break;
                case "%r":
                    RPercent = token.AtLeastZero();
                    break;
                case "rneut" or "xneut" when token.Number() > 0:
                    throw token.Refuse("is not modelled: the neutral is solidly earthed. Remove it.");
            }
        }
    }
}
