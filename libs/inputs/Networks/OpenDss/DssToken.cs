using System.Globalization;
using Twin.Kernel;

namespace Twin.Inputs.Networks.OpenDss;

/// <summary>One value of a command, without its quotes or brackets.</summary>
/// <param name="Name">What stands before its equals sign, in lower case; null where it is given by position.</param>
internal sealed record DssToken(string? Name, string Text, Place Place)
{
    // No quantity of a network comes near this, and products of such numbers stay finite.
    private const double Largest = 1e12;

    /// <summary>For a property that names a code: the code's properties, as they stood then.</summary>
    public DssToken[] Referent { get; init; } = [];

    /// <summary>Whether a comma and no blank parts it from the value before, as in <c>0,5</c>.</summary>
    public bool FollowsBareComma { get; init; }

    public string Word => Text.Trim().ToLowerInvariant();

    /// <summary>
    /// Splits a line at blanks and commas, as far as its comment. A quote counts only at a value's start.
    /// </summary>
    public static List<DssToken> Split(string line, Place place)
    {
        var tokens = new List<DssToken>();
        var rest = line.AsSpan().TrimStart();
        if (rest is ['~', ..])
        {
            tokens.Add(new(null, "more", place));
            rest = rest[1..];
        }

        while (!IsAtEnd(ref rest))
        {
            var start = line.Length - rest.Length;
            var text = NextText(ref rest, place);
            if (rest.TrimStart() is ['=', .. var afterSign])
            {
                rest = afterSign.TrimStart();
                tokens.Add(new(text.ToLowerInvariant(), NextText(ref rest, place), place));
            }
            else
            {
                tokens.Add(new(null, text, place) { FollowsBareComma = start > 0 && line[start - 1] == ',' });
            }
        }

        return tokens;
    }

    public BadInputException Refuse(string why) => Place.Refuse($"{Name}={Words.Quote(Text)} {why}");

    /// <summary>A number, or a sum in reverse Polish notation such as <c>(4 0.12 *)</c>.</summary>
    public double Number()
    {
        var stack = new Stack<double>();
        foreach (var part in Parts())
        {
            stack.Push(Evaluate(part.Word, stack));
        }

        return stack.Count == 1 && Math.Abs(stack.Peek()) <= Largest
            ? stack.Pop()
            : throw Refuse("is not a number. Write one, with a decimal point.");
    }

    public double AtLeastZero() => Number() >= 0 ? Number() : throw Refuse("is negative. Give zero or more.");

    public double Positive() => Number() >= 1 / Largest ? Number() : throw Refuse("must be more than zero.");

    public int Whole(int least, int most, string otherwise)
    {
        var number = Number();
        return double.IsInteger(number) && number >= least && number <= most ? (int)number : throw Refuse(otherwise);
    }

    public bool YesOrNo() =>
        Word switch
        {
            ['y' or 't', ..] => true,
            ['n' or 'f', ..] => false,
            _ => throw Refuse("is neither yes nor no."),
        };

    /// <summary>The items of an array.</summary>
    public DssToken[] Parts() =>
        Array.ConvertAll(Text.Split([' ', '\t', ',', '\u00A0'], StringSplitOptions.RemoveEmptyEntries), part =>
            this with
            {
                Text = part.Trim('"', '\''),
            }
        );

    private static bool IsAtEnd(ref ReadOnlySpan<char> rest)
    {
        while (rest is [var first, ..] && (first == ',' || char.IsWhiteSpace(first)))
        {
            rest = rest[1..];
        }

        return rest.IsEmpty || IsComment(rest);
    }

    private static bool IsComment(ReadOnlySpan<char> rest) => rest is ['!', ..] or ['/', '/', ..];

    private static string NextText(ref ReadOnlySpan<char> rest, Place place)
    {
        var quote = rest.IsEmpty ? -1 : "\"'([{".IndexOf(rest[0], StringComparison.Ordinal);
        if (quote >= 0)
        {
            var closing = "\"')]}"[quote];
            var inside = rest[1..].IndexOf(closing);
            if (inside < 0)
            {
                throw place.Refuse($"{Words.Quote(rest)} lacks its closing {closing}. Add it.");
            }

            var quoted = rest.Slice(1, inside).ToString();
            rest = rest[(inside + 2)..];
            return quoted;
        }

        var length = 0;
        while (length < rest.Length && !EndsText(rest[length..]))
        {
            length++;
        }

        var text = rest[..length].ToString();
        rest = rest[length..];
        return text;
    }

    private static bool EndsText(ReadOnlySpan<char> rest) =>
        rest[0] is ',' or '=' || char.IsWhiteSpace(rest[0]) || IsComment(rest);

    private static double Evaluate(string part, Stack<double> stack)
    {
        if (double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            return number;
        }

        if (part == "pi")
        {
            return Math.PI;
        }

        var last = stack.TryPop(out var top) ? top : double.NaN;
        double Before() => stack.TryPop(out var value) ? value : double.NaN;
        return part switch
        {
            "+" => Before() + last,
            "-" => Before() - last,
            "*" => Before() * last,
            "/" => Before() / last,
            "^" => Math.Pow(Before(), last),
            "sqr" => last * last,
            "sqrt" => Math.Sqrt(last),
            "inv" => 1 / last,
            _ => double.NaN,
        };
    }
}
