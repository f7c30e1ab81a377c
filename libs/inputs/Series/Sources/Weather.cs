using NodaTime;
using Twin.Inputs.Series;
using Twin.Inputs.Tables;

namespace Twin.Inputs.Series.Sources;

/// <summary>Solar calculators and weather services.</summary>
internal static class Weather
{
    public static Layout? Of(Table table, Source source)
    {
        var sun = source.Role == Role.Irradiance;
        var title = table.Title.Text;
        if (title.StartsWith("LOCATION", StringComparison.Ordinal) && table.Names is ["year", ..])
        {
            return Epw.LayoutOf(table, sun);
        }

        if (table.HasColumns("time|timeutc", "gh|gi|gbi", "t2m|ws10m|hsun|gdi|gdh"))
        {
            return Pvgis(table, sun, title);
        }

        if (
            title.Contains("renewables.ninja", StringComparison.OrdinalIgnoreCase)
            || table.HasColumns("time", "localtime", "electricity")
            || (table.Format == "json" && table.HasColumns("electricitykw"))
        )
        {
            return new("renewables-ninja")
            {
                StatedZone = DateTimeZone.Utc,
                Columns = sun
                    ?
                    [
                        ["electricity"],
                        ["output"],
                        ["irradiance_surface"],
                        ["swgdn"],
                        ["irradiance_direct", "irradiance_diffuse"],
                    ]
                    :
                    [
                        ["temperature"],
                        ["t2m"],
                    ],
                UnitOf = label =>
                    label switch
                    {
                        _ when label.Is("electricity|output") => "kW",
                        _ when label.Has("direct|diffuse") => "kW/m2",
                        _ when label.Has(Vocabulary.Irradiance) => "W/m2",
                        _ => null,
                    },
            };
        }

        if (Fact(table, "utc_offset_seconds") is { } seconds)
        {
            // Whatever zone it names, it keeps one offset throughout. Radiation is the mean of the hour before.
            return new("open-meteo")
            {
                StatedZone = ZoneNames.Fixed(seconds),
                Columns = sun
                    ?
                    [
                        ["shortwave_radiation"],
                        ["global_tilted_irradiance"],
                        ["direct_radiation", "diffuse_radiation"],
                    ]
                    :
                    [
                        ["temperature_2m"],
                    ],
                StampIsEnd = label => label.Has(Vocabulary.Irradiance) && !label.Has("instant"),
            };
        }

        // Irradiance is the mean of the hour before; temperature is read at the time.
        return
            table.HasColumns("datum", "tidutc")
            || (table.Format == "json" && table.HasColumns("date", "value", "quality"))
            ? new("smhi") { StampIsEnd = _ => sun, UnitOf = label => label.Has("irradians") ? "W/m2" : null }
            : null;
    }

    /// <summary>SMHI gives a station's whole archive, and some go back to the 1850s.</summary>
    public static Table WithoutOldArchive(Table table, Source source)
    {
        var old = table.HasColumns("datum|frandatumtidutc", "tidutc|tilldatumtidutc")
            ? Enumerable
                .Range(0, table.Rows)
                .TakeWhile(row => table.Cell(row, 0) is ['1', '7' or '8', _, _, '-', ..])
                .Count()
            : 0;
        if (old == 0 || old == table.Rows)
        {
            return table;
        }

        source.Warnings.Add($"what it has from before 1900, {Words.Count(old, "row")}, was left out.");
        return table.Only(Enumerable.Range(old, table.Rows - old));
    }

    private static Layout Pvgis(Table table, bool sun, string title) =>
        new("pvgis")
        {
            StatedZone = DateTimeZone.Utc,
            FloorsToHour = true,
            Columns = sun
                ?
                [
                    ["P"],
                    ["G(h)"],
                    ["G(i)"],
                    ["Gb(i)", "Gd(i)", "Gr(i)"],
                ]
                :
                [
                    ["T2m"],
                ],
            UnitOf = label =>
                label.Text switch
                {
                    _ when label.Is("p") => "W",
                    _ when label.Is("t2m") => "°C",
                    ['G', ..] => "W/m2",
                    _ => null,
                },
            PeakKw = table.HasColumns("p") ? Units.PeakKwIn(title) : null,
        };

    /// <summary>A number in the title: beside its name, or below it in a small table of its own.</summary>
    private static double? Fact(Table table, string name)
    {
        var title = table.Title.Rows;
        var row = title.FindIndex(cells => cells.Contains(name));
        if (row < 0)
        {
            return null;
        }

        // With several places, that table has a row for each.
        var id = table.IndexOf("location_id");
        var place = id >= 0 && table.Rows > 0 ? table.Cell(0, id).ToString() : null;
        var below = title.Skip(row + 1).FirstOrDefault(cells => cells[0] == place) ?? title.ElementAtOrDefault(row + 1);
        var text =
            table.Format == "json"
                ? title[row].ElementAtOrDefault(1)
                : below?.ElementAtOrDefault(Array.IndexOf(title[row], name));
        return Numeral.TryParse(text, '.', out var value) ? value : null;
    }
}
