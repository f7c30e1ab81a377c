using System.Text;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Inputs.Tests;

/// <summary>Whatever is done to a file, reading it ends in sound values or in a refusal that names the file.</summary>
public sealed class MutationTests
{
    private static readonly string[] Scraps =
    [
        "\"",
        ",",
        ";",
        "\n",
        "\t",
        " ",
        "-",
        ".",
        ":",
        "0",
        "9999999999999999999",
        "1e308",
        "NaN",
        "null",
        "24:00",
        "2199",
        "<",
        "</",
        "{",
        "[",
        "]",
        "\\ud800",
        "\0",
        "é",
        "#",
        "+99",
    ];

    /// <summary>TWIN_MUTATIONS runs a longer search.</summary>
    private static readonly int Rounds = int.TryParse(
        Environment.GetEnvironmentVariable("TWIN_MUTATIONS"),
        out var rounds
    )
        ? rounds
        : 60;

    [Fact]
    public void Real_exports() =>
        Assert.All(RealExportTests.Cases(), line => Mutate(RealExportTests.SourceOf(line, Shorten)));

    [Fact]
    public async Task Plain_and_packed_files()
    {
        (byte[] Content, Role Role)[] files =
        [
            (Shorten(Given.Shared("cases/year/prices.csv").Content), Role.Prices),
            (Shorten(Given.Shared("cases/year/trips.csv").Content), Role.Trips),
            (Packed.Workbook("", ("Load", PackedFileTests.Rows)), Role.Load),
            (await Packed.ParquetAsync(utc: true, 1, null, 3), Role.Load),
            (Packed.Gzip(Encoding.UTF8.GetBytes(PackedFileTests.Csv)), Role.Load),
            (Packed.Zip(("load.csv", PackedFileTests.Csv)), Role.Load),
        ];

        Assert.All(files, file => Mutate(new InputFile("file", file.Content).As(file.Role)));
    }

    /// <summary>A few records, and still a sound file.</summary>
    private static byte[] Shorten(byte[] content)
    {
        var text = Encoding.Latin1.GetString(content);
        string Without(string from, string to) =>
            text[..text.IndexOf(from, 3000, StringComparison.Ordinal)]
            + text[text.LastIndexOf(to, StringComparison.Ordinal)..];
        return Encoding.Latin1.GetBytes(
            text.Contains("<IntervalReading>", StringComparison.Ordinal)
                ? Without("<IntervalReading>", "<IntervalReading>")
            : text.Contains("H_sun\":", StringComparison.Ordinal)
            || text.Contains("tmy_hourly", StringComparison.Ordinal)
                ? Without("{\"time", "{\"time")
            : text.StartsWith("entity_id", StringComparison.Ordinal)
                ? string.Join('\n', text.Split('\n').Where((_, line) => line % 100 == 0))
            : text[0] is '<' or '{' or '[' ? text
            : text[..(text.AsSpan(0, Math.Min(text.Length, 3000)).LastIndexOfAny('\r', '\n') + 1)]
        );
    }

    private static void Mutate(Source source)
    {
        Assert.NotEqual(0, Inspection.Of(source).Count);
        for (var round = 0; round < Rounds; round++)
        {
            var (dice, bytes) = (new Dice(source.File.Content.Length, round), source.File.Content.ToList());
            for (var change = dice.Below(3); change >= 0 && bytes.Count > 0; change--)
            {
                var at = dice.Below(dice.Below(3) == 0 ? Math.Min(bytes.Count, 300) : bytes.Count);
                var length = Math.Min(1 + dice.Below(dice.Below(2) == 0 ? 4 : 200), bytes.Count - at);
                Action[] changes =
                [
                    () => bytes[at] = (byte)dice.Below(256),
                    () => bytes[at] = (byte)('0' + dice.Below(10)),
                    () => bytes.RemoveRange(at, length),
                    () => bytes.RemoveRange(at, bytes.Count - at),
                    () => bytes.InsertRange(dice.Below(bytes.Count), bytes.GetRange(at, length)),
                    () => bytes.InsertRange(at, Encoding.UTF8.GetBytes(dice.OneOf(Scraps))),
                ];
                dice.OneOf(changes)();
            }

            Check(new(source.File with { Content = [.. bytes] }, source.Role, source.Zone, Given.Flags), round);
        }
    }

    private static void Check(Source source, int round)
    {
        try
        {
            var found = Inspection.Of(source);
            Assert.True(
                found.Count == 0
                    ? source.Role == Role.Trips
                    : double.IsFinite(found.Mean!.Value) && (source.Role != Role.Load || found.Min >= 0)
            );
        }
        catch (BadInputException refusal)
        {
            Assert.StartsWith(source.File.Name, refusal.Message, StringComparison.Ordinal);
            Assert.InRange(refusal.Message.Length, 20, 3000);
        }
        catch (Exception error)
        {
            Assert.Fail($"{source.File.Name}, round {round}: {error}".ReplaceLineEndings(" "));
        }
    }
}
