using System.Text.Json;
using Twin.Contracts;
using Twin.Definitions;
using Twin.Hosting.Wire;
using Twin.Ledger.Results;
using Twin.Protocol;

namespace Twin.Cli.Hosts;

/// <summary>
/// Generates the serializers' code on another core while the bus starts, since a run's first day would wait for it.
/// </summary>
internal static class HeadStart
{
    private static readonly Type[] Messages =
    [
        typeof(ModelCheck),
        typeof(CohortOpened),
        typeof(DayOpened),
        typeof(DayForecast),
        typeof(DayDispatched),
    ];

    public static void Take() =>
        _ = Task.Run(() =>
        {
            StoredJson.Write(new Scenario());
            JsonSerializerOptions.Web.GetTypeInfo(typeof(RunDefinition));
            Array.ForEach(Messages, PackedSerializer.Prepare);
            JsonSerializerOptions.Web.GetTypeInfo(typeof(RunResult));
        });
}
