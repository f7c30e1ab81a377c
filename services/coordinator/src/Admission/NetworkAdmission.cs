using System.Security.Cryptography;
using Twin.Contracts;
using Twin.Inputs.Networks;
using Twin.Kernel;
using Twin.PowerFlow;
using Twin.Protocol;

namespace Twin.Coordinator.Admission;

/// <summary>
/// Puts a requested run on its network, where it has one: a home on each load, and a copy for each feeder.
/// </summary>
internal sealed class NetworkAdmission
{
    private readonly ReadNetwork? _network;
    private readonly List<string> _warnings = [];

    public NetworkAdmission(RunRequest request)
    {
        if (request.Files.Network.Count == 0)
        {
            Scenario = request.ToScenario();
            return;
        }

        _network = NetworkReader.Read(request.Files.Network);
        var loads = _network.Model.Loads.Length;
        var asked = request.OnNetworkOf(loads).ToScenario();
        Scenario = asked with { Feeder = asked.Feeder with { Homes = loads } };
        _warnings.AddRange(_network.Warnings);
        if (asked.Feeder.Homes != loads)
        {
            _warnings.Add($"feeder.homes is {loads}, not {asked.Feeder.Homes}: the network has {loads} loads.");
        }

        if (asked.Homes % loads > 0)
        {
            _warnings.Add(
                $"The last feeder has homes on only {asked.Homes % loads} of the network's {loads} loads, and the "
                    + $"others draw nothing. To fill it, make homes a multiple of {loads}."
            );
        }

        RequireLowVoltage(_network, asked.Network);
    }

    public Scenario Scenario { get; }

    public RunInputs AddTo(RunInputs inputs)
    {
        if (_network is null)
        {
            return inputs;
        }

        var origins = _network.Files.Select(file => new InputOrigin(
            "network",
            file.ShortName,
            _network.Format,
            Convert.ToHexStringLower(SHA256.HashData(file.Content))
        ));
        string[] ofAir =
            inputs.TempC is null && _network.Model.Transformers.Length > 0
                ? [$"Without a temperature series, the transformer stands in air of {ThermalModel.UsualAirC} °C."]
                : [];
        return inputs with
        {
            Network = PackedNetwork.Pack(_network.Model),
            Origins = [.. inputs.Origins, .. origins],
            Warnings = [.. inputs.Warnings, .. _warnings, .. ofAir],
        };
    }

    /// <summary>A home at 11 kV, or at 120 V under limits for 230 V, would break them in every step.</summary>
    private static void RequireLowVoltage(ReadNetwork network, NetworkSettings limits)
    {
        foreach (var load in network.Model.Loads)
        {
            var volts = network.Model.Buses[load.At.Bus].BaseVolts;
            if (volts < 0.8 * limits.MinVolts || volts > 1.2 * limits.MaxVolts)
            {
                throw new BadInputException(
                    $"{network.Files[0].ShortName}: load {Inputs.Words.Quote(load.Label())} is rated {volts:0} V to "
                        + $"neutral, far from network.minVolts and network.maxVolts ({limits.MinVolts} to "
                        + $"{limits.MaxVolts}). Set those, or take the load out of service if it is no home."
                );
            }
        }
    }
}
