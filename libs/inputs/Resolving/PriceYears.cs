using System.Globalization;
using System.Text;
using NodaTime;
using Twin.Contracts;
using Twin.Inputs.Series;
using Twin.Kernel;

namespace Twin.Inputs.Resolving;

/// <summary>The prices of one calendar year, as a file that holds no other year's.</summary>
internal sealed record PriceYear(int Year, Instant Start, Instant End, InputFile File);

/// <summary>
/// Price files sorted into calendar years. A file may hold several years, and a year may come in several files.
/// </summary>
/// <param name="Warnings">About the files that were cut or joined. The others are read again by their runs.</param>
internal sealed record PriceYears(PriceYear[] Years, string[] Warnings)
{
    // A year that was cut at midnight in another zone reaches some hours into its neighbour, and is left as it is.
    private const long SliverSeconds = 24 * 3600;

    public static PriceYears Of(IEnumerable<InputFile> files, DateTimeZone zone, Spelling spelling)
    {
        var years = files
            .SelectMany(file => PiecesOf(new(file, Role.Prices, zone, spelling), zone))
            .OrderBy(piece => piece.Start)
            .GroupBy(piece => piece.Year, (_, pieces) => pieces.ToList())
            .ToList();
        var rewritten = years.Where(pieces => pieces is not [{ IsWholeFile: true }]).SelectMany(pieces => pieces);
        var warnings = rewritten.SelectMany(piece => piece.Source.Warnings.Select(text => $"{piece.Name}: {text}"));
        return new([.. years.Select(YearOf)], [.. warnings.Distinct()]);
    }

    private static IEnumerable<Piece> PiecesOf(Source source, DateTimeZone zone)
    {
        var series = SeriesReader.Read(source);
        var start = series.Start;
        while (start < series.End)
        {
            var inside = Math.Min(start + SliverSeconds, (start + series.End) / 2);
            var year = Instant.FromUnixTimeSeconds(inside).InZone(zone).Year;
            var newYear = zone.AtStartOfDay(new(year + 1, 1, 1)).ToInstant().ToUnixTimeSeconds();
            var end = series.End - newYear < SliverSeconds ? series.End : newYear;
            yield return new(source, series, year, start, end);
            start = end;
        }
    }

    private static PriceYear YearOf(List<Piece> pieces) =>
        new(
            pieces[0].Year,
            Instant.FromUnixTimeSeconds(pieces[0].Start),
            Instant.FromUnixTimeSeconds(pieces.Max(piece => piece.End)),
            pieces is [{ IsWholeFile: true } only] ? only.Source.File : Joined(pieces)
        );

    private static InputFile Joined(List<Piece> pieces)
    {
        var first = pieces[0];
        if (pieces.Find(piece => piece.Series.Unit != first.Series.Unit) is { } other)
        {
            throw new BadInputException(
                $"{first.Name} and {other.Name} both hold prices of {first.Year}, in {first.Series.Unit} and in "
                    + $"{other.Series.Unit}. Export them in one currency."
            );
        }

        var text = new StringBuilder($"time,price ({first.Series.Unit})\n");
        foreach (var (time, (price, _)) in PricesOf(pieces))
        {
            text.Append(CultureInfo.InvariantCulture, $"{DateTimeOffset.FromUnixTimeSeconds(time):s}Z,{price}\n");
        }

        var others = pieces.Count == 1 ? "" : $" and {pieces.Count - 1} more";
        return new($"{first.Year} of {first.Name}{others}", Encoding.UTF8.GetBytes(text.ToString()));
    }

    /// <summary>On the shortest step of any piece. Pieces may overlap only where they agree.</summary>
    private static SortedDictionary<long, (double Price, Piece From)> PricesOf(List<Piece> pieces)
    {
        var step = pieces.Min(piece => piece.Series.StepSeconds);
        var prices = new SortedDictionary<long, (double Price, Piece From)>();
        foreach (var piece in pieces)
        {
            for (var time = piece.Start; time < piece.End; time += step)
            {
                var price = piece.Series.Values[(time - piece.Series.Start) / piece.Series.StepSeconds];
                if (!double.IsNaN(price) && !prices.TryAdd(time, (price, piece)) && prices[time].Price != price)
                {
                    throw new BadInputException(
                        $"{prices[time].From.Name} and {piece.Name} give different prices for {Words.Time(time)}. "
                            + "A study takes one price area, and each hour once. Leave one of them out."
                    );
                }
            }
        }

        return prices;
    }

    /// <summary>What one file holds of one year, from <paramref name="Start"/> up to <paramref name="End"/>.</summary>
    private sealed record Piece(Source Source, TimeSeries Series, int Year, long Start, long End)
    {
        public string Name => Source.File.ShortName;

        public bool IsWholeFile => Start == Series.Start && End == Series.End;
    }
}
