using Google.Protobuf.Reflection;
using Twin.Kernel;
using Twin.Ledger.History;
using V1 = Twin.Api.V1;

namespace Twin.Protocol;

/// <summary>
/// A row's named values in the API's message. Each goes into the optional field of its name, or into
/// <c>other_values</c> where the .proto has none. NaN stands for a step without a value, in a run that has the column.
/// </summary>
internal static class ValueFields
{
    private static readonly Dictionary<string, IFieldAccessor> Fields = V1
        .StepRow.Descriptor.Fields.InDeclarationOrder()
        .Where(field => field is { FieldType: FieldType.Double, HasPresence: true })
        .ToDictionary(field => field.JsonName, field => field.Accessor);

    public static void Write(RowValues values, V1.StepRow message)
    {
        foreach (var value in values.All)
        {
            var number = value.Number ?? double.NaN;
            if (Fields.TryGetValue(value.Name, out var field))
            {
                field.SetValue(message, number);
            }
            else
            {
                message.OtherValues[value.Name] = number;
            }
        }
    }

    public static RowValues Read(V1.StepRow message)
    {
        var values = new List<RowValue>();
        foreach (var (name, field) in Fields)
        {
            if (field.HasValue(message))
            {
                values.Add(ValueOf(name, (double)field.GetValue(message)));
            }
        }

        if (message.OtherValues.Count > 0)
        {
            values.AddRange(message.OtherValues.Select(value => ValueOf(value.Key, value.Value)));
        }

        values.Sort((one, other) => DayValues.ColumnOrder.Compare(one.Name, other.Name));
        return new([.. values]);
    }

    public static RowValues Read(IEnumerable<KeyValuePair<string, double>> byName) =>
        new([
            .. byName
                .OrderBy(value => value.Key, DayValues.ColumnOrder)
                .Select(value => ValueOf(value.Key, value.Value)),
        ]);

    private static RowValue ValueOf(string name, double number) => new(name, double.IsNaN(number) ? null : number);
}
