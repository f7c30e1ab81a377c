using Twin.Inputs.Networks;
using Twin.Kernel;
using Twin.Protocol;
using Twin.Scenarios;
using V1 = Twin.Api.V1;

namespace Twin.Gateway.Api;

/// <summary>Answers a request for one power flow.</summary>
internal static class PowerFlows
{
    public static V1.PowerFlow Answer(V1.FlowRequest request)
    {
        var scenario = Settings.Resolve([.. Requests.Read(request.Assignments), .. Requests.Read(request.Settings)]);
        var loads = Requests.Read(request.Loads, "loads")
            ?? throw new BadInputException("loads is missing. Send a table with the columns load,kw,kvar in it.");
        var network = NetworkReader.Read(Requests.ReadNetwork(request.Network, "network"));
        var solved = SolvedFlow.Of(network, loads, scenario.Network);
        var answer = Messages.From<V1.PowerFlow>(solved.Snapshot);
        answer.Warnings.Add(solved.Warnings);
        return answer;
    }
}
