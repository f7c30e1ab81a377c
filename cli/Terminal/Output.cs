using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Twin.Cli.Terminal;

/// <summary>Where a command writes: results to standard output, everything else to standard error.</summary>
/// <param name="terminal">Set when a person watches standard error, to draw progress on.</param>
/// <param name="width">Of the terminal that shows results; null when they are redirected.</param>
internal sealed class Output(TextWriter results, TextWriter notes, IAnsiConsole? terminal = null, int? width = null)
{
    private static readonly JsonSerializerOptions OneLine = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };
    private static readonly JsonSerializerOptions Indented = new(OneLine) { WriteIndented = true, NewLine = "\n" };

    public TextWriter Results => results;

    public bool ResultsAreRedirected => width is null;

    public TextWriter Notes => notes;

    public IAnsiConsole? Terminal => terminal;

    public static Output ToConsole()
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var terminal = Console.IsErrorRedirected
            ? null
            : AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Console.Error) });
        return new(
            Console.Out,
            Console.Error,
            terminal,
            Console.IsOutputRedirected || Console.WindowWidth < 40 ? null : Console.WindowWidth
        );
    }

    /// <summary>Users' text may hold escape codes, which a terminal would obey.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? '\uFFFD' : letter));

    public static string ToJson<T>(T value, bool oneLine = false) =>
        JsonSerializer.Serialize(value, oneLine ? OneLine : Indented);

    public void Json<T>(T value, bool oneLine = false) => results.WriteLine(ToJson(value, oneLine));

    public void Line(string text = "") => results.WriteLine(Printable(text));

    /// <summary>
    /// Prints a table whose first column is a label and whose others are right-aligned. Cells are plain text.
    /// </summary>
    public void Table(IReadOnlyList<string> header, IEnumerable<IEnumerable<string>> rows, bool alignRight = true)
    {
        var table = new Table().Border(TableBorder.Rounded);
        foreach (var (index, title) in header.Index())
        {
            table.AddColumn(
                new TableColumn(new Text(Printable(title)))
                {
                    Alignment = index > 0 && alignRight ? Justify.Right : Justify.Left,
                }
            );
        }

        foreach (var row in rows)
        {
            table.AddRow(row.Select(IRenderable (cell) => new Text(Printable(cell))));
        }

        var console = AnsiConsole.Create(
            new()
            {
                Out = new AnsiConsoleOutput(results),
                Ansi = AnsiSupport.No,
                ColorSystem = ColorSystemSupport.NoColors,
                Enrichment = new() { UseDefaultEnrichers = false },
            }
        );
        console.Profile.Width = width ?? 200;
        console.Profile.Capabilities.Unicode = true;
        console.Write(table);
    }

    public void Note(string text) => notes.WriteLine(Printable(text));

    /// <summary>A note that a progress bar, if one is showing, makes room for.</summary>
    public void NoteAboveProgress(string text)
    {
        if (terminal is null)
        {
            Note(text);
        }
        else
        {
            terminal.WriteLine(Printable(text));
        }
    }

    public void Warn(string text) => Note($"warning: {text}");

    public void Fail(string text) => Note($"twin: {text}");
}
