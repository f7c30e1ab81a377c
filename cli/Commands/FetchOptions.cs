using System.CommandLine;
using NodaTime;
using Twin.Cli.Running;
using Twin.Cli.Terminal;
using Twin.Inputs;
using Twin.Inputs.Fetch;
using Twin.Inputs.Resolving;
using Twin.Kernel;
using Twin.Scenarios;

namespace Twin.Cli.Commands;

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

    /// <summary>The file to write.</summary>
    public string Out(ParseResult parsed) => parsed.GetRequiredValue(_out);

    public FetchRequest Read(ParseResult parsed, Output output)
    {
        var period = Period(parsed);
        var url = parsed.GetValue(_url) is { } address ? Url(address) : null;
        if (Directory.Exists(Out(parsed)))
        {
            throw new BadInputException($"--out: '{Out(parsed)}' is a folder. Name a file.");
        }

        return new(period.Start.ToUnixTimeSeconds(), period.End.ToUnixTimeSeconds(), FlagSpelling.OfOneFile)
        {
            Url = url,
            Note = output.Note,
        };
    }

    private static Uri Url(string address) =>
        Uri.TryCreate(address, UriKind.Absolute, out var url)
        && url.Scheme is "http" or "https"
        && url.Query + url.Fragment == ""
            ? url
            : throw new BadInputException(
                $"--url: {Words.Quote(address)} is not an http or https address without a query. "
                    + "Write it like https://example.org/api."
            );

    private static Instant NewYear(int year, DateTimeZone zone) =>
        zone.AtLeniently(new LocalDateTime(year, 1, 1, 0, 0)).ToInstant();

    private Interval Period(ParseResult parsed)
    {
        var zone = Clocks.Zone(Settings.Resolve(parsed.Assignments(_set)).TimeZone);
        var from = parsed.GetValue(_start);
        var until = parsed.GetValue(_end);
        if (parsed.GetValue(_year) is { } year && from is null && until is null)
        {
            return year is >= 1940 and < 2200
                ? new(NewYear(year, zone), NewYear(year + 1, zone))
                : throw new BadInputException($"--year: {year} is not a year with data. Give one such as 2022.");
        }

        if (parsed.GetValue(_year) is not null || from is null || until is null)
        {
            throw new BadInputException("The period is unclear. Give either --year, or both --start and --end.");
        }

        var start = Clocks.Parse(from, zone, "--start");
        var end = Clocks.Parse(until, zone, "--end");
        return end > start && end - start <= Duration.FromDays(366 * RunPeriod.MostYears)
            ? new(start, end)
            : throw new BadInputException(
                $"--end: {Clocks.Iso(end)} must be after --start, by at most {RunPeriod.MostYears} years. "
                    + "The end itself is excluded."
            );
    }
}
