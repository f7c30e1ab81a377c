using System.Text.Json.Serialization;

namespace Twin.Contracts;

[JsonConverter(typeof(JsonStringEnumConverter<Strategy>))]
internal enum Strategy
{
    [JsonStringEnumMemberName("aging-aware")]
    AgingAware,

    [JsonStringEnumMemberName("unidirectional")]
    Unidirectional,

    [JsonStringEnumMemberName("min-energy-cost")]
    MinEnergyCost,

    [JsonStringEnumMemberName("min-degradation")]
    MinDegradation,

    [JsonStringEnumMemberName("uncontrolled")]
    Uncontrolled,
}

[JsonConverter(typeof(JsonStringEnumConverter<ForecastMethod>))]
internal enum ForecastMethod
{
    [JsonStringEnumMemberName("perfect")]
    Perfect,

    [JsonStringEnumMemberName("persistence")]
    Persistence,

    [JsonStringEnumMemberName("transformer-recursive")]
    TransformerRecursive,

    [JsonStringEnumMemberName("transformer")]
    Transformer,

    [JsonStringEnumMemberName("transformer-mean")]
    TransformerMean,
}

[JsonConverter(typeof(JsonStringEnumConverter<PlanningSolver>))]
internal enum PlanningSolver
{
    [JsonStringEnumMemberName("auto")]
    Auto,

    [JsonStringEnumMemberName("or-tools")]
    OrTools,
}

[JsonConverter(typeof(JsonStringEnumConverter<BatteryModel>))]
internal enum BatteryModel
{
    [JsonStringEnumMemberName("paper")]
    Paper,

    [JsonStringEnumMemberName("nmc")]
    Nmc,

    [JsonStringEnumMemberName("nmc-50ah")]
    Nmc50Ah,

    [JsonStringEnumMemberName("lfp-250ah")]
    Lfp250Ah,

    [JsonStringEnumMemberName("nca-3ah")]
    Nca3Ah,
}

[JsonConverter(typeof(JsonStringEnumConverter<PriceBasis>))]
internal enum PriceBasis
{
    [JsonStringEnumMemberName("spot")]
    Spot,

    [JsonStringEnumMemberName("retail")]
    Retail,
}

[JsonConverter(typeof(JsonStringEnumConverter<MobilityModel>))]
internal enum MobilityModel
{
    [JsonStringEnumMemberName("daily")]
    Daily,

    [JsonStringEnumMemberName("sessions")]
    Sessions,
}

[JsonConverter(typeof(JsonStringEnumConverter<YearKind>))]
internal enum YearKind
{
    [JsonStringEnumMemberName("volatile")]
    Volatile,

    [JsonStringEnumMemberName("ordinary")]
    Ordinary,
}

[JsonConverter(typeof(JsonStringEnumConverter<InputReuse>))]
internal enum InputReuse
{
    [JsonStringEnumMemberName("as-is")]
    AsIs,

    [JsonStringEnumMemberName("shifted")]
    Shifted,
}
