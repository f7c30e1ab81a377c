namespace Twin.Inputs.Tests;

/// <summary>
/// What other years, languages and export options make of the sources' files. The values are made up.
/// </summary>
public sealed class ExportVariantTests
{
    private const string Library =
        "DateTime\tResolutionCode\tAreaCode\tAreaTypeCode\tAreaName\tMapCode\tPrice\tCurrency\tUpdateTime\n"
        + "2024-01-02 00:00:00.000\tPT60M\t10Y1001A1001A45N\tBZN\tSE2 BZN\tSE2\t9\tEUR\t2024-01-01 13:00:00\n"
        + "2024-01-02 00:00:00.000\tPT60M\t10Y1001A1001A46L\tBZN\tSE3 BZN\tSE3\t1.5\tEUR\t2024-01-01 13:00:00";

    private const string Eloverblik = """
        {"result":[{"MyEnergyData_MarketDocument":{"TimeSeries":[{"mRID":"571313100000000000","businessType":"A04","measurement_Unit.name":"KWH",
        "Period":[{"resolution":"PT1H","timeInterval":{"start":"2024-01-01T23:00:00Z","end":"2024-01-02T23:00:00Z"},"Point":[
        {"position":"1","out_Quantity.quantity":"0","out_Quantity.quality":"A02"},{"position":"2","out_Quantity.quantity":"1.500","out_Quantity.quality":"A04"}]}]}]}}]}
        """;

    [Theory]
    [InlineData("Prices", "entsoe-csv", "SE3", Library)]
    [InlineData(
        "Prices",
        "entsoe-csv",
        null,
        "MTU (CET/CEST),Day-ahead Price (EUR/MWh)\n02.01.2024 01:00 - 02.01.2024 02:00 (CET/CEST),1.5"
    )]
    [InlineData(
        "Prices",
        "entsoe-csv",
        "DE_LU",
        "InstanceCode\tDateTime(UTC)\tResolutionCode\tAreaCode\tAreaMapCode\tContractType\tSequence\tPrice[Currency/MWh]\tCurrency\n"
            + "a\t2024-01-02 00:00:00\tPT15M\t10Y1001A1001A82H\tDE_LU\tDay-ahead\t2\t9\tEUR\n"
            + "a\t2024-01-02 00:15:00\tPT15M\t10Y1001A1001A82H\tDE_LU\tDay-ahead\t2\t9\tEUR\n"
            + "de-lu-b\t2024-01-02 00:00:00\tPT60M\t10Y1001A1001A82H\tDE_LU\tDay-ahead\t1\t1.5\tEUR\n"
            + "c\t2024-01-02 00:00:00\tPT15M\t10Y1001A1001A82H\tDE_LU\tIntraday\t1\t8\tEUR\n"
            + "d\t2024-01-02 00:00:00\tPT60M\t10YNL----------L\tNL\tDay-ahead\t \t7\tEUR"
    )]
    [InlineData("Prices", "csv", null, "sequence,time,price (EUR/MWh)\n1,2024-01-01T23:00Z,\n2,2024-01-02T00:00Z,1.5")]
    [InlineData(
        "Prices",
        "smard",
        null,
        "Datum;Uhrzeit;Deutschland/Österreich/Luxemburg[Euro/MWh]\n02.01.2024;01:00;1,5"
    )]
    [InlineData("Load", "eloverblik", null, Eloverblik)]
    [InlineData(
        "Load",
        "fingrid",
        null,
        "MeteringPointGSRN;Product Type;Resolution;Unit Type;Reading Type;Start Time;Quantity;Quality\n"
            + "643000000000000000;8716867000030;PT1H;kWh;BN01;2024-01-02T00:00:00Z;1,500;OK"
    )]
    [InlineData(
        "Load",
        "green-button",
        null,
        "Date,Energy Consumption time Period Start,Energy Consumption time Period End,Delivered,Received\n"
            + "\"01/01/2024 \",\"01/01/2024 05:00PM \",\"01/01/2024 06:00PM \",\"1.500\",\"0.200\""
    )]
    [InlineData(
        "Load",
        "home-assistant",
        null,
        "My house\nentity_id,type,unit,2024-01-02T00:00:00.000Z,2024-01-02T01:00:00.000Z\n"
            + "sensor.a,grid_consumption,kWh,1.5,\nsensor.a_cost,grid_consumption_cost,EUR,0.4,0.1\nsensor.b,solar_production,kWh,3,4"
    )]
    [InlineData(
        "Temperature",
        "open-meteo",
        "1",
        "location_id,latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation\n"
            + "0,50,10,5,3600,Europe/Berlin,CET\n1,60,25,5,7200,Europe/Helsinki,EET\n\n"
            + "location_id,time,temperature_2m "
            + "(°C)\n0,2024-01-02T02:00,9\n0,2024-01-02T03:00,9\n1,2024-01-02T02:00,1.5\n1,2024-01-02T03:00,NaN"
    )]
    [InlineData(
        "Temperature",
        "smhi",
        null,
        "Datum;Tid (UTC);Lufttemperatur;Kvalitet\n1860-01-01;07:00:00;9;G\n2024-01-02;00:00:00;1.5;G"
    )]
    public void A_series_starts_at_the_right_time_with_the_right_value(
        string role,
        string format,
        string? column,
        string text
    )
    {
        var series = SeriesReader.Read(
            (Given.Text(text) with { Column = column }).As(Enum.Parse<Role>(role), "America/Denver")
        );

        Assert.Equal(
            (format, Given.Seconds("2024-01-02T00:00Z"), 1.5),
            (series.Format, series.Start, Assert.Single(series.Values))
        );
    }

    [Theory]
    [InlineData("Start;Ende;Kilometerstand (km);Energie (kWh)", "{0};{1};20000;{2}")]
    [InlineData(
        "Erstellt;Beendet;Ladepunkt;Kilometerstand (km);Zählerstand Start (kWh);Energie (kWh);Preis/kWh",
        "{0};{1};Garage;20000;100;{2};0,3"
    )]
    [InlineData("Startzeit;Endzeit;Ladepunkt;Anfangszählerstand (kWh);Energie (kWh)", "{0};{1};Garage;100;{2}")]
    [InlineData(
        "Created;Finished;Charging point;Mileage (km);Meter start (kWh);Meter stop (kWh);Energy (kWh)",
        "{0};{1};Garage;20000;100;110;{2}"
    )]
    [InlineData("connectionTime;disconnectTime;kWhDelivered;milesRequested;kWhRequested", "{0};{1};{2};40;20")]
    [InlineData("StartDate;EndDate;StartTime;EndTime;Energy", "{3};{4};18:00:00;07:00:00;{2}")]
    public void A_chargers_log_gives_the_time_between_sessions_and_their_energy(string header, string row)
    {
        string Session(int day, int kwh) =>
            string.Format(
                null,
                row,
                $"2024-01-{day} 18:00",
                $"2024-01-{day + 1} 07:00",
                kwh,
                $"2024-01-{day}",
                $"2024-01-{day + 1}"
            );

        var log = TripReader.Read(Given.Text($"{header}\n{Session(20, 5)}\n{Session(21, 8)}").As(Role.Trips, "UTC"));

        Assert.Equal(
            new(Given.Seconds("2024-01-21T07:00Z"), Given.Seconds("2024-01-21T18:00Z"), 0, 8),
            Assert.Single(log.Trips)
        );
    }

    [Theory]
    [InlineData(
        "CPID,Start,End,kWh\nA1,2024-01-20 18:00,2024-01-20 19:00,5\nB2,2024-01-21 18:00,2024-01-21 19:00,5",
        "several cars"
    )]
    [InlineData("Start,End,kWh\n2024-01-20,2024-01-20 19:00,5", "no times of day")]
    public void A_log_that_is_not_one_cars_times_is_refused(string text, string why) =>
        Given.Refused(() => TripReader.Read(Given.Text(text).As(Role.Trips)), why);

    [Fact]
    public void Eloverbliks_daily_sums_are_refused() =>
        Given.Refused(
            () => Given.Text(Eloverblik.Replace("PT1H", "P1D", StringComparison.Ordinal)).Read(Role.Load),
            "P1D",
            "by the hour"
        );

    [Theory]
    [InlineData("unknown,-,unknown,ECMWF/ERA", "2018-01-01T00:00Z")]
    [InlineData("Town,-,SWE,IWEC", "2017-12-31T23:00Z")]
    public void An_EPW_is_in_the_zone_of_its_first_line_unless_it_is_from_PVGIS(string origin, string start)
    {
        var file = Given.Text(
            $"LOCATION,{origin},0,57,12,1,5\nDATA PERIODS,1,1,Data,Monday,1/1,12/31\n"
                + "2018,1,1,1,0,?,2\n2018,1,1,2,0,?,3"
        );

        Assert.Equal(Given.Seconds(start), file.Read(Role.Temperature).Start);
    }
}
