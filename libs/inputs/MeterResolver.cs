using Twin.Contracts;
using Twin.Inputs.Resolving;
using Twin.Inputs.Series;
using Twin.Kernel;

namespace Twin.Inputs;

/// <summary>Reads the files of a bill. The meter sets the period, and no other year ever stands in for it.</summary>
internal static class MeterResolver
{
    public static MeterInputs Resolve(Scenario scenario, MeterFiles files)
    {
        var zone = Clocks.Zone(scenario.TimeZone);
        var provenance = new Provenance(zone, files.Spelling);
        var meter = provenance.SourceOf(files.Load, Role.Load);
        var readings = SeriesReader.Read(meter);
        provenance.Add(meter, readings.Format);
        var billed = scenario with
        {
            Period = new() { Start = scenario.Period.Start, End = scenario.Period.End },
        };
        var timeline = RunPeriod.Of(billed, readings, files.Load.ShortName, zone);
        if (readings.StepSeconds > 60 * timeline.StepMinutes)
        {
            meter.Warnings.Add(
                $"it has one value every {Words.Length(readings.StepSeconds)}, which was spread evenly over steps of "
                    + $"{timeline.StepMinutes} minutes. A shorter peak comes out too low."
            );
        }

        double[] Lay(Source source, Func<TimeSeries, TimeSeries> inUnit)
        {
            var series = SeriesReader.Read(source);
            provenance.Add(source, series.Format);
            RequireCovers(series, timeline, source);
            return Aligner.Lay(inUnit(series), timeline, Matching.Weekday, source);
        }

        var importKwh = Aligner.Lay(readings, timeline, Matching.Weekday, meter);
        var exportKwh = new double[timeline.Steps];
        if (files.Export is not null)
        {
            var spelling = files.Spelling with
            {
                InputPattern = files.Spelling.Input("export"),
                OptionPattern = files.Spelling.Option("export", "{option}"),
            };
            var export = new Source(files.Export, Role.Load, zone, spelling);

            // Of a file with both registers, it is the import that is read unless the other is picked.
            exportKwh = Lay(export, series =>
                series.Exports
                    ? throw export.Refuse(
                        $"it holds both import and export. Pick the export with {export.Option("column")}."
                    )
                    : series
            );
        }
        else if (readings.Exports)
        {
            meter.Warnings.Add(
                $"it also holds export, which is billed only if given as {files.Spelling.Input("export")}."
            );
        }

        double[]? spotEurPerKwh = null;
        if (files.Prices is not null)
        {
            var source = provenance.SourceOf(files.Prices, Role.Prices);
            spotEurPerKwh = Lay(source, series => RunUnits.EurPerKwh(series, scenario, source));
        }

        return new(timeline, importKwh, exportKwh, spotEurPerKwh, provenance.Warnings());
    }

    private static void RequireCovers(TimeSeries series, Timeline timeline, Source source)
    {
        var start = timeline.Start.ToUnixTimeSeconds();
        var end = timeline.End.ToUnixTimeSeconds();
        if (!series.Covers(start, end))
        {
            throw source.Refuse(
                $"it covers {Words.Span(series.Start, series.End)}, but the bill is for {Words.Span(start, end)}. "
                    + "Give a file for all of that, or bill less with period.start and period.end."
            );
        }
    }
}

/// <param name="Load">What the meter took from the grid.</param>
/// <param name="Export">What it fed in.</param>
internal sealed record MeterFiles(InputFile Load, InputFile? Export, InputFile? Prices, Spelling Spelling);

/// <summary>A meter's readings, with one value for each step.</summary>
/// <param name="SpotEurPerKwh">Null where no prices were given.</param>
internal sealed record MeterInputs(
    Timeline Timeline,
    double[] ImportKwh,
    double[] ExportKwh,
    double[]? SpotEurPerKwh,
    string[] Warnings
);
