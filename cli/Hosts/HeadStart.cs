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
    public static void Take() =>
        _ = Task.Run(() =>
        {
            StoredJson.Write(new Scenario());
            JsonSerializerOptions.Web.GetTypeInfo(typeof(RunDefinition));
            PackedSerializer.Prepare(typeof(ModelCheck));
            JsonSerializerOptions.Web.GetTypeInfo(typeof(RunResult));
        });
}
