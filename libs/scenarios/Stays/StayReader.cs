using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Twin.Contracts;
using Twin.Inputs.Tables.Files;
using Twin.Kernel;

namespace Twin.Scenarios;

/// <param name="IsLines">The file holds a stay a line, so the results go one a line too.</param>
internal sealed record StayFile(IReadOnlyList<StayToPlan> Stays, bool IsLines);

/// <summary>Reads stays to plan, from one JSON document or from one a line.</summary>
internal static partial class StayReader
{
    public const int MaxStays = 100_000;
    public const int MaxBytes = 64 << 20;

    private static readonly JsonReaderOptions Lenient = new()
    {
        AllowMultipleValues = true,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    /// <param name="overrides">They win over each stay's own settings.</param>
    public static StayFile Read(InputFile file, IEnumerable<Assignment> overrides)
    {
        if (file.Content.Length > MaxBytes)
        {
            throw new BadInputException($"{file.Name} is over the limit of {MaxBytes >> 20} MB for stays. Split it.");
        }

        var json = Encoding.UTF8.GetBytes(QuoteNonNumbers(TextDecoder.Decode(file.Content)));
        var isLines =
            file.Name.EndsWith(".jsonl", StringComparison.OrdinalIgnoreCase)
            || file.Name.EndsWith(".ndjson", StringComparison.OrdinalIgnoreCase);
        var stays = new List<StayToPlan>();
        var flags = overrides.ToArray();
        var line = 1;
        var counted = 0;
        var reader = new Utf8JsonReader(json, Lenient);
        try
        {
            while (reader.Read())
            {
                line += json.AsSpan(counted..(int)reader.TokenStartIndex).Count((byte)'\n');
                counted = (int)reader.TokenStartIndex;
                using var document = JsonDocument.ParseValue(ref reader);
                isLines |= stays.Count > 0;
                stays.Add(
                    stays.Count < MaxStays
                        ? Read(document.RootElement, flags, isLines ? $"{file.Name} line {line}" : file.Name)
                        : throw new BadInputException(
                            $"{file.Name} is past the limit of {Wording.Count(MaxStays)} stays. Split it."
                        )
                );
            }
        }
        catch (JsonException error)
        {
            // In Shift JIS, Big5 and their like, the second byte of a letter can be a backslash.
            var encoding = CodePages.IsUnicode(file)
                ? ""
                : " The file is not in UTF-8, which may be the cause: save it so.";
            throw new BadInputException(
                $"{file.Name} line {error.LineNumber + 1}: "
                    + $"this is not valid JSON at character {error.BytePositionInLine + 1} "
                    + $"({error.Message.Split(" LineNumber:")[0].TrimEnd('.')}). Check the quotes, commas and brackets there and just before.{encoding}"
            );
        }

        return stays.Count > 0
            ? new(stays, isLines)
            : throw new BadInputException($"{file.Name} holds no stay. Write one as a JSON object.");
    }

    /// <param name="where">What to call the stay in messages.</param>
    public static StayToPlan Read(JsonElement stay, IEnumerable<Assignment> overrides, string where = "stay") =>
        StayBuilder.Build(new(stay, where), [.. overrides]);

    // Python writes NaN and Infinity bare, which is not JSON. As text they reach the check that names the array and the
    // position.
    private static string QuoteNonNumbers(string text) =>
        text.Contains("nan", StringComparison.OrdinalIgnoreCase)
        || text.Contains("inf", StringComparison.OrdinalIgnoreCase)
            ? TextOrNonNumber().Replace(text, match => match.ValueSpan[0] == '"' ? match.Value : $"\"{match.Value}\"")
            : text;

    [GeneratedRegex(
        """
            "(?>[^"\\]+|\\.)*"?|nan|-?inf(inity)?
            """,
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TextOrNonNumber();
}
