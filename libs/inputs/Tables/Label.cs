using System.Text;
using Twin.Inputs.Tables.Files;

namespace Twin.Inputs.Tables;

/// <summary>A name reduced to its words, so that SpotPriceEUR, "Spot price (€)" and spot_price_eur are alike.</summary>
internal sealed class Label
{
    private const string Accented = "åäáàâæöøóôüúéèêíñç²";
    private const string Plain = "aaaaaaoooouueeeinc2";
    private const int LongestRead = 2000;

    public Label(string text)
    {
        (Text, text) = (text, TextDecoder.Mend(text));
        var words = new StringBuilder(" ");
        for (var at = 0; at < Math.Min(text.Length, LongestRead); at++)
        {
            var letter = char.ToLowerInvariant(text[at]);
            letter = Accented.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var index ? Plain[index] : letter;
            if (
                words[^1] != ' '
                && letter is not (>= '\u0300' and <= '\u036F')
                && (
                    !char.IsLetterOrDigit(letter)
                    || char.IsDigit(letter) != char.IsDigit(words[^1])
                    || StartsWord(text, at)
                )
            )
            {
                words.Append(' ');
            }

            words.Append(
                letter switch
                {
                    '€' => "eur ",
                    '$' => "usd ",
                    '£' => "gbp ",
                    '°' or 'º' => "deg ",
                    '℃' => "deg c ",
                    _ => char.IsLetterOrDigit(letter) ? letter.ToString() : "",
                }
            );
        }

        Spaced = words.Append(words[^1] == ' ' ? "" : " ").ToString();
    }

    public string Text { get; }

    /// <summary>Its words run together, so that SoC is soc.</summary>
    public string Letters => field ??= Spaced.Replace(" ", "", StringComparison.Ordinal);

    /// <summary>Its words, with a space before and after each.</summary>
    public string Spaced { get; }

    public bool IsEmpty => Spaced.Length == 1;

    /// <summary>Whether it holds one of some words or phrases, parted by |. A * lets a word go on: <c>*verbrauch*</c>.</summary>
    public bool Has(string phrases)
    {
        foreach (var range in phrases.AsSpan().Split('|'))
        {
            var phrase = phrases.AsSpan(range);
            if (
                Spaced.Contains(
                    $"{(phrase[0] == '*' ? "" : " ")}{phrase.Trim('*')}{(phrase[^1] == '*' ? "" : " ")}",
                    StringComparison.Ordinal
                )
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

    public override string ToString() => Text;

    // kWh and MWh are one word; loadKwh and EURPerMWh are more.
    private static bool StartsWord(string text, int at) =>
        char.IsUpper(text[at])
        && (
            char.IsLower(text[at - 1])
                ? !(text[at - 1] is 'k' or 'm' && text[at] == 'W' && (at < 2 || !char.IsLetter(text[at - 2])))
                : at >= 3
                    && at + 2 < text.Length
                    && char.IsUpper(text[at - 2])
                    && char.IsUpper(text[at - 3])
                    && char.IsLower(text[at + 1])
                    && char.IsLower(text[at + 2])
        );
}
