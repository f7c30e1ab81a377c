using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Tariffs;

/// <summary>A tariff's part, with its VAT settled and its prices in euros.</summary>
internal sealed class Charge
{
    // A price or a peak that equals a threshold may miss it in the last bits, after a change of unit or a sum.
    private const double SpotToleranceEur = 1e-11;
    private const double StepToleranceKw = 1e-9;

    private readonly double _unitsPerEur;
    private readonly double _spotFactor;
    private readonly double _eurPerKwh;
    private readonly double _minEur;
    private readonly double _maxEur;
    private readonly double _spotFromEur;

    public Charge(TariffPart part, int index, double tariffVat, double unitsPerEur)
    {
        Part = part;
        Index = index;
        Vat = part.Vat ?? (part.Kind == PartKind.Export ? 0 : tariffVat);
        VatFactor = part.VatIncluded == true ? 1 : 1 + Vat;
        _unitsPerEur = unitsPerEur;
        _spotFactor = part.Spot ?? 0;
        _eurPerKwh = (part.PerKwh ?? 0) / unitsPerEur;
        _minEur = part.Min / unitsPerEur ?? double.NegativeInfinity;
        _maxEur = part.Max / unitsPerEur ?? double.PositiveInfinity;
        _spotFromEur = (part.SpotFrom / unitsPerEur) - SpotToleranceEur ?? double.NegativeInfinity;
        Steps = [.. part.Steps.Select(step => new PeakStep(step.FromKw, WithVatEur(step.PerMonth)))];
    }

    public TariffPart Part { get; }

    /// <summary>Its place among the tariff's parts.</summary>
    public int Index { get; }

    public string Name => Part.Name ?? Names.Of(Part.Kind);

    public double Vat { get; }

    /// <summary>Turns a price as written into one with VAT.</summary>
    public double VatFactor { get; }

    public bool HoldsAlways => Part.When.Count == 0 && Part.Unless.Count == 0;

    public bool FollowsSpot => _spotFactor != 0 || Part.SpotFrom is not null;

    /// <summary>With VAT, like <see cref="EurPerKw"/> and <see cref="Steps"/>.</summary>
    public double EurPerMonth => WithVatEur(Part.PerMonth ?? 0);

    public double EurPerKw => WithVatEur(Part.PerKw ?? 0);

    public PeakStep[] Steps { get; }

    public int PeakMinutes => Part.Minutes ?? 60;

    /// <summary>How many days make a month's mean peak.</summary>
    public int PeakDays => Part.Peaks ?? 1;

    public double LeastKw => Part.LeastKw ?? 0;

    /// <summary>Where the part stands, for messages.</summary>
    public static string KeyOf(TariffPart part, int index) =>
        part.Name is null ? $"tariff.parts[{index}]" : $"tariff.parts[{index}] ({part.Name})";

    public bool Prices(Direction direction) =>
        direction switch
        {
            Direction.Import => Part.Kind == PartKind.Import,
            Direction.PvExport => Part is { Kind: PartKind.Export, Source: not ExportSource.Car },
            _ => Part is { Kind: PartKind.Export, Source: not ExportSource.Pv },
        };

    /// <summary>The energy that this part is about.</summary>
    public double KwhOf(in Metered metered) =>
        Part switch
        {
            { Kind: PartKind.Import } => metered.ImportKwh,
            { Source: ExportSource.Pv } => metered.PvExportKwh,
            { Source: ExportSource.Car } => metered.CarExportKwh,
            _ => metered.PvExportKwh + metered.CarExportKwh,
        };

    public bool CountsAt(double spotEurPerKwh) => spotEurPerKwh >= _spotFromEur;

    /// <summary>What a kWh costs or earns where the part holds, before <see cref="VatFactor"/>.</summary>
    public double EurPerKwhAt(double spotEurPerKwh) =>
        CountsAt(spotEurPerKwh) ? Math.Clamp((_spotFactor * spotEurPerKwh) + _eurPerKwh, _minEur, _maxEur) : 0;

    /// <summary>A month's charge, with VAT, for a mean peak that is already at least <see cref="LeastKw"/>.</summary>
    public double PeakEur(double billedKw) =>
        (EurPerKw * billedKw) + Steps.LastOrDefault(step => billedKw >= step.FromKw - StepToleranceKw).EurPerMonth;

    /// <summary>What this peak charge asks of a plan over some steps.</summary>
    public PeakOrder OrderFor(PeakSlot[] slots, PeakMonth[] months) =>
        new()
        {
            Minutes = PeakMinutes,
            Peaks = PeakDays,
            LeastKw = LeastKw,
            EurPerKw = EurPerKw,
            Steps = Steps,
            Slots = slots,
            Months = months,
        };

    private double WithVatEur(double asWritten) => VatFactor * (asWritten / _unitsPerEur);
}

/// <summary>The three flows through the meter, each of which has a price of its own.</summary>
internal enum Direction
{
    Import,
    PvExport,
    CarExport,
}

/// <summary>What went through the meter, in a step or in a month so far.</summary>
internal readonly record struct Metered(double ImportKwh, double PvExportKwh, double CarExportKwh)
{
    public static Metered Of(in Flows flows) => new(flows.ImportKwh, flows.PvToGridKwh, flows.VehicleToGridKwh);

    public Metered Plus(in Metered other) =>
        new(ImportKwh + other.ImportKwh, PvExportKwh + other.PvExportKwh, CarExportKwh + other.CarExportKwh);
}
