namespace Twin.Inputs.Tables.Files;

/// <summary>Finds what parts the cells of delimited text.</summary>
internal static class Separators
{
    /// <summary>The comma comes last, because a file with another separator may have one in every number.</summary>
    public const string Usual = "\t;|,";

    public const int SampleLines = 200;

    private const int MostVotesOfLine = 16;

    public static char Of(ReadOnlySpan<char> opening)
    {
        if (
            opening.TrimStart('"')
            is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var declared and not ('"' or '\r' or '\n'), ..]
        )
        {
            return declared;
        }

        var votes = new int[Usual.Length];
        var allVotes = 0;
        var votesForSpace = 0;
        var lines = 0;
        foreach (var line in opening.EnumerateLines())
        {
            var weight = VotesOf(line);
            for (var index = 0; index < votes.Length; index++)
            {
                votes[index] += Parts(line, Usual[index]) ? weight : 0;
            }

            allVotes += line.IsWhiteSpace() ? 0 : weight;
            votesForSpace += line.Trim().Contains(' ') && !line.TrimStart().StartsWith('"') ? weight : 0;
            if (++lines == SampleLines)
            {
                break;
            }
        }

        var most = votes.Max();
        if (2 * most < votesForSpace)
        {
            return ' ';
        }

        var onlyCommaIsInEveryLine = votes[^1] == allVotes && votes.AsSpan().Count(allVotes) == 1;
        return most == 0 || onlyCommaIsInEveryLine ? ',' : Usual[Array.FindIndex(votes, vote => vote >= 0.6 * most)];
    }

    /// <summary>A line votes with its digits, so that data outvotes titles.</summary>
    private static int VotesOf(ReadOnlySpan<char> line)
    {
        var votes = 1;
        for (var at = 0; at < line.Length && votes < MostVotesOfLine; at++)
        {
            votes += char.IsAsciiDigit(line[at]) ? 1 : 0;
        }

        return votes;
    }

    private static bool Parts(ReadOnlySpan<char> line, char separator)
    {
        var isQuoted = false;
        var before = ';';
        foreach (var letter in line)
        {
            isQuoted ^= letter == '"';

            // A tab at a cell's start keeps a spreadsheet from turning a meter's long number into a float.
            var isGuard = letter == '\t' && before is ';' or ',';
            if (letter == separator && !isQuoted && !isGuard)
            {
                return true;
            }

            before = letter;
        }

        return false;
    }
}
