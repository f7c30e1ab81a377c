using System.CommandLine;
using NodaTime;
using Twin.Cli.Terminal;
using Twin.Inputs;
using Twin.Inputs.Resolving;
using Twin.Kernel;
using Twin.Scenarios;

namespace Twin.Cli.Commands;

/// <summary>What to download, in Unix seconds with the end excluded.</summary>
/// <param name="Url">In place of the service's own address.</param>
internal sealed record FetchRequest(long Start, long End, string Out, Uri? Url, Output Output);

/// <summary>What a service gave for the span that is to be written.</summary>
internal sealed record Fetched(string Service, long Start, long End, FetchedColumn[] Columns, List<string> Warnings);

/// <param name="Pieces">One for each reply. Where they overlap, the first counts.</param>
internal sealed record FetchedColumn(string Name, List<TimeSeries> Pieces)
{
    public double At(long time) =>
        Pieces
            .Where(piece => piece.Covers(time, time + 1))
            .Select(piece => piece.Values[(time - piece.Start) / piece.StepSeconds])
            .FirstOrDefault(double.IsFinite, double.NaN);
}

/// <summary>The options that every download has.</summary>
internal sealed class FetchOptions
{
    private readonly Option<int?> _year = new("--year")
    {
        Description = "A calendar year, in place of --start and --end.",
    };
    private readonly Option<string> _start = new("--start")
    {
        Description = "The first date or time.",
        HelpName = "TIME",
    };
    private readonly Option<string> _end = new("--end")
    {
        Description = "The date or time to stop before.",
        HelpName = "TIME",
    };
    private readonly Option<string> _out = new("--out")
    {
        Description = "The CSV file to write.",
        HelpName = "FILE",
        Required = true,
    };
    private readonly Option<string> _url = new("--url")
    {
        Description = "Another address for the service, such as a mirror's.",
        HelpName = "URL",
    };
    private readonly Option<string[]> _set = CommonOptions.Set();

    public FetchOptions(Command command) => Array.ForEach<Option>([_year, _start, _end, _out, _url, _set], command.Add);

    public FetchRequest Read(ParseResult parsed, Output output)
    {
        var zone = Clocks.Zone(Settings.Resolve(parsed.Assignments(_set)).TimeZone);
        var (start, end) = (parsed.GetValue(_year), parsed.GetValue(_start), parsed.GetValue(_end)) switch
        {
            (int year and >= 1940 and < 2200, null, null) => (NewYear(year, zone), NewYear(year + 1, zone)),
            ({ } year, null, null) => throw new BadInputException(
                $"--year: {year} is not a year with data. Give one such as 2022."
            ),
            (null, { } from, { } to) => (Clocks.Parse(from, zone, "--start"), Clocks.Parse(to, zone, "--end")),
            _ => throw new BadInputException("The period is unclear. Give either --year, or both --start and --end."),
        };
        if (end <= start || end - start > Duration.FromDays(366 * RunPeriod.MostYears))
        {
            throw new BadInputException(
                $"--end: {Clocks.Iso(end)} must be after --start, by at most {RunPeriod.MostYears} years. The end itself is excluded."
            );
        }

        var (path, address) = (parsed.GetRequiredValue(_out), parsed.GetValue(_url));
        Uri? url = null;
        if (
            address is not null
            && !(
                Uri.TryCreate(address, UriKind.Absolute, out url)
                && url.Scheme is "http" or "https"
                && url.Query + url.Fragment == ""
            )
        )
        {
            throw new BadInputException(
                $"--url: {Words.Quote(address)} is not an http or https address without a query. Write it like https://example.org/api."
            );
        }

        return Directory.Exists(path)
            ? throw new BadInputException($"--out: '{path}' is a folder. Name a file.")
            : new(start.ToUnixTimeSeconds(), end.ToUnixTimeSeconds(), path, url, output);
    }

    private static Instant NewYear(int year, DateTimeZone zone) =>
        zone.AtLeniently(new LocalDateTime(year, 1, 1, 0, 0)).ToInstant();
}
