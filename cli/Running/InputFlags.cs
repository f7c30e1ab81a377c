using System.CommandLine;
using Twin.Contracts;
using Twin.Kernel;
using Twin.Scenarios;

namespace Twin.Cli.Running;

/// <summary>The flags of one input: its file, and the column, unit, zone and date order that settle what the file leaves open.</summary>
internal sealed class InputFlags(string role, string description, bool many = false)
{
    private const long MaxBytesInAll = 2L << 30;

    private static readonly string[] NotData = [".md", ".pdf", ".yaml", ".yml", ".ini", ".db", ".png", ".html"];

    private readonly Option<string?> _column = new($"--{role}-column")
    {
        Description = "Picks a column, area or user by part of its name.",
        HelpName = "NAME",
    };
    private readonly Option<string?> _unit = new($"--{role}-unit")
    {
        Description = "The unit, where the file does not say.",
        HelpName = "UNIT",
    };
    private readonly Option<string?> _zone = new($"--{role}-zone")
    {
        Description = "The zone of times without an offset.",
        HelpName = "ZONE",
    };
    private readonly Option<string?> _dates = new($"--{role}-dates")
    {
        Description = "day-first or month-first, where no date in the file shows it.",
        HelpName = "ORDER",
    };

    public Option<string[]> Files { get; } = new($"--{role}") { Description = description, HelpName = "FILE" };

    public IEnumerable<Option> Hints => [_column, _unit, _zone, _dates];

    public static InputFile Open(InputPath input) =>
        UserFiles.Read(input.Path, input.Where) with
        {
            Column = input.Column,
            Unit = input.Unit,
            TimeZone = input.Zone,
            Dates = input.Dates,
        };

    /// <param name="inScenario">Used unless the flag names a file.</param>
    public List<InputFile> Read(ParseResult parsed, IEnumerable<InputPath> inScenario)
    {
        var named = parsed.GetValue(Files) ?? [];
        if (named.Length > 1 && !many)
        {
            throw new BadInputException(
                $"{Files.Name} is given {named.Length} times, but a run takes one such file. Leave out all but one."
            );
        }

        var (column, unit, zone, dates) = (
            parsed.GetValue(_column),
            parsed.GetValue(_unit),
            parsed.GetValue(_zone),
            parsed.GetValue(_dates)
        );
        var paths = (
            named.Length > 0 ? named.Select(path => new InputPath(path, null, null, null, Files.Name)) : inScenario
        )
            .Select(input =>
                input with
                {
                    Column = column ?? input.Column,
                    Unit = unit ?? input.Unit,
                    Zone = zone ?? input.Zone,
                    Dates = dates ?? input.Dates,
                }
            )
            .SelectMany(input => many && Directory.Exists(input.Path) ? FilesIn(input) : [input])
            .ToList();
        if (paths.Count == 0 && Hints.FirstOrDefault(hint => parsed.GetResult(hint) is not null) is { } given)
        {
            throw new BadInputException($"{given.Name} describes a file, and none is given. Add {Files.Name} FILE.");
        }

        return paths.Sum(input => File.Exists(input.Path) ? new FileInfo(input.Path).Length : 0) <= MaxBytesInAll
            ? paths.ConvertAll(Open)
            : throw new BadInputException(
                $"{Files.Name}: the files come to more than the limit of {MaxBytesInAll >> 30} GB. Use fewer, or cut them to the period.",
                Refusal.OverLimit
            );
    }

    // In order of name, whatever the file system's own, leaving out what systems and office programs drop beside data.
    private static List<InputPath> FilesIn(InputPath folder)
    {
        var files = Directory
            .GetFiles(folder.Path)
            .Where(path =>
                Path.GetFileName(path) is [not ('.' or '~'), ..]
                && !NotData.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)
            )
            .Order(StringComparer.Ordinal)
            .Select(path => folder with { Path = path })
            .ToList();
        return files.Count > 0
            ? files
            : throw new BadInputException(
                $"{folder.Where}: the folder {folder.Path} holds no meter files; its subfolders are not searched. Name a folder that does."
            );
    }
}
