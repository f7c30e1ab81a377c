using System.Globalization;
using System.Text;
using Twin.Kernel;

namespace Twin.Inputs.Tests;

public sealed class SpellingTests
{
    private static readonly long Start = Given.Seconds("2022-01-13T12:00Z");

    [Theory]
    [InlineData("2022-01-13T12:00:00.000Z", "2022-01-13T13:00:00.000Z")]
    [InlineData("2022-01-13 13:00:00+01:00", "2022-01-13 14:00:00+0100")]
    [InlineData("2022-01-13 07:00:00-05:00", "2022-01-13 08:00:00-05:00")]
    [InlineData("2022-01-13T07:00-05:00", "2022-01-13T08:00-05")]
    [InlineData("2022-01-13T13:00+01:00[Europe/Stockholm]", "2022-01-13 13:00 UTC")]
    [InlineData("2022-01-13 13:00-14:00", "2022-01-13 14:00-15:00")]
    [InlineData("2022-01-13T12:00Z - 2022-01-13T13:00Z", "2022-01-13 13:00Z/2022-01-13 14:00Z")]
    [InlineData("13.1.2022 klo 13.00", "13.1.2022 klo 14.00")]
    [InlineData("1/13/22 1:00 PM", "1/13/22 2:00\u202FPM")]
    [InlineData("Jan 13, 2022 1:00 PM", "Thursday, January 13, 2022 2:00 pm")]
    [InlineData("13-Jan-22 13:00", "Thu, 13 Jan 2022 13:00:00 GMT")]
    [InlineData("2022/01/13 13:00", "2022.01.13. 14:00")]
    [InlineData("20220113T120000Z", "202201131400")]
    [InlineData("2022011313", "2022011314")]
    [InlineData("1642075200", "1642078800")]
    [InlineData("1642075200000", "1642078800000")]
    [InlineData("44574,5416666667", "44574,5833333333")]
    [InlineData("2022-01-13 12:59:59.998", "2022-01-13 14:00:02")]
    public void A_time_reads_in_every_spelling(string first, string second)
    {
        var series = Given.Text($"time;load_kwh\n{first};1\n{second};2\n").Read(Role.Load);

        Assert.Equal((Start, 3600), (series.Start, series.StepSeconds));
        Assert.Equal([1, 2], series.Values);
    }

    [Theory]
    [InlineData("Date;Time;kWh\n13.01.2022;13:00;1\n13.01.2022;14:00;2")]
    [InlineData("Datum;Timme;Förbrukning (kWh)\n2022-01-13;13;1\n2022-01-13;14;2")]
    [InlineData("year,month,day,hour,load_kwh\n2022,1,13,13,1\n2022,1,13,14,2")]
    [InlineData("Date;Start;End;kWh\n13.01.2022;13:00;13:59;1\n13.01.2022;14:00;14:59;2")]
    [InlineData("interval end (UTC),kWh\n2022-01-13 13:00,1\n2022-01-13 14:00,2")]
    [InlineData("Time (UTC+02:00),Wh\n2022-01-13 14:00,1000\n2022-01-13 15:00,2000")]
    [InlineData(",load_kwh,time\n0,1,2022-01-13T12:00Z\n1,2,2022-01-13T13:00Z")]
    [InlineData("time,load\n,kW\n2022-01-13T12:00Z,1\n2022-01-13T13:00Z,2")]
    [InlineData("time,load\n2022-01-13T12:00Z,1 kWh\n2022-01-13T13:00Z,2 kWh")]
    [InlineData(
        "Report;in kWh\nCreated;2022-02-01 "
            + "10:00\n\ntime;735999100\n2022-01-13T13:00Z;2\n2022-01-13T12:00Z;1\nTotal;3\nThank you"
    )]
    [InlineData("time,load_kwh\n2022-01-13T12:00Z,1\ntime,load_kwh\n2022-01-13T12:00Z,1\n2022-01-13T13:00Z,2")]
    [InlineData("time,load_kwh\n\"13.01.2022 13:00,\"\"1,0\"\"\"\n\"13.01.2022 14:00,\"\"2,0\"\"\"")]
    [InlineData("start,end,kWh\n2022-01-13T12:00Z,2022-01-13T13:00Z,1\n2022-01-13T13:00Z,2022-01-13T14:00Z,2")]
    [InlineData("time,export_kwh,import_kwh,cost_eur\n2022-01-13T12:00Z,5,1,9\n2022-01-13T13:00Z,5,2,9")]
    [InlineData("""[{"start":"2022-01-13T12:00Z","kWh":1},{"start":"2022-01-13T13:00Z","kWh":2}]""")]
    [InlineData("{\"time\":1642075200,\"load_kwh\":1}\n{\"time\":1642078800,\"load_kwh\":2}")]
    [InlineData("""{"load_kwh":{"2022-01-13T12:00Z":1,"2022-01-13T13:00Z":2}}""")]
    [InlineData(
        "<html><table><tr><th>time<th>kWh<tr><td>2022-01-13&nbsp;13:00<td>1,0<tr><td>2022-01-13 "
            + "14:00</td><td><b>2</b></td></tr></table>"
    )]
    public void A_table_reads_in_every_layout(string text)
    {
        var series = Given.Text(text).Read(Role.Load);

        Assert.Equal((Start, 3600), (series.Start, series.StepSeconds));
        Assert.Equal([1, 2], series.Values);
    }

    [Fact]
    public void Any_series_survives_any_way_of_saving_it_across_a_change_of_the_clocks()
    {
        string[] patterns =
        [
            "yyyy-MM-dd HH:mm",
            "dd.MM.yyyy HH.mm",
            "M/d/yyyy h:mm tt",
            "dd/MM/yyyy HH:mm:ss",
            "d MMM yyyy H:mm",
        ];
        Encoding[] encodings =
        [
            new UTF8Encoding(true),
            new UTF8Encoding(false),
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            Encoding.Latin1,
        ];
        var clock = new WallClock(Clocks.Zone("Europe/Stockholm"));
        Dice.Rounds(300, dice =>
        {
            var (pattern, encoding, separator, newline) = (
                dice.OneOf(patterns),
                dice.OneOf(encodings),
                dice.OneOf(",", ";", "\t"),
                dice.OneOf("\n", "\r\n", "\r")
            );
            var comma = dice.OneOf(true, false);
            var newestFirst = dice.OneOf(true, false);
            var start = dice.OneOf("2024-03-30T20:00Z", "2024-10-26T20:00Z");
            var step = dice.OneOf(900, 3600);
            var cents = dice.Many(50, -9999, 99999);
            var rows = cents.Select(
                (cent, index) =>
                    DateTime
                        .UnixEpoch.AddSeconds(clock.ToLocal(Given.Seconds(start) + (index * step)))
                        .ToString(pattern, CultureInfo.InvariantCulture)
                    + $"{separator}\"{(cent / 100.0).ToString(CultureInfo.InvariantCulture).Replace('.', comma ? ',' : '.')}\""
            );
            var text = string.Join(
                newline,
                ["Elpris för området", "", $"Tid{separator}Pris (EUR/MWh)", .. newestFirst ? rows.Reverse() : rows]
            );

            var read = new Contracts.InputFile("file", [.. encoding.Preamble, .. encoding.GetBytes(text)]).Read(
                Role.Prices
            );

            Assert.Equal((Given.Seconds(start), step), (read.Start, read.StepSeconds));
            Assert.Equal(cents.Select(cent => cent / 100.0), read.Values);
        });
    }

    [Fact]
    public void Days_that_follow_one_another_settle_the_order_of_day_and_month()
    {
        var source = Given.Text("time,kWh\n01/02/2024 23:00,1\n01/03/2024 00:00,2").As(Role.Load, "UTC");

        Assert.Equal(Given.Seconds("2024-01-02T23:00Z"), SeriesReader.Read(source).Start);
        Given.Warned(source.Warnings, "month-first");
    }

    [Fact]
    public void Hours_from_1_to_24_are_named_by_their_ends()
    {
        var series = Given
            .Text(
                "date,hour,EUR/MWh\n"
                    + string.Join('\n', Enumerable.Range(1, 24).Select(hour => $"2022-01-13,{hour},{hour}"))
            )
            .Read(Role.Prices);

        Assert.Equal(
            (Given.Seconds("2022-01-12T23:00Z"), 24, 1),
            (series.Start, series.Values.Length, series.Values[0])
        );
    }

    [Theory]
    [InlineData(
        "time,kWh\n01/02/2024 10:00,1\n01/02/2024 11:00,2",
        "2024-02-01 (day-first) or 2024-01-02 (month-first)",
        "--dates"
    )]
    [InlineData(
        "time,kWh\n2024-03-31 01:00,1\n2024-03-31 02:00,2",
        "line 3: the clocks in Europe/Stockholm skip",
        "--zone"
    )]
    [InlineData("time,a_kwh,b_kwh\n2024-01-01 01:00,1,2", "'a_kwh', 'b_kwh'", "--column")]
    [InlineData(
        "time,meter,kWh\n2024-01-01 01:00,A,1\n2024-01-01 01:00,B,2\n2024-01-01 02:00,A,1\n2024-01-01 02:00,B,2",
        "'A', 'B'",
        "--column"
    )]
    [InlineData("time,load\n2024-01-01 01:00,1", "kWh, Wh", "--unit")]
    [InlineData("time,price_eur_per_mwh\n2024-01-01 01:00,1", "does not hold load", "right file")]
    [InlineData("time,kWh\n2024-01-01 01:00,1\n2024-01-01 01:00,2", "line 3", "another value at line 2")]
    [InlineData("time,kWh\n2024-01-01 01:00,1\n2024-02-30 01:00,2", "line 3", "not a date and time")]
    [InlineData("time,kWh\nyesterday,1\n2024-01-01 01:00,2\n2024-01-01 02:00,2", "line 2", "not a date and time")]
    [InlineData("time,kWh\n2024-01-01 01:00,1\n2024-01-01 02:00,lots\n2024-01-01 03:00,1", "line 3", "not a number")]
    [InlineData("time,kWh\n2024-01-01 01:00,1\n2024-01-01 02:00,-2", "line 3", "negative")]
    [InlineData("time,kWh\n2024-01-01 01:00,1,5\n2024-01-01 02:00,2,5", "line 2", "decimal comma")]
    [InlineData(
        "time,kWh\n2024-01-01 01:00,1\n2024-01-01 02:00,1\n2024-01-01 03:00,1\n2024-01-01 03:20,1\n2024-01-01 "
            + "04:00,1\n2024-01-01 05:00,1",
        "line 5",
        "out of step"
    )]
    [InlineData("time,kWh\n", "no row", "header")]
    [InlineData("time,kWh\n2024-01-01 01:00,\n", "no numbers", "Export")]
    [InlineData(" \n", "empty", "Export")]
    public void What_is_unclear_or_wrong_is_refused_with_its_cause_and_fix(string text, string cause, string fix) =>
        Given.Refused(() => Given.Text(text).Read(Role.Load), cause, fix);

    [Fact]
    public void A_column_option_that_matches_nothing_never_falls_back() =>
        Given.Refused(
            () => (Given.Plain("load_kwh", "2022-01-01T00:00Z", [1, 2]) with { Column = "SE3" }).Read(Role.Load),
            "'SE3'",
            "'load_kwh'"
        );
}
