namespace Twin.Inputs.Tables;

/// <summary>Knows how the months' names start in the languages of western and northern Europe.</summary>
internal static class MonthNames
{
    private static readonly string[][] Starts =
    [
        ["jan", "jän", "tammi", "ene", "gen"],
        ["feb", "helmi", "fév", "fev"],
        ["mar", "mär", "mrz", "maalis", "maart", "mrt"],
        ["apr", "huhti", "avr", "abr"],
        ["may", "mai", "maj", "touko", "mei", "mag"],
        ["jun", "kesä", "juin", "giu"],
        ["jul", "heinä", "juil", "lug"],
        ["aug", "elo", "aoû", "aou", "ago"],
        ["sep", "syys", "set"],
        ["oct", "okt", "loka", "ott", "out"],
        ["nov", "marras"],
        ["dec", "dez", "des", "joulu", "déc", "dic"],
    ];

    /// <summary>From 1 to 12; 0 for another word.</summary>
    public static int NumberOf(ReadOnlySpan<char> word)
    {
        // From December back, so that marraskuu is not taken for March.
        for (var month = 12; month > 0; month--)
        {
            foreach (var start in Starts[month - 1])
            {
                if (word.StartsWith(start, StringComparison.OrdinalIgnoreCase))
                {
                    return month;
                }
            }
        }

        return 0;
    }
}
