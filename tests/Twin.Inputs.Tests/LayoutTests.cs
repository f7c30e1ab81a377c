using System.Globalization;
using Twin.Contracts;
using static Twin.Inputs.Tests.Fleet;

namespace Twin.Inputs.Tests;

/// <summary>Kinds of export, each in a spelling that no sample has.</summary>
public sealed class LayoutTests
{
    [Theory]
    [InlineData(0, "start")]
    [InlineData(7.5, "middle")]
    [InlineData(15, "end")]
    public void The_stamps_option_says_where_in_its_step_a_time_lies(double minutes, string stamps)
    {
        var file = Given.Text(Lines("time,kW", 100, step => $"{At((step / 4.0) + (minutes / 60))},4"));

        var series = (file with { Stamps = stamps }).Read(Role.Load);

        Assert.Equal((NewYear, 900, 100), (series.Start, series.StepSeconds, series.Values.Length));
    }

    [Fact]
    public void A_first_time_one_step_past_midnight_is_never_taken_in_silence()
    {
        static Source Of(int steps, string heading = "time") =>
            Given.Text(Lines($"{heading},kWh", steps, step => $"{At((step + 1) / 4.0)[..16]},1")).As(Role.Load, "UTC");
        var wholeDays = Of(192);
        var brief = Of(8);

        Assert.Equal(NewYear, SeriesReader.Read(wholeDays).Start);
        Given.Warned(wholeDays.Warnings, "--stamps");
        Assert.Equal(NewYear + 900, SeriesReader.Read(brief).Start);
        Given.Warned(brief.Warnings, "--stamps");
        Given.Refused(() => SeriesReader.Read(Of(150)), "one step past midnight", "--stamps");
        Assert.Equal(NewYear + 900, SeriesReader.Read(Of(150, "from")).Start);
    }

    [Theory]
    [InlineData("2022-03-27", "01:00 02:00 04:00 05:00", "2022-03-26T23:00Z")]
    [InlineData("2022-03-27", "01:00 03:00 04:00 05:00", "2022-03-26T23:00Z")]
    [InlineData("2022-10-30", "01:00 02:00 02:00 03:00 04:00", "2022-10-29T22:00Z")]
    [InlineData("2022-10-30", "01:00 02:00 03:00 03:00 04:00", "2022-10-29T22:00Z")]
    public void Ends_run_through_a_change_of_the_clocks_in_either_spelling(string date, string clocks, string start)
    {
        var ends = clocks.Split(' ');

        var series = Given.Text(Lines("end,kWh", ends.Length, row => $"{date} {ends[row]},{row + 1}")).Read(Role.Load);

        Assert.Equal(Given.Seconds(start), series.Start);
        Assert.Equal(Enumerable.Range(1, ends.Length).Select(kwh => (double)kwh), series.Values);
    }

    [Theory]
    [InlineData("2022-03-2", 6, 23, true)]
    [InlineData("2022-03-2", 6, 23, false)]
    [InlineData("2022-10-", 29, 25, true)]
    [InlineData("2022-10-", 29, 25, false)]
    public void Numbered_hours_count_through_short_and_long_days(string month, int day, int hours, bool asColumns)
    {
        string Cells(int count) => string.Join(';', Enumerable.Range(1, count).Select(hour => hour % 5));
        var names = string.Join(';', Enumerable.Range(1, 25).Select(hour => $"H{hour}"));
        var text = asColumns
            ? $"Unit: kWh\nFecha;{names}\n{month}{day};{Cells(24)}\n{month}{day + 1};{Cells(hours)}"
            : Lines("Fecha;Hora;Consumo_kWh", 24 + hours, row =>
                $"{month}{day + Math.Min(row / 24, 1)};{(row < 24 ? row : row - 24) + 1};{((row < 24 ? row : row - 24) + 1) % 5}"
            );

        var series = Given.Text(text).Read(Role.Load);

        Assert.Equal($"{Cells(24)};{Cells(hours)}", string.Join(';', series.Values.Select(Words.Number)));
        Assert.Equal(0, new WallClock(Kernel.Clocks.Zone("Europe/Stockholm")).ToLocal(series.Start) % WallClock.Day);
    }

    [Theory]
    [InlineData("time,HT (kWh),NT (kWh)", "{0},{1},0", "{0},0,{1}")]
    [InlineData("time,r1 kWh,r2 kWh", "{0},{1},", "{0},,{1}")]
    [InlineData("time,L1 kWh,L2 kWh,L3 kWh", "{0},{1},0,0", "{0},0,0,{1}")]
    [InlineData(
        "time,register,kWh",
        "{0},1.8.1,{1}\n{0},1.8.2,0\n{0},2.8.1,7",
        "{0},1.8.1,0\n{0},1.8.2,{1}\n{0},2.8.1,7"
    )]
    [InlineData("time,kind,kWh", "{0},peak,{1}\n{0},export,7", "{0},off-peak,{1}\n{0},export,7")]
    public void Registers_that_take_turns_add_up(string header, string day, string night)
    {
        var rows = Enumerable
            .Range(0, 48)
            .Select(hour =>
                string.Format(CultureInfo.InvariantCulture, hour % 24 < 7 ? night : day, At(hour), Kwh(1, hour))
            );

        var series = Given.Text($"{header}\n{string.Join('\n', rows)}").Read(Role.Load);

        Assert.Equal(Enumerable.Range(0, 48).Select(hour => Kwh(1, hour)), series.Values);
    }

    [Theory]
    [InlineData(null, 1)]
    [InlineData("E2", 2)]
    [InlineData("E1,E2", 3)]
    [InlineData("E1+E2", 3)]
    public void A_second_circuit_is_added_only_when_named_and_null_intervals_are_missing(string? column, double kwh)
    {
        var series = (Given.Text(Nem12Text()) with { Column = column }).Read(Role.Load);

        Assert.Equal(
            (Given.Seconds("2022-01-01T00:00+10:00"), 1800, kwh),
            (series.Start, series.StepSeconds, series.Values[0])
        );
        Assert.Equal(column == "E2" ? 0 : 2, series.Values.Count(double.IsNaN));
        Assert.True(series.Exports);
    }

    [Theory]
    [InlineData("Status", "OK", "ungültig")]
    [InlineData("is_valid", "true", "false")]
    public void Values_flagged_invalid_are_missing(string name, string good, string bad) =>
        Assert.Equal(
            [5, double.NaN, 5],
            Given
                .Text(Lines($"time,kWh,{name}", 3, row => $"{At(row)},5,{(row == 1 ? bad : good)}"))
                .Read(Role.Load)
                .Values
        );

    [Theory]
    [InlineData("Time zone:,UTC+3\nUnit:,Wh\ntime,value", "")]
    [InlineData("# timezone: Europe/Moscow\n# unit: Wh\ntime,value", "")]
    [InlineData("time,value,unit,timezone", ",Wh,Europe/Moscow")]
    [InlineData("time,value,Einheit,utc offset", ",Wh,180")]
    public void Unit_and_zone_may_stand_above_the_header_or_in_a_column(string header, string cells)
    {
        var series = Given.Text(Lines(header, 3, row => $"{At(row + 3)[..16]},500{cells}")).Read(Role.Load);

        Assert.Equal((NewYear, 0.5), (series.Start, series.Values[0]));
    }

    [Theory]
    [InlineData(
        "id,use date,revision date,start time,use kWh",
        "7,{0:yyyy-MM-dd},2022-02-02 03:34,{0:HH:mm},{1}",
        "Load"
    )]
    [InlineData("CUPS;Fecha;Hora;AE_kWh;AS_kWh;AE_AUTO_kWh", "ES1;{0:yyyy/MM/dd};{1};{1};0;0", "Load")]
    [InlineData("time,general supply kWh,controlled load kWh", "{0:s},{1},0", "Load")]
    [InlineData(
        "Date,Period,Market Index Volume (MWh),Market Index Price (£/MWh)",
        "{0:yyyy-MM-dd},{1},5,{1}",
        "Prices"
    )]
    [InlineData("MARGINALPDBC;", "{0:yyyy;MM;dd};{1};0;{1};", "Prices")]
    public void The_day_is_found_among_columns_that_resemble_it(string header, string row, string role)
    {
        var rows = Enumerable
            .Range(0, 24)
            .Select(hour =>
                string.Format(CultureInfo.InvariantCulture, row, new DateTime(2022, 1, 1).AddHours(hour), hour + 1)
            );
        var file = Given.Text($"{header}\n{string.Join('\n', rows)}") with
        {
            Column = header[0] == 'M' ? "Spain" : null,
            Unit = role == "Load" ? "kWh per step" : null,
        };

        var series = file.Read(Enum.Parse<Role>(role));

        Assert.Equal(NewYear - 3600, series.Start);
        Assert.Equal(Enumerable.Range(1, 24).Select(value => (double)value), series.Values);
    }

    [Fact]
    public void A_column_of_zones_places_the_repeated_hour() =>
        Assert.Equal(
            [2, 1],
            Given.Text("time,tz,kWh\n2022-10-30 02:00,CET,1\n2022-10-30 02:00,CEST,2").Read(Role.Load).Values
        );

    [Fact]
    public void Two_columns_of_one_name_are_picked_by_their_place()
    {
        var file = Given.Text(Lines("time,kWh,kWh", 3, row => $"{At(row)},1,2"));

        Given.Refused(() => file.Read(Role.Load), "#2, #3");
        Assert.Equal(2, (file with { Column = "#3" }).Read(Role.Load).Values[0]);
    }

    [Fact]
    public void A_stray_row_is_left_out_and_told()
    {
        var source = Given.Text(Lines("time,kWh", 30, row => $"{At(row)},1") + $"{At(7.3)},9").As(Role.Load);

        Assert.Equal(Enumerable.Repeat(1.0, 30), SeriesReader.Read(source).Values);
        Given.Warned(source.Warnings, "line 32");
    }

    [Theory]
    [InlineData(5, 15, 15)]
    [InlineData(60, 10, 60)]
    [InlineData(60, 15, 15)]
    public void A_step_that_changes_keeps_the_energy(int first, int then, int step)
    {
        var rows = 8 * 60 / first;
        var text = Lines("start,Wh", rows + (8 * 60 / then), row =>
            $"{Words.Time(NewYear + (60L * (row < rows ? row * first : 480 + ((row - rows) * then))))},{(row < rows ? first : then)}"
        );

        var series = Given.Text(text).Read(Role.Load);

        Assert.Equal((step * 60, 16 * 60 / step), (series.StepSeconds, series.Values.Length));
        Assert.All(series.Values, kwh => Assert.Equal(step / 1000.0, kwh, 1e-12));
    }

    [Theory]
    [InlineData("ConsumedkWh", 500)]
    [InlineData("PeakWh", 0.5)]
    [InlineData("Load K Wh", 500)]
    [InlineData("PeakkWh", 500)]
    public void A_unit_may_be_run_together_with_its_name(string name, double kwh) =>
        Assert.Equal(kwh, Given.Plain(name, At(0), [500, 500]).Read(Role.Load).Values[0]);

    [Fact]
    public void GBp_is_pence_and_GBP_pounds()
    {
        static TimeSeries Of(string unit) => Given.Plain($"Price ({unit}/kWh)", At(0), [20, 20]).Read(Role.Prices);

        Assert.Equal(("GBP/MWh", 200, 20_000), (Of("GBp").Unit, Of("GBp").Values[0], Of("GBP").Values[0]));
    }

    [Theory]
    [InlineData("price")]
    [InlineData("price_eur_per_mwh")]
    public void Prices_per_MWh_that_are_read_per_kWh_are_warned_of(string column)
    {
        var prices = Given.Plain(column, At(0), [40, 250]) with { Unit = "EUR/kWh" };

        Given.Warned(
            InputResolver.Resolve(new Scenario(), new() { Prices = prices }).Warnings,
            "a thousand times too high"
        );
    }

    [Fact]
    public void Open_Meteos_places_each_keep_their_offset_and_its_current_weather_is_passed_over()
    {
        static string Place(double latitude, int offset, int celsius) =>
            Line(
                $$"""
                {"latitude":{{latitude}},"longitude":12,"utc_offset_seconds":{{offset}},
                 "current_units":{"time":"iso8601","interval":"seconds","temperature_2m":"°F"},
                 "current":{"time":"2022-01-01T05:15","interval":900,"temperature_2m":50},
                 "hourly_units":{"time":"iso8601","temperature_2m":"°C"},
                 "hourly":{"time":["2022-01-01T02:00","2022-01-01T03:00"],"temperature_2m":[{{celsius}},0]} }
                """
            );
        var both = Given.Text($"[{Place(57.7, 3600, 4)},{Place(60.2, 7200, -9)}]");

        var alone = Given.Text(Place(57.7, 3600, 4)).Read(Role.Temperature);
        var second = (both with { Column = "60.2" }).Read(Role.Temperature);

        Assert.Equal((NewYear + 3600, 4), (alone.Start, alone.Values[0]));
        Assert.Equal((NewYear, -9), (second.Start, second.Values[0]));
        Assert.Equal(2, Inspection.Of(both.As(Role.Temperature)).Series);
        Given.Refused(() => both.Read(Role.Temperature), "--column");
    }

    internal static string Nem12Text()
    {
        static string Day(string suffix, int kwh) =>
            $"200,N1,E1E2B1,,{suffix},,,kWh,30,\n300,20220101,{string.Join(',', Enumerable.Repeat(kwh, 48))},V,,,\n";
        return $"100,NEM12,202201020300,A,B\n{Day("E1", 1)}400,1,9,A,,\n400,10,11,N,,\n{Day("E2", 2)}{Day("B1", 4)}900";
    }
}
