using Twin.Kernel;

namespace Twin.Inputs.Tables;

/// <summary>Reads a column of numbers. The cells that show their decimal mark settle it for those that do not.</summary>
/// <param name="separator">Null where the file stores numbers as numbers.</param>
/// <param name="unit">Text that a cell may carry beside its number.</param>
internal sealed class NumberColumn(Table table, int column, char? separator, string unit)
{
    public double[] Read(char? usualMark)
    {
        var values = new double[table.Rows];
        var doubtful = new List<int>();
        var (points, commas, thousands, hundreds) = (false, false, false, false);
        for (var row = 0; row < values.Length; row++)
        {
            var cell = Text(row);
            var mark = Numeral.MarkOf(cell);
            if (mark == Numeral.Either && (separator is not null || cell.Contains(',')))
            {
                doubtful.Add(row);
            }
            else if (Numeral.TryParse(cell, mark == ',' ? ',' : '.', out values[row]))
            {
                (points, commas) = (points || (mark == '.' && separator is not null), commas || mark == ',');
                thousands |= mark is not null && cell.Contains(Numeral.Other(mark.Value));
                hundreds |= mark is null && Math.Abs(values[row]) >= 100;
            }
            else
            {
                values[row] = Numeral.IsMissing(table.Cell(row, column)) ? double.NaN : throw NotANumber(row);
            }
        }

        var elsewhere = doubtful.Count > 0 && !points && !commas ? MarkElsewhere() : null;
        foreach (var row in doubtful)
        {
            var cell = Text(row);
            var own = cell[^4];
            var (shown, contradicted) = own == '.' ? (points, commas) : (commas, points);

            // Beside 1,5 the cell 1.234 is more likely a slip of the hand than a thousand, unless another cell groups its digits too.
            var mark =
                contradicted ? (thousands && !shown ? Numeral.Other(own) : null)
                : shown || elsewhere == own || usualMark == own || (own == '.' && separator == ',') ? own
                : hundreds || elsewhere is not null || separator == ','
                    ? (elsewhere is not null && hundreds ? elsewhere : null)
                : (char?)own;
            if (mark is null)
            {
                throw table.Refuse(
                    row,
                    $"{Words.Quote(cell)} in column {Words.Quote(table.Labels[column].Text)} could be a little over {cell[..^4]} or over {cell[..^4]} thousand. "
                        + "Save the column with one decimal mark and no thousands separator."
                );
            }

            values[row] = Numeral.TryParse(cell, mark.Value, out var value) ? value : throw NotANumber(row);
        }

        return values;
    }

    private ReadOnlySpan<char> Text(int row)
    {
        var cell = table.Cell(row, column);
        return unit.Length > 0 && Numeral.WithoutUnit(cell, out var own) is var number && own.SequenceEqual(unit)
            ? number
            : cell;
    }

    private char? MarkElsewhere()
    {
        var marks = new HashSet<char>();
        foreach (var row in table.SampleRows())
        {
            for (var other = 0; other < table.Labels.Length; other++)
            {
                // 13.45 may be a time of day.
                if (
                    table.Cell(row, other) is var cell and not [_, _, '.', _, _]
                    && Numeral.MarkOf(cell) is { } mark and not Numeral.Either
                    && Numeral.TryParse(cell, mark, out _)
                )
                {
                    marks.Add(mark);
                }
            }
        }

        return marks.Count == 1 && separator is not null ? marks.Single() : null;
    }

    private BadInputException NotANumber(int row) =>
        table.Refuse(
            row,
            $"{Words.Quote(table.Cell(row, column))} in column {Words.Quote(table.Labels[column].Text)} is not a number. "
                + "Correct it, or empty the cell if the value is missing."
        );
}
