using System.Text.Json.Serialization;

namespace Twin.Ledger.Answers;

/// <summary>What a street can run out of. Scripts rely on these names.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<Limit>))]
internal enum Limit
{
    [JsonStringEnumMemberName("import-limit")]
    Import,

    [JsonStringEnumMemberName("export-limit")]
    Export,

    [JsonStringEnumMemberName("voltage")]
    Voltage,

    [JsonStringEnumMemberName("cable")]
    Cable,

    [JsonStringEnumMemberName("transformer")]
    Transformer,

    /// <summary>The limits held, at the cost of a car that left short of its target.</summary>
    [JsonStringEnumMemberName("missed-pickup")]
    MissedPickup,
}
