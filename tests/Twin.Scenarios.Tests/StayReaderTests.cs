using System.Text.Json;
using System.Text.Json.Nodes;
using Twin.Contracts;
using static Twin.Scenarios.Tests.Given;

namespace Twin.Scenarios.Tests;

public sealed class StayReaderTests
{
    private static readonly string OneLine = JsonNode.Parse(Samples.Stay)!.ToJsonString();

    [Fact]
    public void Spot_becomes_final_prices_and_the_inverter_caps_the_roof()
    {
        var stay = Read(Samples.Stay, "tariff.feesEurPerKwh=0.1", "tariff.v2gPriceRatio=0.5");

        Assert.Equal(
            (30, 4000, 0.73, 1, 60),
            (stay.StepMinutes, stay.BatteryAgeHours, stay.Soe, stay.ReserveFromStep, stay.Home.Ev.CapacityKwh)
        );
        Assert.Equal([0.25, -0.125, 0.5], stay.BuyEurPerKwh);
        Assert.Equal([0.1, -0.2, 0.3], stay.SellEurPerKwh);
        Assert.Equal([0.05, -0.1, 0.15], stay.V2gEurPerKwh);
        Assert.Equal([0, 2, 5.5], stay.PvKwh);
        Assert.Empty(stay.Peaks);
    }

    [Fact]
    public void Overrides_win_over_the_stays_settings()
    {
        var stay = Read(
            Samples.Stay,
            "preset=paper-table",
            "ev.capacityKwh=40",
            "load.scale=2",
            "battery={ageYears: 2}"
        );

        Assert.Equal((40, 17_520), (stay.Home.Ev.CapacityKwh, stay.BatteryAgeHours));
        Assert.Equal(stay.BuyEurPerKwh, stay.V2gEurPerKwh);
        Assert.Equal([2, 1, 0], stay.LoadKwh);
    }

    [Fact]
    public void Final_prices_stand_as_given()
    {
        var final = Changed("\"spotEurPerKwh\"", "\"buyEurPerKwh\": [1, 2, 3], \"sellEurPerKwh\"");
        var stay = Read(final, "preset=paper-table", "tariff.v2gPriceRatio=2");

        Assert.Equal([1, 2, 3], stay.BuyEurPerKwh);
        Assert.Equal([0.2, -0.4, 0.6], stay.V2gEurPerKwh);
        Assert.Equal(
            [7, 8, 9],
            Read(final.Insert(1, "\"v2gEurPerKwh\": [7, 8, 9],"), "tariff.v2gPriceRatio=2").V2gEurPerKwh
        );
    }

    [Fact]
    public void A_capacity_charge_counts_hours_from_the_stays_start() =>
        Assert.Equal(
            AsJson(
                new PeakOrder
                {
                    EurPerKw = 3.3,
                    Peaks = 3,
                    Slots = [new(0, 0, 0), new(0, 0, 0), new(1, 0, 0)],
                    Months = [new(30, 0)],
                }
            ),
            AsJson(Read(Samples.Stay, "tariff.capacity.eurPerKwMonth=3.3").Peaks.Single().Charge)
        );

    [Theory]
    [InlineData("\"ev.capacityKwh\": 60", "\"ev\": {\"capacityKwh\": 60}")]
    [InlineData(
        "\"ev.capacityKwh\": 60",
        "\"ev.capacityKwh\": \"60\", \"grid.importLimitKw\": null, \"grid.exportLimitKw\": \"none\","
    )]
    [InlineData("30,", "30.0, // half hours")]
    [InlineData("\"soe\"", "\"note\": \"NaN \\\" Infinity\", \"expected\": NaN, \"reserveFromStep\": 1, \"soe\"")]
    [InlineData("\"soe\"", "\"buyEurPerKwh\": [], \"v2gEurPerKwh\": null, \"soe\"")]
    [InlineData("{\n", "\uFEFF{\r\n")]
    public void Spellings_of_one_stay_agree(string old, string spelling) =>
        Assert.Equal(AsJson(Read(Samples.Stay)), AsJson(Read(Changed(old, spelling))));

    [Fact]
    public void What_a_stay_leaves_out_can_come_from_its_settings()
    {
        var stay = Read(
            """{"soe": 0.5, "spotEurPerKwh": [1, 2], "loadKwh": [0, 0]}""",
            "stepMinutes=15",
            "battery.ageYears=1",
            "pv.peakKw=0"
        );

        Assert.Equal((15, 8760), (stay.StepMinutes, stay.BatteryAgeHours));
        Assert.Equal([0, 0], stay.PvKwh);
    }

    [Theory]
    [InlineData("0.73", "null", "stay.json: soe is 'null'. It must be a number from 0 to 1")]
    [InlineData("\"soe\"", "\"soc\"", "soe is missing. It must be a number from 0 to 1")]
    [InlineData("0.73", "73", "soe is '73'. It must be a number from 0 to 1")]
    [InlineData("0.73", "0.73, \"soe\": 0.5", "'soe' is given twice")]
    [InlineData("0.73", "0,73", "stay.json line 4: this is not valid JSON")]
    [InlineData("-0.2", "NaN", "spotEurPerKwh[1] is 'NaN'")]
    [InlineData("-0.2", "\"NaN\"", "spotEurPerKwh[1] is 'NaN'")]
    [InlineData("-0.2", "nan", "spotEurPerKwh[1] is 'nan'")]
    [InlineData("-0.2", "-Infinity", "spotEurPerKwh[1] is '-Infinity'")]
    [InlineData("-0.2", "1e999", "spotEurPerKwh[1] is '1e999'")]
    [InlineData("0.5, 0]", "0.5, null]", "loadKwh[2] is 'null'")]
    [InlineData("0.5, 0]", "0.5, -1]", "loadKwh[2] is '-1'")]
    [InlineData("0.5, 0]", "0.5]", "loadKwh has 2 values and spotEurPerKwh has 3, so loadKwh[2] is missing")]
    [InlineData("\"pvKwh\"", "\"pvKWh\"", "pvKwh is missing")]
    [InlineData("\"batteryAgeHours\"", "\"age\"", "batteryAgeHours is missing")]
    [InlineData("\"spotEurPerKwh\"", "\"buyEurPerKwh\"", "sellEurPerKwh is missing")]
    [InlineData("\"soe\"", "\"buyEurPerKwh\": [1, 2, 3], \"soe\"", "both spotEurPerKwh and final prices")]
    [InlineData("\"soe\"", "\"\\uD800\": 1, \"soe\"", "half of a character")]
    [InlineData("30,", "20,", "stepMinutes is '20'. It must be 15, 30 or 60")]
    [InlineData("ev.capacityKwh", "ev.capcityKwh", "Did you mean ev.capacityKwh?")]
    [InlineData("60}", "60, \"ev\": {\"capacityKwh\": 50}}", "'ev.capacityKwh' is given twice")]
    public void Refuses(string old, string fault, string expected) =>
        Refused(() => Read(Changed(old, fault)), expected);

    [Theory]
    [InlineData("tariff.timeOfUse=[{eurPerKwh: 0.1}]")]
    [InlineData("tariff.capacity.weights=[{weight: 0.5}]")]
    [InlineData("tariff.publishedAt=13:00")]
    [InlineData("feeder.importLimitKw=5")]
    [InlineData("population={spread.pv.peakKw: 3}")]
    [InlineData("stepMinutes=15")]
    public void Refuses_a_setting_that_it_could_only_ignore(string flag) =>
        Refused(() => Read(Samples.Stay, flag), Assignment.Parse(flag, "--set").Key);

    [Fact]
    public void A_code_page_that_breaks_the_json_is_named() =>
        Refused(
            () => StayReader.Read(new InputFile("stay.json", [.. "{\"name\": \""u8, 0x95, 0x5C, .. "\"}"u8]), []),
            "not in UTF-8"
        );

    [Fact]
    public void Refuses_too_many_steps() =>
        Refused(
            () => Read(Changed("0.1, -0.2, 0.3", string.Join(',', new int[StayFields.MaxSteps + 1]))),
            "1,345 steps, past the limit of 1,344"
        );

    [Fact]
    public void Lines_are_told_from_a_document_and_named_in_messages()
    {
        Assert.False(StayReader.Read(TextFile("stay.json", OneLine), []).IsLines);
        Assert.True(StayReader.Read(TextFile("stays.jsonl", OneLine), []).IsLines);
        Assert.True(StayReader.Read(TextFile("/dev/stdin", $"{OneLine}\n{OneLine}"), []).IsLines);
        Refused(
            () => StayReader.Read(TextFile("stays.jsonl", $"{OneLine}\r\n\r\n{{}}\r\n"), []),
            "stays.jsonl line 3: soe is missing"
        );
        Refused(() => StayReader.Read(TextFile("stays.jsonl", "\n"), []), "holds no stay");
        Refused(() => Read($"[{OneLine}]"), "one a line in a .jsonl file");
    }

    [Fact]
    public void Every_reference_stay_reads_alike_from_a_file_and_from_a_request()
    {
        var path = Checkout.Shared("cases/stays.jsonl");
        var requests = File.ReadLines(path)
            .Select(line => StayReader.Read(JsonSerializer.Deserialize<JsonElement>(line), []))
            .ToArray();

        Assert.Equal(270, requests.Length);
        Assert.Equal(AsJson(requests), AsJson(StayReader.Read(new InputFile(path, File.ReadAllBytes(path)), []).Stays));
    }

    private static string Changed(string old, string text)
    {
        Assert.Contains(old, Samples.Stay, StringComparison.Ordinal);
        return Samples.Stay.Replace(old, text, StringComparison.Ordinal);
    }

    private static StayToPlan Read(string json, params string[] flags) =>
        Assert.Single(StayReader.Read(TextFile("stay.json", json), Flags(flags)).Stays);
}
