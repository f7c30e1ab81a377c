namespace Twin.Inputs.Tests;

/// <summary>The sources' other layouts and traps, in files made up for the purpose.</summary>
public sealed class SourceTests
{
    internal static string Entsoe(params (string Head, string Resolution, string Points)[] series) =>
        "<Publication_MarketDocument>"
        + string.Concat(
            series.Select(one =>
                $"<TimeSeries><currency_Unit.name>EUR</currency_Unit.name><price_Measure_Unit.name>MWH</price_Measure_Unit.name>{one.Head}<Period>\n"
                + $"<timeInterval><start>2024-01-01T00:00Z</start><end>2024-01-01T04:00Z</end></timeInterval><resolution>{one.Resolution}</resolution>\n"
                + string.Concat(
                    one.Points.Split(' ')
                        .Select(point =>
                            $"<Point><position>{point.Split('=')[0]}</position><price.amount>{point.Split('=')[1]}</price.amount></Point>\n"
                        )
                )
                + "</Period></TimeSeries>"
            )
        )
        + "</Publication_MarketDocument>";

    [Theory]
    [InlineData("A03", new[] { 50.0, 50, 70, 70 })]
    [InlineData("A01", new[] { 50, double.NaN, 70 })]
    public void An_omitted_point_repeats_the_price_before_only_on_an_A03_curve(string curve, double[] prices) =>
        Assert.Equal(
            prices,
            Given.Text(Entsoe(($"<curveType>{curve}</curveType>", "PT60M", "1=50 3=70"))).Read(Role.Prices).Values
        );

    [Theory]
    [InlineData(true, null, 4, 50)]
    [InlineData(true, "sequence 2", 16, 99)]
    [InlineData(false, null, 4, 50)]
    public void Of_two_auctions_the_first_is_read_unless_the_other_is_picked(
        bool numbered,
        string? column,
        int count,
        double price
    )
    {
        const string Tag = "classificationSequence_AttributeInstanceComponent.position";
        string Head(int number) => "<curveType>A03</curveType>" + (numbered ? $"<{Tag}>{number}</{Tag}>" : "");

        var series = (
            Given.Text(Entsoe((Head(2), "PT15M", "1=99"), (Head(1), "PT60M", "1=50"))) with
            {
                Column = column,
            }
        ).Read(Role.Prices);

        Assert.Equal(Enumerable.Repeat(price, count), series.Values);
    }

    [Theory]
    [InlineData(
        "entsoe-csv",
        "EUR",
        "MTU (UTC),Area,Sequence,Day-ahead Price (EUR/MWh)\n"
            + "02/01/2024 00:00:00 - 02/01/2024 01:00:00,BZN|DE-LU,Sequence Sequence 2,9\n02/01/2024 00:00:00 - "
            + "02/01/2024 01:00:00,BZN|DE-LU,Sequence Sequence 1,1234.5"
    )]
    [InlineData(
        "entsoe-csv",
        "PLN",
        "MTU (EET/EEST),Day-ahead Price [EUR/MWh],Currency,BZN|PL\n02.01.2024 02:00 - 02.01.2024 "
            + "03:00,1234.5,PLN\n02.01.2024 03:00 - 02.01.2024 04:00,n/e,"
    )]
    [InlineData(
        "smard",
        "EUR",
        "Datum;Anfang;Ende;Deutschland/Luxemburg [€/MWh] Originalauflösungen\n02.01.2024;01:00;02:00;1.234,50"
    )]
    [InlineData(
        "smard",
        "EUR",
        "Start date;End date;Germany/Luxembourg [€/MWh] Original resolutions\nJan 2, 2024 1:00 AM;Jan 2, "
            + "2024 2:00 AM;1,234.50"
    )]
    [InlineData(
        "nordpool",
        "SEK",
        "Delivery Start (CET);Delivery End (CET);SE3 Price (SEK)\n02.01.2024 01:00:00;02.01.2024 02:00:00;1234.5"
    )]
    [InlineData("nordpool", "NOK", "Elspot Prices in NOK/MWh\n;Hours;Kr.sand\n02-01-2024;01 - 02;1234,5")]
    [InlineData(
        "nordpool",
        "EUR",
        """
            {"data":{"Rows":[{"Columns":[{"Name":"SE3","Value":"1 234,50"}],"StartTime":"2024-01-02T01:00:00","EndTime":"2024-01-02T02:00:00","IsExtraRow":false},
            {"Columns":[{"Name":"SE3","Value":"7,00"}],"StartTime":"2024-01-02T00:00:00","EndTime":"2024-01-02T00:00:00","IsExtraRow":true}]},"currency":"EUR"}
            """
    )]
    [InlineData(
        "nordpool-json",
        "SEK",
        """[{"currency":"SEK","multiAreaEntries":[{"deliveryStart":"2024-01-02T00:00:00Z","deliveryEnd":"2024-01-02T01:00:00Z","entryPerArea":{"SE3":1234.5}}]}]"""
    )]
    [InlineData(
        "elprisetjustnu",
        "EUR",
        """[{"SEK_per_kWh":13.5,"EUR_per_kWh":1.2345,"EXR":11,"time_start":"2024-01-02T01:00:00+01:00","time_end":"2024-01-02T02:00:00+01:00"}]"""
    )]
    [InlineData(
        "csv",
        "EUR",
        "Date (GMT+1),Day Ahead Auction (DE-LU)\n,\"Price (EUR/MWh, EUR/tCO2)\"\n2024-01-02T01:00+01:00,1234.5"
    )]
    public void A_price_portals_other_layouts_read(string format, string currency, string text)
    {
        var series = SeriesReader.Read(Given.Text(text).As(Role.Prices, "America/Denver"));

        Assert.Equal(
            (format, Given.Seconds("2024-01-02T00:00Z"), $"{currency}/MWh", 1234.5),
            (series.Format, series.Start, series.Unit, Assert.Single(series.Values))
        );
    }

    [Theory]
    [InlineData(
        "elhub",
        "Fra;Til;Målenavn;Volum;Enhet;Kvalitet;Registreringstidspunkt\n"
            + "2024-01-02T01:00:00+01:00;2024-01-02T02:00:00+01:00;KWH 60 "
            + "Forbruk;1,5;kWh;Målt;2024-01-03T04:00:00+01:00\n"
            + "2024-01-02T01:00:00+01:00;2024-01-02T02:00:00+01:00;KWH 60 "
            + "Produksjon;0,2;kWh;Målt;2024-01-03T04:00:00+01:00\n"
            + "2024-01-02T02:00:00+01:00;2024-01-02T03:00:00+01:00;KWH 60 "
            + "Produksjon;0,2;kWh;Målt;2024-01-03T04:00:00+01:00"
    )]
    [InlineData(
        "elhub",
        "Fra,Til,KWH 60 Forbruk\n02.01.2024 01:00,02.01.2024 02:00,\"1,500\"\n02.01.2024 02:00,02.01.2024 03:00,"
    )]
    [InlineData(
        "eloverblik",
        "MålepunktsID;Fra_dato;Til_dato;Mængde;Måleenhed;Kvalitet;Type\n\t571313100000000000;02-01-2024 "
            + "01:00:00;02-01-2024 02:00:00;1,5;KWH;Målt;Tidsserie"
    )]
    [InlineData(
        "fingrid",
        "Mittauspisteen tunnus;Tuotteen tyyppi;Resoluutio;Yksikkötyyppi;Alkuaika;Määrä;Laatu\n"
            + "643000000000000000;8716867000030;PT1H;kWh;2024-01-02T00:00:00Z;1,5;OK\n643000000000000000;8716867000030;PT1H;kWh;2024-01-02T01:00:00Z;0,00;MISSING"
    )]
    [InlineData(
        "green-button",
        """
            <feed><entry><link rel="self" href="M/1"/><link rel="related" href="T/1"/><content><MeterReading/></content></entry>
            <entry><link rel="self" href="M/2"/><link rel="related" href="T/2"/><content><MeterReading/></content></entry>
            <entry><link rel="self" href="T/1"/><content><ReadingType><flowDirection>1</flowDirection><powerOfTenMultiplier>-3</powerOfTenMultiplier><uom>72</uom></ReadingType></content></entry>
            <entry><link rel="self" href="T/2"/><content><ReadingType><flowDirection>19</flowDirection><uom>72</uom></ReadingType></content></entry>
            <entry><link rel="up" href="M/2/IntervalBlock"/><IntervalReading><timePeriod><duration>3600</duration><start>1704153600</start></timePeriod><value>7</value></IntervalReading></entry>
            <entry><link rel="up" href="M/1/IntervalBlock"/><IntervalReading><timePeriod><duration>3600</duration><start>1704153600</start></timePeriod><value>1500000</value></IntervalReading></entry></feed>
            """
    )]
    public void A_meters_other_layouts_read(string format, string text)
    {
        var series = SeriesReader.Read(Given.Text(text).As(Role.Load, "America/Denver"));

        Assert.Equal(
            (format, Given.Seconds("2024-01-02T00:00Z"), 1.5),
            (series.Format, series.Start, Assert.Single(series.Values))
        );
    }

    [Theory]
    [InlineData(
        "pvgis",
        "Slope: 0 "
            + "deg.\ntime,Gb(i),Gd(i),Gr(i),H_sun,T2m,WS10m,Int\n20240102:1011,100.0,20.0,5.0,9,1,1,0\n20240102:1111,1,0,0,9,1,1,0\n\nGb(i): Beam, on the plane (W/m2)"
    )]
    [InlineData(
        "renewables-ninja",
        "# Renewables.ninja Weather\ntime,local_time,t2m,swgdn\n2024-01-02 10:00,2024-01-02 "
            + "11:00,1,125\n2024-01-02 11:00,2024-01-02 12:00,1,1"
    )]
    [InlineData(
        "open-meteo",
        """
            {"utc_offset_seconds":7200,"hourly_units":{"shortwave_radiation":"W/m²"},"daily":{"time":["2024-01-02"],"shortwave_radiation_sum":[3]},
            "hourly":{"time":["2024-01-02T13:00","2024-01-02T14:00"],"shortwave_radiation":[125,1]}}
            """
    )]
    [InlineData(
        "open-meteo",
        "latitude,utc_offset_seconds\n57,0\n\ntime,shortwave_radiation_instant "
            + "(W/m²)\n2024-01-02T10:00,125\n2024-01-02T11:00,1\n\ntime,sunshine (s)\n2024-01-02,5"
    )]
    [InlineData(
        "smhi",
        "Datum;Tid (UTC);Global Irradians (svenska "
            + "stationer);Kvalitet;Solskenstid;Kvalitet;;Tidsutsnitt:\n2024-01-02;11:00:00;125.00;G;0;G\n2024-01-02;12:00:00;1.00;Y;0;G\n;;;;;;;Gul (Y)"
    )]
    [InlineData("csv", "time_utc,ghi (kW/mÂ²)\n2024-01-02 10:00,0.125\n2024-01-02 11:00,0.001")]
    [InlineData("csv", "time_utc,ghi (W/m?)\n2024-01-02 10:00,125\n2024-01-02 11:00,1")]
    [InlineData("csv", "time_utc,global radiation (J/cm2)\n2024-01-02 10:00,45\n2024-01-02 11:00,0.36")]
    public void A_weather_sources_other_layouts_read(string format, string text)
    {
        var series = Given.Text(text).Read(Role.Irradiance);

        Assert.Equal((format, Given.Seconds("2024-01-02T10:00Z"), "W/m2"), (series.Format, series.Start, series.Unit));
        Assert.Equal([125, 1], series.Values);
    }

    [Fact]
    public void A_meter_that_moved_to_quarter_hours_keeps_its_energy()
    {
        int[] minutes = [0, 60, 120, 180, 240, 255, 270, 285, 300];
        var text = string.Join(
            '\n',
            minutes
                .Select(minute => $"{Words.Time(1_704_067_200 + (60 * minute))},{(minute < 240 ? 4 : 2)}")
                .Prepend("time,kWh")
        );

        Assert.Equal([.. Enumerable.Repeat(1.0, 16), 2, 2, 2, 2, 2], Given.Text(text).Read(Role.Load).Values);
    }

    [Fact]
    public void An_end_that_is_an_hour_off_when_the_clocks_go_back_is_passed_over()
    {
        var text =
            "start,end,EUR/MWh\n2024-10-27T01:00+02:00,2024-10-27T02:00+02:00,1\n"
            + "2024-10-27T02:00+02:00,2024-10-27T03:00+01:00,2\n2024-10-27T02:00+01:00,2024-10-27T03:00+01:00,3";

        Assert.Equal([1, 2, 3], Given.Text(text).Read(Role.Prices).Values);
    }

    [Fact]
    public void Four_kW_for_a_quarter_hour_is_one_kWh() =>
        Assert.Equal([1, 2], Given.Plain("load_kw", "2024-01-01T00:00Z", [4, 8], minutes: 15).Read(Role.Load).Values);

    [Theory]
    [InlineData("9000 9001 9003 0 1 3 4", "1 2 0 1 2 1", "reset")]
    [InlineData("9000 9001 9003 0.5 1.5 3.5", "1 2 0.5 1 2", "reset")]
    [InlineData("9000 9001 0 9005 9006 9007", "1 2 2 1 1", "came back")]
    [InlineData("9000 9001 8999 9005 9006 9007", "1 2 2 1 1", "came back")]
    [InlineData("9000 9001 9002 0 0 9005 9006", "1 1 1 1 1 1", "came back")]
    [InlineData("9000 9001 99999 9005 9006 9007", "1 2 2 1 1", "came back")]
    [InlineData("9000 9001 9002 5000 5001 5002", "1 1 NaN 1 1", "jumped")]
    public void A_counter_gives_no_negative_load_and_no_spike(string states, string kwh, string warning)
    {
        string Rows(string before) =>
            string.Concat(
                states.Split(' ').Select((state, hour) => $"\n{before}{state},2024-01-01T0{hour}:00:00.000Z")
            );
        foreach (
            var text in (string[])["entity_id,state,last_changed" + Rows("sensor.meter,"), "energy_kwh,time" + Rows("")]
        )
        {
            var source = Given.Text(text).As(Role.Load);

            Assert.Equal(kwh, string.Join(' ', SeriesReader.Read(source).Values.Select(Words.Number)));
            Given.Warned(source.Warnings, warning);
        }
    }

    [Fact]
    public void A_power_sensors_states_hold_until_the_next()
    {
        var file = Given.Text(
            "entity_id,state,last_changed\nsensor.power,1000,2024-01-01T00:00:00Z\nsensor.power,3000,2024-01-01T00:45:00Z\n"
                + "sensor.power,unavailable,2024-01-01T01:50:00Z\nsensor.power,0,2024-01-01T02:00:10Z\nsensor.other,1,2024-01-01T02:00:10Z"
        );

        Given.Refused(() => file.Read(Role.Load), "'sensor.other', 'sensor.power'");
        Given.Refused(() => (file with { Column = "power" }).Read(Role.Load), "--unit");
        Assert.Equal([1.5, 3], (file with { Column = "power", Unit = "W" }).Read(Role.Load).Values);
    }
}
