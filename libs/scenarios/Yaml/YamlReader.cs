using Twin.Kernel;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Twin.Scenarios;

/// <summary>
/// Reads one YAML document from the parser's events, so that limits hold before anything is expanded.
/// </summary>
internal sealed class YamlReader
{
    public const int MaxDepth = 16;

    /// <summary>How much text aliases may stand for, in all.</summary>
    public const int MaxAliasedLetters = 1 << 20;

    private const string DecimalComma =
        "a comma seems to stand inside a number. "
        + "Write decimals with a point, and a space after each comma between values.";

    private readonly Dictionary<string, (YamlValue Value, long Letters, int Height)> _anchors = [];
    private readonly Parser _parser;
    private readonly Func<long, string> _where;
    private long _letters;
    private long _aliasedLetters;
    private int _deepest;

    private YamlReader(string text, Func<long, string> where)
    {
        _parser = new(new StringReader(text));
        _where = where;
    }

    /// <param name="where">Names a line, for messages.</param>
    public static YamlValue Read(string text, Func<long, string> where)
    {
        var reader = new YamlReader(text, where);
        try
        {
            return reader.Document();
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            // The parser has no position for some faults, such as a bracket that is never closed.
            var (start, end) = error is YamlException known
                ? (known.Start.Line, known.End.Line)
                : (reader.Line, reader.Line);
            end = error.Message.Contains(" tab ", StringComparison.Ordinal) ? long.MaxValue : end;
            var tabbed = text.Split('\n')
                .Index()
                .FirstOrDefault(line =>
                    line.Index + 1 >= start && line.Index <= end && line.Item.TrimStart(' ').StartsWith('\t')
                );
            throw tabbed.Item is not null
                ? new BadInputException(
                    $"{where(tabbed.Index + 1)}: the line is indented with a tab, which YAML forbids. "
                        + "Indent with spaces."
                )
                : new BadInputException(
                    $"{where(start)}: this is not valid YAML{(error is YamlException ? $" ({error.Message.TrimEnd('.')})" : "")}. "
                        + "Check the indentation, quotes and brackets."
                );
        }
    }

    private long Line => _parser.Current?.Start.Line ?? 1;

    private YamlValue Document()
    {
        YamlValue document = new YamlScalar("");
        _parser.Consume<StreamStart>();
        while (_parser.TryConsume<DocumentStart>(out var start))
        {
            var value = Value(0);
            if (value is not YamlScalar { IsBlank: true })
            {
                document = document is YamlScalar { IsBlank: true }
                    ? value
                    : throw Refuse(start.Start.Line, "a second document starts here. Keep one in a file.");
            }

            _parser.Consume<DocumentEnd>();
        }

        return document;
    }

    private YamlValue Value(int depth)
    {
        if (_parser.TryConsume<AnchorAlias>(out var alias))
        {
            return Aliased(alias, depth);
        }

        var node = _parser.Consume<NodeEvent>();
        if (
            node.Tag is { IsEmpty: false, Value: var tag }
            && !tag.StartsWith("tag:yaml.org,2002:", StringComparison.Ordinal)
        )
        {
            throw Refuse(
                node.Start.Line,
                $"the tag {Wording.Quote(tag)} is not supported. "
                    + "Write the value itself, in quotes if it starts with '!'."
            );
        }

        var lettersBefore = _letters;
        var deepestBefore = _deepest;
        _deepest = 0;
        Reach(depth, node.Start.Line);
        _letters += 1 + ((node as Scalar)?.Value.Length ?? 0);
        YamlValue value = node switch
        {
            Scalar scalar => new YamlScalar(scalar.Value, scalar.Style != ScalarStyle.Plain),
            SequenceStart => List(depth),
            _ => Map(depth),
        };
        if (!node.Anchor.IsEmpty)
        {
            _anchors[node.Anchor.Value] = (value, _letters - lettersBefore, _deepest - depth);
        }

        _deepest = Math.Max(_deepest, deepestBefore);
        return value;
    }

    private YamlValue Aliased(AnchorAlias alias, int depth)
    {
        if (!_anchors.TryGetValue(alias.Value.Value, out var anchor))
        {
            throw Refuse(
                alias.Start.Line,
                $"the alias {Wording.Quote("*" + alias.Value.Value)} has no anchor before it. Add one, or put the text in quotes."
            );
        }

        Reach(depth + anchor.Height, alias.Start.Line);
        _letters += anchor.Letters;
        _aliasedLetters += anchor.Letters;
        return _aliasedLetters <= MaxAliasedLetters
            ? anchor.Value
            : throw Refuse(
                alias.Start.Line,
                $"the aliases expand past the limit of {MaxAliasedLetters >> 20} MB. Use fewer."
            );
    }

    private void Reach(int depth, long line) =>
        _deepest =
            depth <= MaxDepth
                ? Math.Max(_deepest, depth)
                : throw Refuse(
                    line,
                    $"values are nested past the limit of {MaxDepth} levels. No setting lies so deep."
                );

    private YamlList List(int depth)
    {
        var items = new List<YamlValue>();
        var line = Line;
        var tight = false;
        var spaced = false;
        for (Scalar? last = null; !_parser.TryConsume<SequenceEnd>(out _); )
        {
            var next = _parser.Current as Scalar;
            if (
                last is { Style: ScalarStyle.Plain, Value: [.., >= '0' and <= '9'] }
                && next is { Style: ScalarStyle.Plain, Value: [>= '0' and <= '9', ..] }
            )
            {
                (tight, spaced) = next.Start.Index == last.End.Index + 1 ? (true, spaced) : (tight, true);
            }

            last = next;
            items.Add(Value(depth + 1));
        }

        // To YAML, [3,7, 11] is three numbers. Its writer meant two.
        return tight && spaced ? throw Refuse(line, DecimalComma) : new(items);
    }

    private YamlMap Map(int depth)
    {
        var entries = new List<YamlEntry>();
        var merged = new List<YamlEntry>();
        var lines = new Dictionary<string, long>();
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            var line = Line;
            var key = Value(depth + 1) is YamlScalar name
                ? name.Text.Trim()
                : throw Refuse(line, "a list or a map stands where a key should. Write 'key: value'.");
            if (!lines.TryAdd(key, line))
            {
                throw Refuse(line, $"{Wording.Quote(key)} is given twice, first on line {lines[key]}. Keep one.");
            }

            var value = Value(depth + 1);
            if (value is YamlScalar { IsBlank: true } && key.Length > 0 && key.All(char.IsAsciiDigit))
            {
                throw Refuse(line, DecimalComma);
            }

            var sources = (value as YamlList)?.Items ?? [value];
            if (key == "<<" && sources.All(source => source is YamlMap))
            {
                merged.AddRange(sources.Cast<YamlMap>().SelectMany(source => source.Entries));
            }
            else
            {
                entries.Add(new(key, value, line));
            }
        }

        return new([.. merged.Where(entry => lines.TryAdd(entry.Key, entry.Line)), .. entries]);
    }

    private BadInputException Refuse(long line, string why) => new($"{_where(line)}: {why}");
}
