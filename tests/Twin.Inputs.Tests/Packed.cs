using System.IO.Compression;
using System.Text;
using Parquet;
using Parquet.Schema;

namespace Twin.Inputs.Tests;

/// <summary>Makes small archives, workbooks and Parquet files.</summary>
internal static class Packed
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Zip(params (string Name, string Text)[] entries) =>
        Zip(CompressionLevel.Fastest, [.. entries.Select(entry => (entry.Name, Encoding.UTF8.GetBytes(entry.Text)))]);

    public static byte[] Zip(CompressionLevel level, params (string Name, byte[] Content)[] entries)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in entries)
            {
                var entry = archive.CreateEntry(name, level);
                entry.LastWriteTime = new(2022, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var stream = entry.Open();
                stream.Write(content);
            }
        }

        return bytes.ToArray();
    }

    public static byte[] Gzip(byte[] content)
    {
        using var bytes = new MemoryStream();
        using (var stream = new GZipStream(bytes, CompressionLevel.Optimal))
        {
            stream.Write(content);
        }

        return bytes.ToArray();
    }

    /// <summary>Rows are parted by / and cells by |. A cell is text, a number after =, or a date after @.</summary>
    public static byte[] Workbook(string prolog, params (string Name, string Rows)[] sheets)
    {
        static string Cell(string cell) =>
            cell[0] is '=' or '@'
                ? $"<c s='{(cell[0] == '@' ? 1 : 0)}'><v>{cell[1..]}</v></c>"
                : $"<c t='inlineStr'><is><t>{cell}</t></is></c>";
        static string Rows(string rows) =>
            string.Concat(rows.Split('/').Select(row => $"<row>{string.Concat(row.Split('|').Select(Cell))}</row>"));
        string Each(Func<string, int, string> part) =>
            string.Concat(sheets.Select((sheet, index) => part(sheet.Name, index + 1)));
        return Zip([
            (
                "_rels/.rels",
                Links($"<Relationship Id='w' Type='{Relationships}/officeDocument' Target='xl/workbook.xml'/>")
            ),
            (
                "xl/workbook.xml",
                $"<workbook xmlns='{Main}' "
                    + $"xmlns:r='{Relationships}'><sheets>{Each((name, id) => $"<sheet name='{name}' sheetId='{id}' r:id='s{id}'/>")}</sheets></workbook>"
            ),
            (
                "xl/_rels/workbook.xml.rels",
                Links(
                    $"<Relationship Id='t' Type='{Relationships}/styles' Target='styles.xml'/>"
                        + Each(
                            (_, id) =>
                                $"<Relationship Id='s{id}' Type='{Relationships}/worksheet' "
                                + $"Target='worksheets/sheet{id}.xml'/>"
                        )
                )
            ),
            (
                "xl/styles.xml",
                $"<styleSheet xmlns='{Main}'><cellXfs><xf numFmtId='0'/><xf numFmtId='22' "
                    + "applyNumberFormat='1'/></cellXfs></styleSheet>"
            ),
            .. sheets.Select(
                (sheet, index) =>
                    (
                        $"xl/worksheets/sheet{index + 1}.xml",
                        $"{prolog}<worksheet xmlns='{Main}'><sheetData>{Rows(sheet.Rows)}</sheetData></worksheet>"
                    )
            ),
        ]);
    }

    /// <summary>Hourly from 2022-01-13 12:00, as an instant or as clock time.</summary>
    public static async Task<byte[]> ParquetAsync(bool utc, params double?[] kwh)
    {
        var time = new DateTimeDataField("time", DateTimeFormat.Timestamp, utc, DateTimeTimeUnit.Micros);
        var meter = new DataField<string>("meter");
        var load = new DataField<double?>("load_kwh");
        using var bytes = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(new(time, meter, load), bytes))
        {
            using var group = writer.CreateRowGroup();
            await group.WriteAsync<DateTime>(
                time,
                kwh.Select((_, hour) => new DateTime(2022, 1, 13, 12, 0, 0, DateTimeKind.Utc).AddHours(hour))
                    .ToArray()
                    .AsMemory()
            );
            await group.WriteAsync(meter, kwh.Select(_ => "A").ToArray());
            await group.WriteAsync<double>(load, kwh.AsMemory());
        }

        return bytes.ToArray();
    }

    private static string Links(string links) =>
        $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{links}</Relationships>";
}
