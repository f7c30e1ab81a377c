using System.Text;
using System.Text.RegularExpressions;
using Twin.Inputs.Tables.Files;

namespace Twin.Inputs.Tables;

/// <summary>A name reduced to its words, so that SpotPriceEUR, "Spot price (€)" and spot_price_eur are alike.</summary>
internal sealed partial class Label
{
    private const string Accented = "åäáàâãąæöøóòôõőüúùûůűéèêëęěíìîïñńňçčćšśžźżřłýďť²";
    private const string Plain = "aaaaaaaaooooooouuuuuueeeeeeiiiinnncccsszzzrlydt2";
    private const int LongestRead = 2000;

    private static readonly string[] WordsInK = ["peak", "piek", "week", "work", "block", "verbruik", "forbruk"];

    public Label(string text)
    {
        Text = text;
        Spaced = WordsOf(WithDirections(TextDecoder.Mend(text[..Math.Min(text.Length, LongestRead)])));
    }

    public string Text { get; }

    /// <summary>Its words run together, so that SoC is soc.</summary>
    public string Letters => field ??= Spaced.Replace(" ", "", StringComparison.Ordinal);

    /// <summary>Its letters without its digits, which names that are only numbered apart have in common.</summary>
    public string Stem => field ??= string.Concat(Letters.Where(letter => !char.IsDigit(letter)));

    /// <summary>Its words, with a space before and after each.</summary>
    public string Spaced { get; }

    public bool IsEmpty => Spaced.Length == 1;

    public bool HasDigits => Stem.Length < Letters.Length;

    /// <summary>
    /// Whether it holds one of some words or phrases, parted by |. A * lets a word go on: <c>*verbrauch*</c>.
    /// </summary>
    public bool Has(string phrases)
    {
        Span<char> sought = stackalloc char[64];
        foreach (var range in phrases.AsSpan().Split('|'))
        {
            var phrase = phrases.AsSpan(range);
            var before = phrase[0] == '*' ? "" : " ";
            var after = phrase[^1] == '*' ? "" : " ";
            if (
                sought.TryWrite($"{before}{phrase.Trim('*')}{after}", out var length)
                && Spaced.AsSpan().IndexOf(sought[..length]) >= 0
            )
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether it is one of some names, written without spaces and parted by |.</summary>
    public bool Is(string names) => $"|{names}|".Contains($"|{Letters}|", StringComparison.Ordinal);

    public bool HasWordsOf(Label other) => Spaced.Contains(other.Spaced, StringComparison.Ordinal);

    /// <summary>The same name without the words that are one of some phrases.</summary>
    public Label Without(string phrases) =>
        new(string.Join(' ', Spaced.Split(' ').Where(word => word.Length > 0 && !new Label(word).Has(phrases))));

    public override string ToString() => Text;

    private static string WordsOf(string text)
    {
        var words = new StringBuilder(" ");
        for (var at = 0; at < text.Length; at++)
        {
            var letter = Unaccented(char.ToLowerInvariant(text[at]));
            var isAccent = letter is >= '\u0300' and <= '\u036F';
            if (words[^1] != ' ' && !isAccent)
            {
                var goesOn = char.IsLetterOrDigit(letter) && char.IsDigit(letter) == char.IsDigit(words[^1]);
                words.Append(goesOn && !StartsWord(text, at) ? "" : " ");
            }

            words.Append(Spelt(letter));
        }

        return words.Append(words[^1] == ' ' ? "" : " ").ToString();
    }

    private static char Unaccented(char letter)
    {
        var index = Accented.IndexOf(letter, StringComparison.Ordinal);
        return index < 0 ? letter : Plain[index];
    }

    private static string Spelt(char letter) =>
        letter switch
        {
            '€' => "eur ",
            '$' => "usd ",
            '£' => "gbp ",
            '°' or 'º' => "deg ",
            '℃' => "deg c ",
            _ => char.IsLetterOrDigit(letter) ? letter.ToString() : "",
        };

    /// <summary>A meter's A+ is what comes in and its A- what goes out, so there the sign is a word.</summary>
    private static string WithDirections(string text) =>
        text.AsSpan().ContainsAny('+', '-')
            ? Direction()
                .Replace(text, match =>
                    $"{match.Groups["of"]} {(match.Groups["sign"].Value == "+" ? "plus" : "minus")}"
                )
            : text;

    [GeneratedRegex(@"(?<![\p{L}\d])((?<of>[APRQ])(?<sign>[+-])|(?<sign>[+-])(?<of>[APRQ]))(?![\p{L}\d])")]
    private static partial Regex Direction();

    /// <summary>The k of TotalkWh is a thousand, and that of PeakWh the end of a word.</summary>
    private static bool IsKilo(string text, int at) =>
        text.AsSpan(at).StartsWith("kW")
        && !Array.Exists(WordsInK, word => text.AsSpan(0, at + 1).EndsWith(word, StringComparison.OrdinalIgnoreCase));

    /// <summary>kWh and MWh are one word; loadKwh and EURPerMWh are more.</summary>
    private static bool StartsWord(string text, int at)
    {
        if (!char.IsUpper(text[at]))
        {
            return IsKilo(text, at);
        }

        if (char.IsLower(text[at - 1]))
        {
            var isMilli = text.AsSpan(at - 1).StartsWith("mW") && (at < 2 || !char.IsLetter(text[at - 2]));
            var isPrefixedWatt = isMilli || IsKilo(text, at - 1);
            var isReactiveUnit = text.AsSpan(at - 1).StartsWith("kVA");
            return !isPrefixedWatt && !isReactiveUnit;
        }

        var followsCapitals = at >= 3 && char.IsUpper(text[at - 2]) && char.IsUpper(text[at - 3]);
        return followsCapitals && at + 2 < text.Length && char.IsLower(text[at + 1]) && char.IsLower(text[at + 2]);
    }
}
