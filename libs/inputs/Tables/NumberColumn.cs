using Twin.Kernel;

namespace Twin.Inputs.Tables;

/// <summary>
/// Reads a column of numbers. The cells that show their decimal mark settle it for those that do not.
/// </summary>
/// <param name="unit">Text that a cell may carry beside its number.</param>
/// <param name="usualMark">The source's decimal mark, for a column whose every cell is like 1,234.</param>
internal sealed class NumberColumn(Table table, int column, string unit, char? usualMark)
{
    /// <summary>Null where the file stores numbers as numbers.</summary>
    private readonly char? _separator = table.Sheet.Separator;

    private bool _hasPoints;
    private bool _hasCommas;
    private bool _hasGroups;
    private bool _hasWholeHundreds;

    /// <summary>The one decimal mark that a table's cells show; null if they show none or both.</summary>
    public static char? MarkOf(Table table)
    {
        var marks = new HashSet<char>();
        foreach (var row in table.SampleRows())
        {
            for (var column = 0; column < table.Labels.Length; column++)
            {
                var mayBeClock = table.Cell(row, column) is [_, _, '.', _, _];
                if (!mayBeClock && table.NumeralAt(row, column) is { IsNumber: true, Mark: '.' or ',' } numeral)
                {
                    marks.Add(numeral.Mark.Value);
                }
            }
        }

        return marks.Count == 1 && table.Sheet.Separator is not null ? marks.Single() : null;
    }

    public double[] Read()
    {
        var values = new double[table.Rows];
        var doubtful = new List<(int Row, char Mark)>();
        for (var row = 0; row < values.Length; row++)
        {
            var numeral = NumeralAt(row);
            values[row] = numeral.Value;
            if (numeral.Mark == Numeral.Either && (_separator is not null || numeral.ReadWith == ','))
            {
                doubtful.Add((row, numeral.ReadWith));
            }
            else if (numeral.IsNumber)
            {
                Notice(numeral);
            }
            else if (!Numeral.IsMissing(table.Cell(row, column)))
            {
                throw NotANumber(row);
            }
        }

        foreach (var (row, own) in doubtful)
        {
            var mark = Settle(own) ?? throw Doubtful(row);

            // The value so far was read with the cell's own mark for the decimal one.
            if (mark != own || double.IsNaN(values[row]))
            {
                values[row] = Numeral.TryParse(Text(row), mark, out var value) ? value : throw NotANumber(row);
            }
        }

        return values;
    }

    private void Notice(Numeral numeral)
    {
        _hasPoints |= numeral.Mark == '.' && _separator is not null;
        _hasCommas |= numeral.Mark == ',';
        _hasGroups |= numeral.HasBothMarks;
        _hasWholeHundreds |= numeral.Mark is null && Math.Abs(numeral.Value) >= 100;
    }

    /// <summary>
    /// The decimal mark of a cell like 1,234, whose own mark may part thousands; null if nothing tells.
    /// </summary>
    private char? Settle(char own)
    {
        var isShown = own == '.' ? _hasPoints : _hasCommas;
        var isContradicted = own == '.' ? _hasCommas : _hasPoints;
        if (isContradicted)
        {
            // Beside 1,5 the cell 1.234 is more likely a slip than a thousand, unless another cell groups its digits.
            return _hasGroups && !isShown ? Numeral.Other(own) : null;
        }

        if (isShown || usualMark == own || (own == '.' && _separator == ','))
        {
            return own;
        }

        var elsewhere = table.DecimalMark;
        if (elsewhere is not null)
        {
            return elsewhere == own || _hasWholeHundreds ? elsewhere : null;
        }

        return _hasWholeHundreds || _separator == ',' ? null : own;
    }

    private Numeral NumeralAt(int row) => unit.Length == 0 ? table.NumeralAt(row, column) : Numeral.Of(Text(row));

    private ReadOnlySpan<char> Text(int row)
    {
        var cell = table.Cell(row, column);
        if (unit.Length == 0)
        {
            return cell;
        }

        var number = Numeral.WithoutUnit(cell, out var own);
        return own.SequenceEqual(unit) ? number : cell;
    }

    private BadInputException Doubtful(int row)
    {
        var whole = Text(row)[..^4].ToString();
        return table.Refuse(
            row,
            $"{Words.Quote(Text(row))} in column {Words.Quote(table.Labels[column].Text)} "
                + $"could be a little over {whole} or over {whole} thousand. "
                + "Save the column with one decimal mark and no thousands separator."
        );
    }

    private BadInputException NotANumber(int row) =>
        table.Refuse(
            row,
            $"{Words.Quote(table.Cell(row, column))} in column {Words.Quote(table.Labels[column].Text)} is not a "
                + "number. "
                + "Correct it, or empty the cell if the value is missing."
        );
}
