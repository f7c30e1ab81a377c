using System.CommandLine;
using Twin.Contracts;
using Twin.Kernel;
using Twin.Scenarios;

namespace Twin.Cli.Running;

/// <summary>The flags of one input: its file, and the options that settle what the file leaves open.</summary>
internal sealed class InputFlags(string role, string description, bool many = false)
{
    private const long MaxBytesInAll = 2L << 30;

    private static readonly string[] NotData = [".md", ".pdf", ".yaml", ".yml", ".ini", ".db", ".png", ".html"];

    private readonly Option<string?> _column = new($"--{role}-column")
    {
        Description = "Picks a column, area, meter or driver by part of its name.",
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

    private readonly Option<string?> _stamps = new($"--{role}-stamps")
    {
        Description = "Where in its step a value's time lies.",
        HelpName = "start|middle|end",
    };

    public Option<string[]> Files { get; } = new($"--{role}") { Description = description, HelpName = "FILE" };

    public IEnumerable<Option> Hints => [_column, _unit, _zone, _dates, _stamps];

    public static InputFile Open(InputPath input) => WithOptions(UserFiles.Read(input.Path, input.Where), input);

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

        var paths = (
            named.Length > 0 ? named.Select(path => new InputPath(path, null, null, null, Files.Name)) : inScenario
        )
            .Select(input =>
                input with
                {
                    Column = parsed.GetValue(_column) ?? input.Column,
                    Unit = parsed.GetValue(_unit) ?? input.Unit,
                    Zone = parsed.GetValue(_zone) ?? input.Zone,
                    Dates = parsed.GetValue(_dates) ?? input.Dates,
                    Stamps = parsed.GetValue(_stamps) ?? input.Stamps,
                }
            )
            .SelectMany(input => many && Directory.Exists(input.Path) ? FilesIn(input) : [input])
            .ToList();
        if (paths.Count == 0 && Hints.FirstOrDefault(hint => parsed.GetResult(hint) is not null) is { } given)
        {
            throw new BadInputException($"{given.Name} describes a file, and none is given. Add {Files.Name} FILE.");
        }

        // A meter file that is too large to hold is read piece by piece, and so takes no memory here.
        var sizes = paths.Select(input => File.Exists(input.Path) ? new FileInfo(input.Path).Length : 0);
        if (sizes.Where(bytes => bytes <= UserFiles.MaxBytes).Sum() > MaxBytesInAll)
        {
            throw new BadInputException(
                $"{Files.Name}: the files come to more than the limit of {MaxBytesInAll >> 30} GB. "
                    + "Use fewer, or cut them to the period.",
                Refusal.OverLimit
            );
        }

        return paths.ConvertAll(input =>
            role == "load" ? WithOptions(UserFiles.ReadOrStream(input.Path, input.Where), input) : Open(input)
        );
    }

    private static InputFile WithOptions(InputFile file, InputPath input) =>
        file with
        {
            Column = input.Column,
            Unit = input.Unit,
            TimeZone = input.Zone,
            Dates = input.Dates,
            Stamps = input.Stamps,
        };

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
                $"{folder.Where}: the folder {folder.Path} holds no data files; its subfolders are not searched. "
                    + "Name a folder that does."
            );
    }
}
