using Google.Protobuf.WellKnownTypes;
using Riok.Mapperly.Abstractions;
using Twin.Ledger.History;
using V1 = Twin.Api.V1;

namespace Twin.Protocol;

/// <summary>
/// Exported rows to the API's messages and back. They come by the million, too many to go through JSON.
/// </summary>
[Mapper(PropertyNameMappingStrategy = PropertyNameMappingStrategy.CaseInsensitive, AutoUserMappings = false)]
internal static partial class RowMessages
{
    public static V1.StepRow From(StepRow row)
    {
        var message = ColumnsOf(row);
        ValueFields.Write(row.Values, message);
        return message;
    }

    [MapperRequiredMapping(RequiredMappingStrategy.Target)]
    [MapPropertyFromSource(nameof(StepRow.Values), Use = nameof(ValuesOf))]
    public static partial StepRow To(V1.StepRow row);

    public static V1.FeederRow From(FeederRow row)
    {
        var message = ColumnsOf(row);
        message.OtherValues.Add(row.Values.All.ToDictionary(value => value.Name, value => value.Number ?? double.NaN));
        return message;
    }

    [MapperRequiredMapping(RequiredMappingStrategy.Target)]
    [MapPropertyFromSource(nameof(FeederRow.ImportLimitKw), Use = nameof(ImportLimitOf))]
    [MapPropertyFromSource(nameof(FeederRow.ExportLimitKw), Use = nameof(ExportLimitOf))]
    [MapPropertyFromSource(nameof(FeederRow.Values), Use = nameof(FeederValuesOf))]
    public static partial FeederRow To(V1.FeederRow row);

    [MapperRequiredMapping(RequiredMappingStrategy.Source)]
    [MapperIgnoreSource(nameof(StepRow.Values))]
    private static partial V1.StepRow ColumnsOf(StepRow row);

    [MapperRequiredMapping(RequiredMappingStrategy.Source)]
    [MapperIgnoreSource(nameof(FeederRow.Values))]
    private static partial V1.FeederRow ColumnsOf(FeederRow row);

    private static RowValues FeederValuesOf(V1.FeederRow row) => ValueFields.Read(row.OtherValues);

    private static RowValues ValuesOf(V1.StepRow row) => ValueFields.Read(row);

    private static double? ImportLimitOf(V1.FeederRow row) => row.HasImportLimitKw ? row.ImportLimitKw : null;

    private static double? ExportLimitOf(V1.FeederRow row) => row.HasExportLimitKw ? row.ExportLimitKw : null;

    [UserMapping]
    private static Timestamp ToTimestamp(DateTime time) => time.ToTimestamp();

    [UserMapping]
    private static DateTime ToDateTime(Timestamp time) => time.ToDateTime();
}
