using Twin.Contracts;
using Twin.Inputs.Resolving;
using Twin.Inputs.Series;
using Twin.Inputs.Synthetic;
using Twin.Kernel;

namespace Twin.Inputs;

/// <summary>Reads a run's files and lays them on one timeline.</summary>
internal static class InputResolver
{
    private static readonly InputFile BuiltIn = new("built-in synthetic year", []);

    public static RunInputs Resolve(Scenario scenario, InputFiles files)
    {
        var zone = Clocks.Zone(scenario.TimeZone);
        var provenance = new Provenance(zone, files.Spelling);
        var source = provenance.SourceOf(files.Prices ?? BuiltIn, Role.Prices);
        var prices = files.Prices is null
            ? Synthetic(SyntheticYear.PricesEurPerMwh(scenario.SyntheticYear), "EUR/MWh")
            : SeriesReader.Read(source);
        provenance.Add(source, prices.Format);

        var year = RunPeriod.Of(scenario, prices, files.Prices?.ShortName, zone);
        var timeline = scenario.Period.Years is { } years ? RunPeriod.Repeated(year, years) : year;
        var span = new RunSpan(year, timeline, Margins.Of(scenario.Period, timeline));
        var spot = span.Lay(RunUnits.EurPerKwh(prices, scenario, source), source);
        if (files.Loads.Count == 0)
        {
            provenance.Add(provenance.SourceOf(BuiltIn, Role.Load), Provenance.Synthetic);
        }

        var (meters, loads) = new LoadResolver(scenario, span, provenance).Resolve(files.Loads, files.Spelling);
        var sun = Sun(files.Irradiance, span, provenance);
        var hasAir = files.Temperature is not null || scenario.SyntheticYear == YearKind.Ordinary;
        var air = hasAir ? Temperature(files.Temperature, span, provenance) : null;
        var reserves = files.Reserves is null ? null : ReserveInputs.Lay(files.Reserves, span, scenario, provenance);
        var (drivers, logs) = new DriverResolver(scenario, span, provenance).Resolve(files.Trips, files.Spelling);
        if (scenario.Population.UnreadColumns is { Count: > 0 } unread)
        {
            provenance.Warn(
                $"The list of homes has columns that are no settings, and have no effect: {Words.Choices(unread)}."
            );
        }

        return new(
            timeline,
            spot.Period,
            Array.ConvertAll(loads, load => load.Period),
            sun.Period,
            air?.Period,
            logs,
            provenance.Origins(),
            provenance.Warnings()
        )
        {
            Meters = meters,
            Drivers = drivers,
            ReservePrices = reserves?.Period,
            WarmUp =
                span.Margins.StepsBefore > 0
                    ? new(spot.WarmUp, Array.ConvertAll(loads, load => load.WarmUp), sun.WarmUp, air?.WarmUp)
                    {
                        ReservePrices = reserves?.WarmUp,
                    }
                    : null,
        };
    }

    /// <summary>One home's load and sun without prices: the load sets the period, and by default its step.</summary>
    /// <param name="irradiance">Null for the synthetic sun.</param>
    public static MeteredInputs OnLoadSpan(Scenario scenario, InputFile load, InputFile? irradiance, Spelling spelling)
    {
        var provenance = new Provenance(Clocks.Zone(scenario.TimeZone), spelling);
        var source = provenance.SourceOf(load, Role.Load);
        var series = SeriesReader.Read(source);
        provenance.Add(source, series.Format);
        var timeline = RunPeriod.Of(
            scenario with
            {
                Period = scenario.Period with { Years = null },
            },
            series,
            load.ShortName,
            Clocks.Zone(scenario.TimeZone)
        );
        return new(
            timeline,
            Aligner.Lay(series, timeline, Matching.Weekday, source),
            Sun(irradiance, new(timeline, timeline, default), provenance).Period,
            provenance.Warnings()
        );
    }

    private static TimeSeries Synthetic(double[] hourly, string unit) =>
        new(Provenance.Synthetic, SyntheticYear.Start.ToUnixTimeSeconds(), 3600, hourly, unit);

    private static LaidSeries Sun(InputFile? file, RunSpan span, Provenance provenance)
    {
        var source = provenance.SourceOf(file ?? BuiltIn, Role.Irradiance);
        var series = file is null
            ? Synthetic(SyntheticYear.IrradianceWPerM2(), TimeSeries.WPerM2)
            : SeriesReader.Read(source);
        provenance.Add(source, series.Format);
        return span.Lay(RunUnits.WPerM2(series, source), source);
    }

    private static LaidSeries Temperature(InputFile? file, RunSpan span, Provenance provenance)
    {
        var source = provenance.SourceOf(file ?? BuiltIn, Role.Temperature);
        var series = file is null ? Synthetic(SyntheticYear.AirC(), TimeSeries.Celsius) : SeriesReader.Read(source);
        provenance.Add(source, series.Format);
        return span.Lay(series, source);
    }
}

/// <summary>A home's measured load and sun, with one value for each step.</summary>
internal sealed record MeteredInputs(Timeline Timeline, double[] LoadKwh, double[] IrradianceWPerM2, string[] Warnings);
