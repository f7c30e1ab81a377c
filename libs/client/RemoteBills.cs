using Twin.Inputs;
using Twin.Ledger.Bills;
using Twin.Protocol;
using Twin.Scenarios;
using V1 = Twin.Api.V1;

namespace Twin.Client;

/// <summary>Has a server bill a meter file.</summary>
internal static class RemoteBills
{
    public static async Task<MeterBill> BillAsync(ServerConnection server, Assignment[] settings, MeterFiles files)
    {
        var request = server.Sized(
            new V1.BillRequest
            {
                Assignments = { settings.Select(RemoteRuns.ToMessage) },
                Load = RemoteRuns.ToMessage(files.Load),
                Export = RemoteRuns.ToMessage(files.Export),
                Prices = RemoteRuns.ToMessage(files.Prices),
            }
        );
        return Messages.To<MeterBill>(await server.CallAsync((twin, options) => twin.BillAsync(request, options)));
    }
}
