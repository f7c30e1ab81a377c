using Twin.Inputs.Series.Sources;
using Twin.Inputs.Tables;

namespace Twin.Inputs.Series;

/// <summary>Reads one series of a file: its values, their unit, and the even steps that they fill.</summary>
internal sealed class SeriesReader
{
    private const string CounterWords =
        "counter|cumulative|cumulated|accumulated|kumul*|meter reading|*stallning|*stand|lukema|register";

    private readonly SeriesFile _file;
    private readonly SeriesPart _part;
    private readonly Source _source;
    private readonly Table _table;

    private SeriesReader(SeriesFile file, SeriesPart part, Source source)
    {
        _file = file;
        _part = part;
        _source = source;
        _table = file.Rows.Apply(part.Rows);
    }

    private Layout Layout => _file.Layout;

    private ValueColumn Column => _part.Values;

    /// <summary>Reads a file that has one series, or whose column option picks one.</summary>
    public static TimeSeries Read(Source source)
    {
        var file = new SeriesFile(source);
        return Read(file, file.Only(), source);
    }

    public static TimeSeries Read(SeriesFile file, SeriesPart part, Source source) =>
        new SeriesReader(file, part, source).Read();

    private TimeSeries Read()
    {
        var values = _table.Rows == 0 ? [] : Column.Read(_table, Layout, _source);
        if (!Array.Exists(values, double.IsFinite))
        {
            throw NoValues();
        }

        var picked = new Label(_file.Rows.Picked);
        var stated = new UnitFinder(_table, Column, _source).Find(values, Layout, picked);
        var readings = Readings(values);
        var unit = stated ?? CountersUnit(readings, picked) ?? throw UnitFinder.Ask(Column.Label, _source);
        var series = InBaseUnit(Lay(readings, unit), unit) with
        {
            Column = ColumnName(),
            PeakKw = PeakKw(unit),
            Exports = _source.Role == Role.Load && _file.Exports(_part),
        };
        if (_source.Role == Role.Prices && picked.Has("sequence 2|sequence 3"))
        {
            series = series with { IsOtherAuction = true };
            _source.Warnings.Add("its prices are not of auction sequence 1, and so not the day-ahead price.");
        }

        Plausibility.Doubt(series, _source);
        return series;
    }

    /// <summary>In order of time, with the registers added up.</summary>
    private List<Sample> Readings(double[] values)
    {
        var times = new RowTimes(_file, _table, _source);
        var lengths = _table.Named(Vocabulary.Resolution).NearestTo(Column.Columns[0]).FirstOrDefault(-1);
        var rows = Enumerable.Range(0, _table.Rows);
        IEnumerable<IEnumerable<int>> registers = _file.Rows.AddedRegisters is { } column
            ? rows.GroupBy(row => _table.Cell(row, column).ToString())
            : [rows];
        var readings = registers
            .Select(register => times.Samples(register, values, lengths))
            .Select(register => SampleOrder.Sorted(register, _table, _source, Layout.IsStates))
            .Aggregate(Registers.Sum);
        times.NoteIfAssumed();
        return readings.Exists(reading => !double.IsNaN(reading.Value)) ? readings : throw NoValues();
    }

    private Kernel.BadInputException NoValues() =>
        _source.Lacks($"every value under {Words.Quote(Column.Label.Text)} is missing. Export it again, with values.");

    private Unit? CountersUnit(List<Sample> readings, Label sensor)
    {
        var isEnergy = _source.Role is Role.Load or Role.Irradiance && !sensor.Has("power");
        if (!Layout.IsStates || !isEnergy || !Counter.Looks(readings, lowToo: true))
        {
            return null;
        }

        _source.Warnings.Add(
            "it gives no unit for its counter, which was read in kWh. "
                + $"If that is wrong, use {_source.Option("unit")}."
        );
        return new(Quantity.Energy, 1);
    }

    private string ColumnName()
    {
        var columns = string.Join(" + ", Column.Columns.Select(column => _table.Labels[column].Text));
        var meter = _part.Id == columns ? null : _part.Id;
        var picked = $"{meter} {_file.Rows.Picked}".Trim();
        return picked.Length > 0 ? $"{columns} ({picked})" : columns;
    }

    private double? PeakKw(Unit unit) =>
        _source.Role == Role.Irradiance && unit.Quantity is Quantity.Energy or Quantity.Power
            ? Units.PeakKwIn(_source.File.Unit ?? "")
                ?? Layout.PeakKw
                ?? Units.PeakKwIn($"{Column.Label}\n{_table.Title.Text}")
            : null;

    private Steps Lay(List<Sample> readings, Unit unit)
    {
        if (unit is not { Factor: 1, Zero: 0 })
        {
            // Rounding takes away what the multiplication leaves in the last bits: 741 Wh is exactly 0.741 kWh.
            readings = readings.ConvertAll(reading =>
                reading with
                {
                    Value = Math.Round((reading.Value - unit.Zero) * unit.Factor, 9),
                }
            );
        }

        var isCounter = unit.Quantity == Quantity.Energy && IsCounter(readings);
        Plausibility.Check(readings, unit, isCounter, _table, Column, _source);
        if (isCounter)
        {
            return Counter.Lay(readings, _source);
        }

        var regular = Layout.IsStates ? readings : SampleOrder.WithoutStrays(readings, _table, _source);
        if (!Layout.IsStates && !StepLengths.AreUneven(regular))
        {
            return EvenSteps.Lay(regular, unit, _file.Place, _table, _source);
        }

        return unit.IsAmount || (_source.Role == Role.Prices && !Layout.IsStates)
            ? throw _source.Refuse(
                "its times are not evenly spaced by whole minutes, so it is unclear what span each value is for. "
                    + "Export it by the hour or the quarter-hour."
            )
            : States.Lay(readings, _source);
    }

    private bool IsCounter(List<Sample> readings)
    {
        var option = new Label(_source.File.Unit ?? "");
        if (option.Has("per step") || option.Has("counter") || Layout.IsStates)
        {
            return !option.Has("per step");
        }

        var seemsSo = Column.Label.Has(CounterWords) || Counter.Looks(readings, lowToo: Layout.Format != Layouts.Plain);
        if (seemsSo)
        {
            _source.Warnings.Add(
                "its values were read as a cumulative counter. "
                    + $"If each is one step's energy, add 'per step' to the unit with {_source.Option("unit")}."
            );
        }

        return seemsSo;
    }

    private TimeSeries InBaseUnit(Steps steps, Unit unit)
    {
        var first = Array.FindIndex(steps.Values, double.IsFinite);
        if (first < 0)
        {
            throw _source.Lacks(
                $"its readings cover no whole step of {Words.Length(steps.Seconds)}. Export a longer period."
            );
        }

        var values = steps.Values[first..(Array.FindLastIndex(steps.Values, double.IsFinite) + 1)];
        var hours = steps.Seconds / 3600.0;
        var series = new TimeSeries(
            Layout.Format,
            steps.Start + ((long)first * steps.Seconds),
            steps.Seconds,
            unit.Quantity switch
            {
                Quantity.Power => Array.ConvertAll(values, kw => kw * hours),
                Quantity.Irradiation => Array.ConvertAll(values, wh => wh / hours),
                _ => values,
            },
            unit.Quantity switch
            {
                Quantity.Price => $"{unit.Currency}/MWh",
                Quantity.Energy or Quantity.Power => TimeSeries.Kwh,
                Quantity.Temperature => TimeSeries.Celsius,
                _ => TimeSeries.WPerM2,
            }
        );
        if (values.Length < steps.Values.Length)
        {
            _source.Warnings.Add(
                $"it has no value for {Words.Count(steps.Values.Length - values.Length, "step")} at its start or end, "
                    + $"so it covers only {Words.Span(series.Start, series.End)}."
            );
        }

        return series;
    }
}
