using Twin.Inputs.Tables.Files;

namespace Twin.Inputs.Tables;

/// <summary>The rows above a table's header, which may state its unit, its zone or its source.</summary>
internal sealed class Title(Sheet sheet, int rows)
{
    public List<string[]> Rows => field ??= [.. Enumerable.Range(0, rows).Select(sheet.Cells)];

    /// <summary>One for each row.</summary>
    public List<Label> Labels => field ??= Rows.ConvertAll(row => new Label(string.Join(' ', row)));

    public string Text => field ??= string.Join('\n', Labels.Select(label => label.Text));

    public bool Has(string phrases) => Labels.Exists(label => label.Has(phrases));

    /// <summary>
    /// What may be the value of a named fact: the rest of the name's cell, the cell beside it and the one below.
    /// </summary>
    public IEnumerable<string> Facts(Func<Label, bool> isName)
    {
        foreach (var (row, cells) in Rows.Index())
        {
            foreach (var (column, cell) in cells.Index())
            {
                var parts = cell.Split([':', '='], 2, StringSplitOptions.TrimEntries);
                if (isName(new(parts[0])))
                {
                    yield return parts.ElementAtOrDefault(1) ?? "";
                    yield return cells.ElementAtOrDefault(column + 1) ?? "";
                    yield return Rows.ElementAtOrDefault(row + 1)?.ElementAtOrDefault(column) ?? "";
                }
            }
        }
    }
}
