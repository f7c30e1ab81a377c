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
    public void Exports_with_other_layouts() => Assert.All(MoreFormatsTests.Cases(), line =>
        {
            var source = MoreFormatsTests.SourceOf(line, _ => true);
            var isText = Path.GetExtension(source.File.Name) is ".csv" or ".txt";
            if (isText)
            {
                Mutate(
                    new(
                        source.File with
                        {
                            Content = Shorten(source.File.Content),
                        },
                        source.Role,
                        source.Zone,
                        Given.Flags
                    )
                );
            }
        });

    [Fact]
    public void Files_of_many_meters_and_drivers()
    {
        var sessions = ManyDriversTests.Header + Fleet.Nights("a", 0, 9) + Fleet.Nights("b", -1, 9);
        string[] meters = [.. ManyMetersTests.Shapes.Select(shape => ManyMetersTests.ThreeMeters(shape.Data))];

        Assert.All([.. meters, LayoutTests.Nem12Text()], text =>
            Mutate(Given.Text(text).As(Role.Load, "UTC"), Resolve)
        );
        Mutate(Given.Text(sessions).As(Role.Trips), Resolve);
    }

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
        bool Has(string part) => text.Contains(part, StringComparison.Ordinal);
        var lines = text.Split('\n');
        var shortened = text[0] switch
        {
            _ when Has("<IntervalReading>") => Without("<IntervalReading>", "<IntervalReading>"),
            _ when Has("H_sun\":") || Has("tmy_hourly") => Without("{\"time", "{\"time"),
            _ when Has("entity_id") => string.Join('\n', lines.Where((_, line) => line % 100 == 0)),
            _ when Has("Afname") => string.Join('\n', lines.TakeLast(30).Prepend(lines[0])),
            '<' or '{' or '[' => text,
            _ => text[..(text.AsSpan(0, Math.Min(text.Length, 3000)).LastIndexOfAny('\r', '\n') + 1)],
        };
        return Encoding.Latin1.GetBytes(shortened);
    }

    /// <summary>A run reads every meter or driver, and not only the first.</summary>
    private static void Resolve(Source source)
    {
        InputFiles files = source.Role == Role.Load ? new() { Loads = [source.File] } : new() { Trips = [source.File] };
        var inputs = InputResolver.Resolve(
            Fleet.Run(homes: 5, days: 1) with
            {
                ReuseInputs = InputReuse.Shifted,
            },
            files
        );
        Assert.All(inputs.LoadsKwh.SelectMany(load => load), kwh => Assert.InRange(kwh, 0, 1e9));
        Assert.All(inputs.Logs.SelectMany(log => log.Trips), trip =>
            Assert.True(trip.Arrival > trip.Departure && trip.Km >= 0)
        );
    }

    private static void Mutate(Source source, Action<Source>? use = null)
    {
        Assert.NotEqual(0, Inspection.Of(source).Count);
        for (var round = 0; round < Rounds; round++)
        {
            var dice = new Dice(source.File.Content.Length, round);
            var bytes = source.File.Content.ToList();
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

            Check(new(source.File with { Content = [.. bytes] }, source.Role, source.Zone, Given.Flags), round, use);
        }
    }

    private static void Check(Source source, int round, Action<Source>? use)
    {
        try
        {
            var found = Inspection.Of(source);
            Assert.True(double.IsFinite(found.Mean!.Value) && (source.Role != Role.Load || found.Min >= 0));
            use?.Invoke(source);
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
