using Twin.Contracts;
using Twin.Kernel;
using static Twin.Inputs.Tests.Fleet;

namespace Twin.Inputs.Tests;

public sealed class ManyMetersTests
{
    private const int Hours = 48;

    public static TheoryData<string> Shapes { get; } =
    ["long", "by time", "numbered", "unnamed", "wide", "across", "days"];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Homes_take_the_meters_in_their_order_whatever_the_files_shape(string shape)
    {
        var inputs = Run(homes: 3, days: 2).WithLoad(ThreeMeters(shape));

        Assert.Equal(3, inputs.Meters.Names.Length);
        Assert.All(inputs.LoadsKwh, (load, meter) => Assert.Equal(KwhOf(meter), load));
        Assert.All(inputs.Meters.Names, (name, meter) =>
            Assert.Contains($"{meter}", name.Name, StringComparison.Ordinal)
        );
        Assert.Equal(3, Inspection.Of(Given.Text(ThreeMeters(shape)).As(Role.Load, "UTC")).Series);
    }

    [Fact]
    public async Task A_long_Parquet_file_reads_as_its_CSV()
    {
        var rows = Enumerable
            .Range(0, 2 * Hours)
            .Select(row => new Reading
            {
                Meter = $"m{row / Hours}",
                Time = DateTime.UnixEpoch.AddSeconds(NewYear).AddHours(row % Hours),
                Kwh = Kwh(row / Hours, row % Hours),
            });
        using var file = new MemoryStream();
        await Parquet.Serialization.ParquetSerializer.SerializeAsync(
            rows.ToList(),
            file,
            cancellationToken: TestContext.Current.CancellationToken
        );

        var inputs = InputResolver.Resolve(Run(2, 2), new() { Loads = [new("meters.parquet", file.ToArray())] });

        Assert.Equal([KwhOf(0), KwhOf(1)], inputs.LoadsKwh);
    }

    [Fact]
    public void Rows_in_any_order_give_each_meter_its_own_values() => Dice.Rounds(10, dice =>
        {
            var lines = Long(4, Hours).Split('\n');
            var shuffled = string.Join('\n', lines.Skip(1).OrderBy(_ => dice.Below(1000)).Prepend(lines[0]));

            var inputs = Run(4, 2).WithLoad(shuffled);

            Assert.All(inputs.Meters.Names, (name, place) =>
                Assert.Equal(KwhOf(name.Name[1] - '0'), inputs.LoadsKwh[place])
            );
        });

    [Fact]
    public void A_large_file_by_time_whose_values_never_repeat_is_read_to_the_last_bit()
    {
        const int Meters = 120;
        const int Steps = 75 * 24;
        static double ValueOf(int row) => row * 7919L % 2_999_999 / 1e6;
        var times = Enumerable.Range(0, Steps).Select(hour => At(hour)).ToArray();
        var file = Lines("meter,time,kWh", Meters * Steps, row =>
            $"m{row % Meters},{times[row / Meters]},{ValueOf(row):0.000000}"
        );

        var inputs = Run(Meters, days: 75).WithLoad(file);

        Assert.Equal(Meters, inputs.LoadsKwh.Length);
        Assert.All(inputs.LoadsKwh, (load, meter) =>
            Assert.True(load.SequenceEqual(Enumerable.Range(0, Steps).Select(hour => ValueOf((hour * Meters) + meter))))
        );
    }

    [Fact]
    public void The_list_of_homes_names_meters_by_id_and_unused_ones_are_not_stored()
    {
        var scenario = Run(2, 2).Listing(Dealer.Load, "m2", "m0");

        var inputs = scenario.WithLoad(Long(3, Hours));

        Assert.Equal([2, 0], inputs.Meters.Places(scenario, Dealer.Load));
        Assert.Equal([KwhOf(0), [], KwhOf(2)], inputs.LoadsKwh);
        Given.Warned(inputs.Warnings, "only 2 of the 3 meters");
    }

    [Fact]
    public void Meters_with_too_little_data_are_listed_and_left_out()
    {
        var file = Long(2, Hours) + Line($"brief,{At(3)},1") + Line($"brief,{At(4)},1") + Line($"blank,{At(4)},");

        var inputs = Run(2, 2).WithLoad(file);

        Assert.Equal(["m0", "m1"], inputs.Meters.Names.Select(name => name.Name));
        Given.Warned(inputs.Warnings, "Left out 2 meters with too little data: 'brief', 'blank'");
        Given.Refused(() => Run(1, 2).Listing(Dealer.Load, "brief").WithLoad(file), "Home 0's meter 'brief'");
        Given.Refused(() => Run(1, 30).WithLoad(file), "None of the 4 meters");
    }

    [Fact]
    public void A_fault_in_a_few_meters_leaves_those_out_and_one_in_many_stops_the_run()
    {
        static string Broken(int meters) => Long(meters, Hours) + Line($"m1,{At(Hours)},-5");

        Given.Warned(Run(1, 2).WithLoad(Broken(12)).Warnings, "Left out 1 meter with faults: 'm1'");
        Given.Refused(() => Run(1, 2).WithLoad(Broken(3)), "line 146", "negative");
    }

    [Theory]
    [InlineData("time,h1 day kWh,h1 night kWh,h2 day kWh")]
    [InlineData("time,gross in kWh,net in kWh,own use kWh")]
    [InlineData("time,kitchen kWh,laundry kWh,heating kWh")]
    [InlineData("time,sub_metering_1 kWh,sub_metering_2 kWh,sub_metering_3 kWh")]
    public void The_parts_of_one_home_are_not_taken_for_meters(string header) =>
        Given.Refused(() => Run(1, 2).WithLoad(Lines(header, Hours, hour => $"{At(hour)},1,2,3")), "Pick one");

    [Theory]
    [InlineData("time,MT_001,MT_002,MT_003", null)]
    [InlineData("time,Anna,Bert,Cleo", null)]
    [InlineData("time,old mill,corner shop,red barn", "*")]
    public void Columns_are_meters_by_their_names_or_by_a_star(string header, string? column)
    {
        var file = Given.Text(Lines(header, Hours, hour => $"{At(hour)},1,2,3")) with { Column = column, Unit = "kWh" };

        var inputs = InputResolver.Resolve(Run(3, 2), new() { Loads = [file] });

        Assert.Equal([1, 2, 3], inputs.LoadsKwh.Select(load => load[0]));
    }

    [Fact]
    public void Runs_that_share_a_file_read_it_once_and_get_the_same_warnings()
    {
        var opened = 0;
        var text = Given.Text(Long(2, Hours).Replace("Z,", ",", StringComparison.Ordinal));
        var files = new InputFiles { Loads = [new("meters.csv", []) { Streamed = Open }] };
        Stream Open()
        {
            opened++;
            return text.Open();
        }

        var first = InputResolver.Resolve(Run(2, 2), files);
        var second = InputResolver.Resolve(Run(2, 2), files);

        // Each run also takes the file's hash.
        Assert.Equal(3, opened);
        Assert.Equal(first.Warnings, second.Warnings);
        Given.Warned(second.Warnings, "no offset");
    }

    [Fact]
    public void A_replaced_meter_stays_one_series_and_households_that_never_meet_stay_apart()
    {
        static Inspection Of(string id) =>
            Inspection.Of(
                Given.Text(Lines($"{id},time,kWh", Hours, hour => $"x{hour / 24},{At(hour)},1")).As(Role.Load)
            );

        Assert.Equal((1, 48), (Of("meter").Series, Of("meter").Count));
        Assert.Equal((2, 24), (Of("household").Series, Of("household").Count));
    }

    [Fact]
    public void A_meter_that_exports_is_marked_and_the_warning_says_what_its_load_means()
    {
        var file = Lines("ean,time,import kWh,export kWh", 2 * Hours, row => $"e{row % 2},{At(row / 2)},1,{row % 2}");

        var inputs = Run(2, 2).WithLoad(file);

        Assert.Equal([false, true], inputs.Meters.Names.Select(name => name.Exports));
        Given.Warned(inputs.Warnings, "at 'e1', so the load there is only what the home's own PV left to import");
        Given.Warned(inputs.Warnings, "pv.onExportingMeters=false");
    }

    [Fact]
    public void Eleven_meters_for_fifty_homes_move_in_step() =>
        Assert.Contains(Run(50, 2).WithLoad(Long(11, Hours)).Warnings, warning =>
            warning.Contains("copies move in step and overstate the peak", StringComparison.Ordinal)
            && warning.Contains("reuseInputs", StringComparison.Ordinal)
        );

    [Fact]
    public void Shifted_copies_are_whole_weeks_apart_and_the_first_is_as_it_was()
    {
        const int Week = 7 * 24;
        var scenario = Run(homes: 8, days: 7) with { ReuseInputs = InputReuse.Shifted };

        var inputs = scenario.WithLoad(Long(2, 10 * Week));

        // Before the file's start, the third copy goes seven weeks on.
        var places = inputs.Meters.Places(scenario, Dealer.Load);
        Assert.All([0, 1, 6, 2], (weeks, copy) =>
            Assert.Equal(
                Enumerable.Range(weeks * Week, Week).Select(hour => Kwh(1, hour)),
                inputs.LoadsKwh[places[(2 * copy) + 1]]
            )
        );
        Assert.DoesNotContain(inputs.Warnings, warning => warning.Contains("in step", StringComparison.Ordinal));
        Given.Warned((scenario with { Homes = 30 }).WithLoad(Long(2, 10 * Week)).Warnings, "in only 10 ways");
    }

    internal static string ThreeMeters(string shape)
    {
        static string Row(int meter, int from, int hours) =>
            string.Join(',', KwhOf(meter).Skip(from).Take(hours).Select(kwh => Line($"{kwh}").Trim()));
        var times = string.Join(',', Enumerable.Range(0, Hours).Select(hour => At(hour)));
        var clocks = string.Join(',', Enumerable.Range(0, 24).Select(hour => $"{hour + 1:00}:00 kWh"));
        return shape switch
        {
            "long" => Long(3, Hours),
            "by time" => Lines("time,tariff group,Zählpunkt,Verbrauch (kWh)", 3 * Hours, row =>
                $"{At(row / 3)},{(row % 3 == 0 ? "std" : "tou")},DE00{row % 3},{Kwh(row % 3, row / 3)}"
            ),
            "numbered" => Lines("id,time,kWh", 3 * Hours, row => $"{row % 3},{At(row / 3)},{Kwh(row % 3, row / 3)}"),
            "unnamed" => Lines("kWh,who,time", 3 * Hours, row => $"{Kwh(row % 3, row / 3)},x{row % 3},{At(row / 3)}"),
            "wide" => Lines("time,0 (kWh),1 (kWh),2 (kWh),temperature", Hours, hour =>
                $"{At(hour)},{Kwh(0, hour)},{Kwh(1, hour)},{Kwh(2, hour)},-3"
            ),
            "across" => Lines($"meter,unit,{times}", 3, meter => $"m{meter},kWh,{Row(meter, 0, Hours)}"),
            _ => Lines($"customer,date,{clocks}", 6, row =>
                $"c{row / 2},2022-01-0{1 + (row % 2)},{Row(row / 2, row % 2 * 24, 24)}"
            ),
        };
    }

    private static double[] KwhOf(int meter) => [.. Enumerable.Range(0, Hours).Select(hour => Kwh(meter, hour))];

    private sealed class Reading
    {
        public string Meter { get; init; } = "";

        public DateTime Time { get; init; }

        public double Kwh { get; init; }
    }
}
