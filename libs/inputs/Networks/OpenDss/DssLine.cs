using Twin.PowerFlow;

namespace Twin.Inputs.Networks.OpenDss;

/// <summary>Makes a line of its properties, which take effect in the order in which they are written.</summary>
internal sealed class DssLine(double hertz)
{
    private const double SwitchLength = 0.001;

    private DssImpedance _impedance = new(hertz);
    private double _length = 1;
    private double? _metresPerUnit;
    private bool _isGiven;
    private bool _isSwitch;

    public static Line Read(DssObject line, DssBuses buses, double hertz)
    {
        var reader = new DssLine(hertz);
        line.Properties.ForEach(reader.Set);
        return reader.Build(line, buses);
    }

    private void Set(DssToken token)
    {
        switch (token.Name)
        {
            case "linecode":
                _impedance = new(hertz);
                Array.ForEach(token.Referent, _impedance.Set);
                _isGiven = true;
                break;
            case "length":
                _length = token.AtLeastZero();
                break;
            case "units":
                _metresPerUnit = DssImpedance.MetresIn(token);
                break;
            case "switch" when token.YesOrNo():
                _impedance.MakeSwitch();
                _length = SwitchLength;
                _isSwitch = true;
                TakeOwnValues(token);
                break;
            case "geometry" or "spacing" or "wires" or "cncables" or "tscables":
                throw token.Refuse("is not modelled. Give the line a LineCode, or its impedances.");
            case var _ when DssImpedance.IsValue(token):
                _impedance.Set(token);
                TakeOwnValues(token);
                break;
            default:
                _impedance.Set(token);
                break;
        }
    }

    /// <summary>A line's own values are for each unit of its own length, so nothing is converted.</summary>
    private void TakeOwnValues(DssToken token)
    {
        _impedance.Set(token with { Name = "units", Text = "none" });
        _metresPerUnit = token.Name == "switch" ? null : _metresPerUnit;
        _isGiven = true;
    }

    private Line Build(DssObject line, DssBuses buses)
    {
        if (!_isGiven)
        {
            throw line.Refuse("has no impedance. Give it a LineCode, or R1, X1, R0 and X0.");
        }

        if (_impedance.Conductors > 3)
        {
            throw line.Refuse("has an explicit neutral, which is not modelled. End its LineCode with Kron=yes.");
        }

        var from = buses.TerminalOf(line.Required("bus1"), _impedance.Conductors, hasNeutral: false);
        var to = buses.TerminalOf(line.Required("bus2"), _impedance.Conductors, hasNeutral: false);
        var units = _length * ((_metresPerUnit / _impedance.MetresPerUnit) ?? 1);
        double[] Whole(double[] perUnit) => Array.ConvertAll(perUnit, value => value * units);
        var susceptance = Whole(_impedance.BSiemens);
        return new(line.Name, from, to, Whole(_impedance.ROhms), Whole(_impedance.XOhms))
        {
            BSiemens = susceptance.ContainsAnyExcept(0) ? susceptance : null,
            LengthMetres = _isSwitch ? 0 : _length * (_metresPerUnit ?? _impedance.MetresPerUnit ?? 1000),
            RatedAmps = _impedance.RatedAmps,
        };
    }
}
