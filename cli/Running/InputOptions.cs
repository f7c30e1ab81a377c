using System.CommandLine;
using Twin.Contracts;
using Twin.Kernel;
using Twin.Protocol;
using Twin.Scenarios;

namespace Twin.Cli.Running;

/// <summary>The scenario file and its flags. Flags win over the file, which wins over the preset.</summary>
internal sealed class InputOptions
{
    private const string ModelFileKey = "forecast.modelFile";

    private readonly Argument<string?> _scenario = new("SCENARIO")
    {
        Description = "A scenario file in YAML.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string?> _preset = new("--preset")
    {
        Description = "field (as measured), realistic (the default), paper or paper-table.",
        HelpName = "NAME",
    };
    private readonly Option<string?> _homes = new("--homes")
    {
        Description = "How many homes to simulate.",
        HelpName = "N",
    };
    private readonly Option<string?> _homeList = new("--home-list")
    {
        Description = "A table with a row of settings for each home.",
        HelpName = "FILE",
    };
    private readonly Option<string?> _network = new("--network")
    {
        Description = "An OpenDSS master file or a pandapower file, with a home on each load.",
        HelpName = "FILE",
    };
    private readonly Option<string[]> _set = CommonOptions.Set();
    private readonly InputFlags _prices;
    private readonly InputFlags _load = new(
        "load",
        "A file of one meter or many, or a folder. Repeatable: homes take the meters in turn.",
        many: true
    );
    private readonly InputFlags _irradiance = new("irradiance", "Sun, or a PV system's output.");
    private readonly InputFlags _temperature = new("temperature", "Air temperature, for the cells and the cars' use.");
    private readonly InputFlags _trips = new(
        "trips",
        "Trips or charging sessions, of one driver or many, or a folder. Repeatable.",
        many: true
    );
    private readonly InputFlags _reserves = new("reserves", "Prices of frequency reserve, which the cars then hold.");

    /// <param name="yearsOfPrices">Whether prices may come in several files.</param>
    public InputOptions(Command command, bool yearsOfPrices = false)
    {
        _prices = yearsOfPrices
            ? new("prices", "Day-ahead prices, or a folder of them. Repeatable.", many: true)
            : new("prices", "Day-ahead prices.");
        InputFlags[] inputs = [_prices, _load, _irradiance, _temperature, _trips, _reserves];
        command.Arguments.Add(_scenario);
        Option[] options =
        [
            _preset,
            .. inputs.Select(input => input.Files),
            _homes,
            _homeList,
            _network,
            _set,
            .. inputs.SelectMany(input => input.Hints),
        ];
        foreach (var option in options)
        {
            command.Options.Add(option);
        }
    }

    public RunRequest Read(ParseResult parsed)
    {
        var request = Read(parsed, out var prices);
        return request with { Files = request.Files with { Prices = prices.SingleOrDefault() } };
    }

    /// <summary>Leaves the prices out of the request.</summary>
    public RunRequest Read(ParseResult parsed, out List<InputFile> prices)
    {
        var path = parsed.GetValue(_scenario);
        var document = path is null ? null : ScenarioFiles.Read(path);
        var folder = Path.GetDirectoryName(path) ?? "";
        IEnumerable<InputPath> Beside(params IEnumerable<InputPath?> inputs) =>
            inputs.OfType<InputPath>().Select(input => input with { Path = Path.Combine(folder, input.Path) });

        var homeList = parsed.GetValue(_homeList) is { } listed
            ? UserFiles.Read(listed, _homeList.Name)
            : Beside(document?.Inputs.Homes).Select(InputFlags.Open).FirstOrDefault();
        var flags = Flags(parsed).ToList();
        Assignment[] settings =
        [
            .. homeList is null ? [] : HomeList.Read(homeList),
            .. document?.Assignments ?? [],
            .. flags,
        ];

        // Settings are checked before any input is opened, since a slip in one is the commonest mistake and the
        // quickest to find.
        var scenario = Settings.Resolve(settings);
        var model = scenario.Forecast.ModelFile;
        var trips = Beside(document?.Inputs.Trips ?? []).ToList();
        var networkPath = parsed.GetValue(_network) is { } named
            ? new InputPath(named, null, null, null, _network.Name)
            : Beside(document?.Inputs.Network).FirstOrDefault();
        var network = networkPath is null ? null : NetworkFiles.Read(networkPath.Path, networkPath.Where);
        var modelFolder = flags.Exists(flag => flag.Key is ModelFileKey or "forecast") ? "" : folder;
        prices = _prices.Read(parsed, Beside(document?.Inputs.Prices));
        var request = new RunRequest(
            settings,
            ForEveryHome: [],
            new InputFiles
            {
                Loads = _load.Read(parsed, Beside(document?.Inputs.Loads ?? [])),
                Irradiance = _irradiance.Read(parsed, Beside(document?.Inputs.Irradiance)).SingleOrDefault(),
                Temperature = _temperature.Read(parsed, Beside(document?.Inputs.Temperature)).SingleOrDefault(),
                Trips = _trips.Read(parsed, trips.Count > 0 ? trips : ListedTrips(scenario, homeList)),
                Reserves = _reserves.Read(parsed, Beside(document?.Inputs.Reserves)).SingleOrDefault(),
                ForecastModel = model is null ? null : UserFiles.Read(Path.Combine(modelFolder, model), ModelFileKey),
                Network = network?.Files ?? [],
                Spelling = FlagSpelling.OfRun,
            }
        );
        return network is null ? request : request.OnNetworkOf(network.Model.Loads.Length);
    }

    /// <summary>Where no log is given, the list of homes names files, relative to itself.</summary>
    private static IEnumerable<InputPath> ListedTrips(Scenario scenario, InputFile? homeList)
    {
        var folder = Path.GetDirectoryName(homeList?.Name) ?? "";
        var names = new Dealer(Dealer.Trips, []).NamesIn(scenario) ?? [];
        return names
            .Take(scenario.Homes)
            .Where(name => name.Length > 0)
            .Distinct()
            .Select(name => new InputPath(Path.Combine(folder, name), null, null, null, "The list of homes' trips"));
    }

    private IEnumerable<Assignment> Flags(ParseResult parsed)
    {
        foreach (var option in (Option<string?>[])[_preset, _homes])
        {
            if (parsed.GetValue(option) is { } value)
            {
                yield return Assignment.Parse($"{option.Name.TrimStart('-')}={value}", option.Name);
            }
        }

        foreach (var assignment in parsed.Assignments(_set))
        {
            yield return assignment;
        }
    }
}
