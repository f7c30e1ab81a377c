using System.IO.Compression;
using System.Text;
using Parquet;
using Parquet.Schema;
using Twin.Contracts;

namespace Twin.Inputs.Tests;

public sealed class PackedFileTests
{
    internal const string Csv = "time,load_kwh\n2022-01-13T12:00Z,1.234\n2022-01-13T13:00Z,\n2022-01-13T14:00Z,500\n";
    internal const string Rows =
        "My meter/time|load_kwh/@44574.541666666664|=1.234/@44574.583333333336|NA/@44574.625|500,0";

    [Fact]
    public async Task Workbooks_Parquet_and_archives_read_like_the_CSV()
    {
        byte[][] files =
        [
            Packed.Workbook("", ("Read me", "Nothing|here"), ("Sheet2", Rows)),
            Packed.Workbook("", ("Prices", "time|EUR/@44574|=1"), ("Load", Rows)),
            await Packed.ParquetAsync(utc: true, 1.234, null, 500),
            Packed.Zip(("export/meter.csv", Csv), ("__MACOSX/._meter.csv", "x")),
            Packed.Gzip(Encoding.UTF8.GetBytes(Csv)),
        ];

        Assert.All(files, bytes =>
        {
            var series = new InputFile("download", bytes).Read(Role.Load);
            Assert.Equal(Given.Seconds("2022-01-13T12:00Z"), series.Start);
            Assert.Equal([1.234, double.NaN, 500], series.Values);
        });
    }

    [Fact]
    public async Task A_Parquet_time_without_a_zone_is_clock_time() =>
        Assert.Equal(
            Given.Seconds("2022-01-13T11:00Z"),
            new InputFile("file", await Packed.ParquetAsync(utc: false, 1, 2)).Read(Role.Load).Start
        );

    [Fact]
    public async Task A_Parquet_date_takes_the_time_of_day_beside_it()
    {
        var date = new DataField<DateOnly>("date");
        var time = new TimeDataField("time", TimeUnitPrecision.Micros);
        var load = new DataField<double>("kWh");
        using var bytes = new MemoryStream();
        await using (
            var writer = await ParquetWriter.CreateAsync(
                new(date, time, load),
                bytes,
                cancellationToken: TestContext.Current.CancellationToken
            )
        )
        {
            using var group = writer.CreateRowGroup();
            await group.WriteAsync<DateOnly>(
                date,
                new DateOnly[] { new(2022, 1, 13) },
                cancellationToken: TestContext.Current.CancellationToken
            );
            await group.WriteAsync<long>(
                time,
                new[] { 13 * 3600 * 1_000_000L },
                cancellationToken: TestContext.Current.CancellationToken
            );
            await group.WriteAsync<double>(
                load,
                new[] { 1.5 },
                cancellationToken: TestContext.Current.CancellationToken
            );
        }

        Assert.Equal(Given.Seconds("2022-01-13T12:00Z"), new InputFile("file", bytes.ToArray()).Read(Role.Load).Start);
    }

    [Fact]
    public void Of_several_sheets_the_column_option_picks_one()
    {
        var file = new InputFile("file", Packed.Workbook("", ("Home A", Rows), ("Home B", "time|kWh/@44574|=7")));

        Given.Refused(() => file.Read(Role.Load), "'Home A', 'Home B'", "--column");
        Assert.Equal([7], (file with { Column = "home b" }).Read(Role.Load).Values);
    }

    [Fact]
    public void Bombs_and_broken_archives_are_refused()
    {
        var zeros = new byte[20 << 20];
        var csv = Encoding.UTF8.GetBytes(Csv);

        Refused(Packed.Zip(CompressionLevel.Optimal, ("xl/sharedStrings.xml", zeros)), "unpacks to over 16 MB");
        Refused(Packed.Gzip(zeros), "unpacks to over 16 MB");
        Refused(Packed.Gzip(Packed.Gzip(csv)), "archive inside an archive");
        Refused(Packed.Gzip(csv)[..^12], "cut short");
        Refused(Packed.Zip(("a.csv", Csv), ("b.csv", Csv)), "'a.csv', 'b.csv'");
        Refused(Packed.Workbook("<!DOCTYPE x [<!ENTITY a '7'>]>", ("Load", "time|kWh/@44574|=&a;")), "damaged");
    }

    [Fact]
    public void Entities_depth_and_size_past_the_limits_are_refused()
    {
        static void RefusedText(string text, string message) => Refused(Encoding.UTF8.GetBytes(text), message);

        RefusedText(
            "<!DOCTYPE x [<!ENTITY a 'aaaa'><!ENTITY b "
                + "'&a;&a;&a;'>]><Publication_MarketDocument>&b;</Publication_MarketDocument>",
            "DOCTYPE"
        );
        RefusedText(string.Concat(Enumerable.Repeat("<a>", 100_000)), "limit of 64 levels");
        RefusedText(new string('[', 100_000), "limit of 64 levels");
        RefusedText(string.Concat(Enumerable.Repeat("a,", 25_000)), "limit of 20,000 columns");
        RefusedText(
            "time,kWh\n1950-01-01T00:00Z,1\n1950-01-01T00:01Z,1\n2150-01-01T00:00Z,1",
            "limit of 6,000,000 steps"
        );
        RefusedText(
            SourceTests.Entsoe(("", "PT1M", "1=5")).Replace("<end>2024", "<end>2124", StringComparison.Ordinal),
            "limit of 1,000,000 positions"
        );
        var json = new byte[Limits.Bytes + 1];
        json.AsSpan(0, 1 << 20).Fill((byte)'[');
        Refused(json, "limit of 256 MB");
    }

    private static void Refused(byte[] content, string message) =>
        Given.Refused(() => new InputFile("download", content).Read(Role.Load), "download", message);
}
