using System.Runtime.CompilerServices;
using Twin.Contracts;
using Twin.Kernel;
using Twin.Scenarios;

namespace Twin.Definitions;

/// <summary>The meters and drivers that a run's homes follow. A fork keeps its parent's.</summary>
internal sealed class HomeSources
{
    private static readonly ConditionalWeakTable<RunDefinition, HomeSources> Known = [];

    private readonly Followed _meters;
    private readonly Followed _drivers;

    private HomeSources(RunDefinition definition)
    {
        _meters = new(definition, definition.Meters, Dealer.Load);
        _drivers = new(definition, definition.Drivers, Dealer.Trips);
    }

    public static HomeSources Of(RunDefinition definition) => Known.GetValue(definition, known => new(known));

    /// <summary>Null where the load is generated.</summary>
    public static string? MeterOf(RunDefinition definition, int home) => Of(definition)._meters.By(home)?.Name;

    /// <summary>Null where trips are sampled.</summary>
    public static string? DriverOf(RunDefinition definition, int home) => Of(definition)._drivers.By(home)?.Name;

    /// <summary>Among the stored loads; null where the load is generated.</summary>
    public int? LoadOf(int home) => _meters.PlaceOf(home);

    /// <summary>Among the stored logs; null where trips are sampled.</summary>
    public int? LogOf(int home) => _drivers.PlaceOf(home);

    /// <summary>The home as the population makes it, without a roof if its meter is behind one already.</summary>
    public HomeSetup SetupOf(Scenario scenario, int home)
    {
        var setup = Population.SetupOf(scenario, home);
        var hasOwnRoof = !setup.Pv.OnExportingMeters && _meters.By(home) is { Exports: true };
        return hasOwnRoof ? setup with { Pv = setup.Pv with { PeakKw = 0 } } : setup;
    }

    private sealed class Followed
    {
        private readonly SourceList _list;
        private readonly Dealt[] _homes;

        public Followed(RunDefinition definition, SourceList? stored, string role)
        {
            // In format 1, each file is one meter or driver.
            var files = definition.Inputs.Where(input => input.Role == role && input.Sha256 is not null);
            _list = stored ?? new([.. files.Select(file => new SourceName(file.Name, file.Name, Id: null))], Shifts: 1);
            _homes = new Dealer(role, _list.Names).Deal(definition.Phases[0].Scenario);
        }

        public SourceName? By(int home) => _homes.Length == 0 ? null : _list.Names[_homes[home].Source];

        public int? PlaceOf(int home) => _homes.Length == 0 ? null : _list.PlaceOf(_homes[home]);
    }
}
