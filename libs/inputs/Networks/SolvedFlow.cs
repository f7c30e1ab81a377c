using Twin.Contracts;
using Twin.Kernel;
using Twin.PowerFlow;

namespace Twin.Inputs.Networks;

/// <summary>One power flow on a user's network and loads.</summary>
internal sealed record SolvedFlow(Snapshot Snapshot, string[] Warnings)
{
    public static SolvedFlow Of(ReadNetwork network, InputFile loadsFile, NetworkSettings settings)
    {
        var reduced = new ReducedNetwork(network.Model, settings);
        var loads = LoadList.Read(loadsFile, network.Model, reduced.KvarPerKw);
        var snapshot = Snapshot.Solve(reduced, loads.Kw, loads.Kvar)
            ?? throw new BadInputException(
                $"{loadsFile.ShortName}: the network cannot carry these loads, {Words.Number(loads.Kw.Sum())} kW in "
                    + "all, so the flow has no solution. Lower them, and check that they are in kW."
            );
        return new(snapshot, [.. network.Warnings, .. loads.Warnings]);
    }
}
