using System.Globalization;
using System.Text.RegularExpressions;
using Twin.PowerFlow;

namespace Twin.Inputs.Networks.OpenDss;

/// <summary>
/// Runs the commands of an OpenDSS script that define a network, and passes over those that only study it.
/// </summary>
internal sealed class DssScript(NetworkFolder folder, List<string> warnings)
{
    private static readonly string[] Studies =
    [
        .. "solve calcvoltagebases setkvbase makebuslist reprocessbuses buildy init reset sample cleanup".Split(' '),
        .. "show plot export summary totals dump save visualize fileedit closedi interpolate help ?".Split(' '),
        .. "addbusmarker clearbusmarkers uuids guids voltages currents powers losses get about".Split(' '),
    ];

    private readonly List<string> _reading = [];
    private DssObject? _active;
    private bool _activeIsSkipped;

    public DssObjects Objects { get; } = new();

    public Dictionary<string, MapPoint> Positions { get; } = [];

    /// <summary>Generators and batteries, by name and place.</summary>
    public List<string> SwitchedOff { get; } = [];

    public double Hertz { get; private set; } = 60;

    public void Run(string path, string text)
    {
        _reading.Add(path);
        var inComment = false;
        var number = 0;
        using var lines = new StringReader(text);
        while (lines.ReadLine() is { } line)
        {
            number++;
            inComment |= line.AsSpan().TrimStart().StartsWith("/*");
            if (inComment)
            {
                inComment = !line.Contains("*/", StringComparison.Ordinal);
            }
            else if (DssToken.Split(line, new(path, number)) is [var command, .. var rest])
            {
                Execute(command, rest);
            }
        }

        _reading.RemoveAt(_reading.Count - 1);
    }

    private static (string Class, string Name) NameOf(DssToken command, List<DssToken> rest)
    {
        var parts = rest.Count > 0 && rest[0].Name is null or "object" ? rest[0].Word.Split('.', 2) : [];
        return parts is [{ Length: > 0 }, { Length: > 0 }]
            ? (parts[0], parts[1])
            : throw command.Place.Refuse($"{Words.Quote(command.Text)} needs a class and a name, such as Line.L1.");
    }

    private static DssClass? ClassOf(string word, string name, Place place)
    {
        if (DssClass.IsSkipped(word) || DssClass.IsSwitchedOff(word))
        {
            return null;
        }

        return DssClass.Named(word)
            ?? throw place.Refuse(
                $"{Words.Quote($"{word}.{name}")} is not modelled. Twin reads sources, line codes, lines, "
                    + "two-winding transformers and loads, with the neutral earthed. Remove it, or restate it as "
                    + "those."
            );
    }

    private static double Coordinate(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && Math.Abs(value) < 1e12
            ? value
            : double.NaN;

    private void Execute(DssToken command, List<DssToken> rest)
    {
        switch (command.Name is null ? command.Word : "=")
        {
            case "new":
                Define(command, rest);
                break;
            case "edit" or "select":
                Select(NameOf(command, rest), command.Place);
                Edit(command.Word == "edit" ? rest.Skip(1) : [], command.Place);
                break;
            case "more" or "m":
                Edit(rest, command.Place);
                break;
            case "=":
                Assign(command, rest);
                break;
            case "batchedit":
                BatchEdit(NameOf(command, rest), rest[1..], command.Place);
                break;
            case "enable" or "disable":
                var enabled = new DssToken("enabled", command.Word == "enable" ? "yes" : "no", command.Place);
                Select(NameOf(command, rest), command.Place);
                Edit([enabled], command.Place);
                break;
            case "open" or "close":
                Switch(command, rest);
                break;
            case "redirect" or "compile":
                Redirect(command, rest);
                break;
            case "buscoords" or "latlongcoords":
                ReadPositions(command, rest);
                break;
            case "setbusxy" when rest.Count == 3:
                Positions[rest[0].Word] = new(rest[1].Number(), rest[2].Number());
                break;
            case "set" or "solve":
                rest.ForEach(SetOption);
                break;
            case "clear" or "clearall":
                Objects.Clear();
                SwitchedOff.Clear();
                _active = null;
                break;
            case var word
                when word.Length > 0
                    && Array.Exists(Studies, study => study.StartsWith(word, StringComparison.Ordinal)):
                break;
            default:
                throw command.Place.Refuse(
                    $"{Words.Quote(command.Text)} is not an OpenDSS command that Twin reads. Remove it, or "
                        + "begin the line with !."
                );
        }
    }

    private void Define(DssToken command, List<DssToken> rest)
    {
        var (word, name) = NameOf(command, rest);
        if (DssClass.IsSwitchedOff(word))
        {
            SwitchedOff.Add($"{Words.Quote($"{word}.{name}")} ({command.Place})");
        }

        var isCircuit = word == "circuit";
        var kind = isCircuit ? DssClass.Vsource : ClassOf(word, name, command.Place);
        _activeIsSkipped = kind is null;
        _active = kind is null ? null : Objects.Define(kind, isCircuit ? "source" : name, command.Place);
        Edit(rest.Skip(1), command.Place);
    }

    private void Select((string Class, string Name) target, Place place)
    {
        var isCircuit = target.Class == "circuit";
        var kind = isCircuit ? DssClass.Vsource : ClassOf(target.Class, target.Name, place);
        _activeIsSkipped = kind is null;
        _active = kind is null ? null : Objects.Find(kind, isCircuit ? "source" : target.Name, place);
    }

    private void Edit(IEnumerable<DssToken> tokens, Place place)
    {
        if (!_activeIsSkipped)
        {
            Objects.Edit(_active ?? throw place.Refuse("this continues no object. Begin it with New."), tokens);
        }
    }

    /// <summary>The short form of an edit, as in <c>Line.L1.Length=5</c>.</summary>
    private void Assign(DssToken first, List<DssToken> rest)
    {
        var parts = first.Name!.Split('.');
        if (parts.Length > 2)
        {
            Select((parts[0], string.Join('.', parts[1..^1])), first.Place);
        }
        else if (parts.Length == 2)
        {
            throw first.Refuse("needs its class too, as in Line.L1.Length=5.");
        }

        Edit([first with { Name = parts[^1] }, .. rest], first.Place);
    }

    private void BatchEdit((string Class, string Name) pattern, List<DssToken> tokens, Place place)
    {
        if (ClassOf(pattern.Class, pattern.Name, place) is not { } kind)
        {
            return;
        }

        Regex names;
        try
        {
            names = new(pattern.Name, RegexOptions.NonBacktracking | RegexOptions.CultureInvariant);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw place.Refuse(
                $"{Words.Quote(pattern.Name)} is not a plain regular expression. For all, write {kind.Name}..*"
            );
        }

        var all = Objects.Of(kind).ToList();
        Objects.Spend(all.Count + 1000, place);
        all.FindAll(each => names.IsMatch(each.Name)).ForEach(each => Objects.Edit(each, tokens));
    }

    private void Switch(DssToken command, List<DssToken> rest)
    {
        Select(NameOf(command, rest), command.Place);
        if (rest.Count > 2 && rest[2].Number() != 0)
        {
            throw command.Place.Refuse("switching a single conductor is not modelled. Switch the whole terminal.");
        }

        var terminal = rest.Count > 1 ? rest[1].Word : "1";
        if (command.Word == "open")
        {
            _active?.OpenTerminals.Add(terminal);
        }
        else
        {
            _active?.OpenTerminals.Remove(terminal);
        }
    }

    private void SetOption(DssToken option)
    {
        if (option.Name is { Length: >= 8 } name && "defaultbasefrequency".StartsWith(name, StringComparison.Ordinal))
        {
            Hertz = option.Positive();
        }
        else if (option.Name == "cktmodel" && option.Word.StartsWith('p'))
        {
            throw option.Refuse("is not modelled: Twin solves all three phases. Give the multiphase network.");
        }
    }

    private static string PathOf(DssToken command, List<DssToken> rest) =>
        rest.Count > 0
            ? NetworkFolder.Resolve(rest[0].Text.Trim(), command.Place)
            : throw command.Place.Refuse($"{Words.Quote(command.Text)} names no file. Add its name.");

    private void Redirect(DssToken command, List<DssToken> rest)
    {
        var path = PathOf(command, rest);
        if (_reading.Contains(path, StringComparer.OrdinalIgnoreCase))
        {
            throw command.Place.Refuse(
                $"the files redirect in a loop: {string.Join(" → ", _reading)} → {path}. Break it."
            );
        }

        var text = folder.TextOf(path, command.Place)
            ?? throw command.Place.Refuse(
                $"{Words.Quote(path)} is not among the network's files. Add it, or correct its name."
            );
        Run(path, text);
    }

    private void ReadPositions(DssToken command, List<DssToken> rest)
    {
        var path = PathOf(command, rest);
        if (folder.TextOf(path, command.Place) is not { } text)
        {
            warnings.Add($"{command.Place}: {Words.Quote(path)} is missing, so the network is drawn as a tree.");
            return;
        }

        using var lines = new StringReader(text);
        while (lines.ReadLine() is { } line)
        {
            var cells = line.Split([' ', '\t', ',', ';', '"'], StringSplitOptions.RemoveEmptyEntries);
            if (
                cells is [var bus, var first, var second, ..]
                && double.IsFinite(Coordinate(first) + Coordinate(second))
            )
            {
                Positions[bus.ToLowerInvariant()] =
                    command.Word == "buscoords"
                        ? new(Coordinate(first), Coordinate(second))
                        : new(Coordinate(second), Coordinate(first));
            }
        }
    }
}
