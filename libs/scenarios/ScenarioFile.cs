using System.Text;
using System.Text.RegularExpressions;
using Twin.Contracts;
using Twin.Inputs.Tables.Files;
using Twin.Kernel;

namespace Twin.Scenarios;

/// <summary>Reads a scenario in YAML, or in JSON, which is a part of it. Keys may be nested, dotted or both.</summary>
internal static partial class ScenarioFile
{
    public const int MaxBytes = 1 << 20;

    /// <summary>Far more than any real key, and little enough that joining keys stays cheap.</summary>
    private const int MaxKeyLetters = 500;

    /// <param name="open">Reads the files that it includes. Without it, it may include none.</param>
    public static ScenarioDocument Read(InputFile file, OpenBeside? open = null) => Read(file, new Includes(open));

    public static ScenarioDocument Read(InputFile file, Includes includes)
    {
        if (file.Content.Length > MaxBytes)
        {
            throw new BadInputException(
                $"{file.Name} is over the limit of {MaxBytes >> 20} MB for a scenario. "
                    + "Keep series and lists of homes in files of their own, under inputs."
            );
        }

        string Where(long line) => $"{file.Name} line {line}";
        var root = YamlReader.Read(WithPlainSpaces(TextDecoder.Decode(file.Content)), Where) switch
        {
            YamlMap map => map,
            YamlScalar { IsBlank: true } => throw new BadInputException(
                $"{file.Name} holds no settings. Write one, such as 'preset: realistic', or leave the file out."
            ),
            _ => throw new BadInputException(
                $"{file.Name} is not a scenario. Write one 'key: "
                    + "value' a line, with a space after the colon, such as 'preset: realistic'."
            ),
        };

        var leaves = new OrderedDictionary<string, YamlEntry>();
        foreach (var leaf in Leaves(root, "", Where).Where(leaf => leaf.Key != "$schema"))
        {
            if (!leaves.TryAdd(leaf.Key, leaf))
            {
                throw new BadInputException(
                    $"{Where(leaf.Line)}: {Wording.Quote(leaf.Key)} is given twice, first on line "
                        + $"{leaves[leaf.Key].Line}. Keep one."
                );
            }
        }

        // A wrong guess at a code page would garble a name or a path. In a comment it does no harm.
        if (
            !CodePages.IsUnicode(file)
            && leaves.Values.FirstOrDefault(leaf => !Ascii.IsValid($"{leaf.Key}{leaf.Value}")) is { } garbled
        )
        {
            throw new BadInputException(
                $"{Where(garbled.Line)}: the file is not in UTF-8, so the letters of {garbled.Key} can only be "
                    + "guessed. Save it as UTF-8."
            );
        }

        var byRole = leaves.Values.ToLookup(leaf => Keys.Split(leaf.Key).First == InputKeys.Root);
        var included = byRole[false].Where(Includes.Is).SelectMany(leaf => includes.Read(file, leaf, Where(leaf.Line)));

        // A shipped tariff goes first, wherever it stands, so that the file's other keys change it.
        var own = byRole[false]
            .Where(leaf => !Includes.Is(leaf))
            .OrderBy(leaf => leaf.Key != ShippedTariffs.Key)
            .Select(leaf => new Assignment(leaf.Key, leaf.Value.ToString(), Where(leaf.Line)));
        return new([.. included, .. own], InputKeys.Read(byRole[true], Where));
    }

    private static IEnumerable<YamlEntry> Leaves(YamlMap map, string prefix, Func<long, string> where) =>
        map.Entries.SelectMany(entry =>
            entry.Value switch
            {
                _ when prefix.Length + entry.Key.Length > MaxKeyLetters => throw new BadInputException(
                    $"{where(entry.Line)}: {Wording.Quote(prefix + entry.Key)} is too long for a key. Check the line."
                ),
                YamlMap { Entries.Count: > 0 } inner => Leaves(inner, $"{prefix}{entry.Key}.", where),
                _ => [entry with { Key = prefix + entry.Key }],
            }
        );

    // Text copied from a web page or a mail is often indented with no-break spaces, which YAML takes for part of the
    // key.
    private static string WithPlainSpaces(string text) =>
        text.Contains('\u00A0', StringComparison.Ordinal)
            ? Gap().Replace(text, gap => gap.Value.Replace('\u00A0', ' '))
            : text;

    [GeneratedRegex(@"^[- \u00A0]*([\w.-]+:[ \u00A0]+)?", RegexOptions.Multiline)]
    private static partial Regex Gap();
}
