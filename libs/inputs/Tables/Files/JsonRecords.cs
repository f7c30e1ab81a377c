using System.Text.Json;

namespace Twin.Inputs.Tables.Files;

/// <summary>Flattens JSON records into a sheet's rows. A field gets its column when it is first seen.</summary>
internal sealed class JsonRecords(Sheet sheet)
{
    private readonly OrderedDictionary<string, int> _columns = [];
    private readonly List<string?[]> _rows = [];
    private readonly List<string?> _row = [];
    private long _cells;

    /// <summary>Fields that the rows to come all get.</summary>
    public OrderedDictionary<string, string> ForEachRow { get; } = [];

    public void Add(JsonElement record)
    {
        // Nord Pool's former service put the day's minimum, maximum and mean among its hours.
        if (
            record.ValueKind != JsonValueKind.Object
            || !record.TryGetProperty("IsExtraRow", out var extra)
            || extra.ValueKind != JsonValueKind.True
        )
        {
            Flatten("", record);
            EndRow();
        }
    }

    public void AddByTime(JsonElement records, string name)
    {
        foreach (var record in records.EnumerateObject())
        {
            Set("time", record.Name);
            Flatten(record.Value.ValueKind == JsonValueKind.Object ? "" : name, record.Value);
            EndRow();
        }
    }

    public void AddColumns(JsonProperty[] columns)
    {
        var values = Array.ConvertAll(columns, column => column.Value.EnumerateArray());
        if (Array.Exists(columns, column => column.Value.GetArrayLength() != columns[0].Value.GetArrayLength()))
        {
            throw new InvalidDataException("its arrays differ in length");
        }

        for (var row = 0; row < columns[0].Value.GetArrayLength(); row++)
        {
            for (var column = 0; column < columns.Length; column++)
            {
                values[column].MoveNext();
                Set(columns[column].Name, values[column].Current.ToString());
            }

            EndRow();
        }
    }

    public void Write(Func<string, string> heading)
    {
        sheet.HeaderRow = sheet.Rows;
        sheet.AddRow(
            0,
            [.. _columns.Keys.Select(name => name.Trim().Length == 0 ? "value" : heading(name)).DefaultIfEmpty("value")]
        );
        foreach (var (index, row) in _rows.Index())
        {
            sheet.AddRow(index + 1, row!);
        }
    }

    private void Flatten(string name, JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Array)
        {
            foreach (var (index, item) in value.EnumerateArray().Index())
            {
                Flatten($"{(name.Length == 0 ? "column" : name)} {index + 1}", item);
            }
        }
        else if (value.ValueKind != JsonValueKind.Object)
        {
            Set(name, value.ToString());
        }
        else if (
            name.Length > 0
            && value.TryGetProperty("Name", out var label)
            && value.TryGetProperty("Value", out var cell)
        )
        {
            Set(label.ToString(), cell.ToString());
        }
        else
        {
            foreach (var field in value.EnumerateObject())
            {
                Flatten(name is "" or "entryPerArea" ? field.Name : $"{name}.{field.Name}", field.Value);
            }
        }
    }

    private void Set(string name, string text)
    {
        _columns.TryAdd(name, _columns.Count);
        var column = _columns[name];
        sheet.CheckRecords(_rows.Count, _columns.Count, _cells);
        while (_row.Count <= column)
        {
            _row.Add(null);
        }

        _row[column] = text;
    }

    private void EndRow()
    {
        foreach (var (name, text) in ForEachRow)
        {
            Set(name, text);
        }

        _cells += _row.Count;
        _rows.Add([.. _row]);
        _row.Clear();
    }
}
