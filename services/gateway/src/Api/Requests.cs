using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Twin.Contracts;
using Twin.Inputs.Networks;
using Twin.Kernel;
using Twin.Protocol;
using Twin.Scenarios;
using V1 = Twin.Api.V1;

namespace Twin.Gateway.Api;

/// <summary>Reads what a caller sent. Files come by value: no name in a request is ever opened.</summary>
internal static partial class Requests
{
    private const int MaxNameLetters = 1024;

    public static string NewRunId(string chosen)
    {
        if (chosen.Length > 0 && !RunIds.IsValid(chosen))
        {
            throw new BadInputException(
                $"runId: {Wording.Quote(chosen)} cannot be an id. Use up to 64 of a-z, 0-9, - and _, "
                    + "beginning with a letter or digit; the setting 'name' takes any text."
            );
        }

        return chosen.Length == 0 ? RunRequest.NewRunId() : chosen;
    }

    public static string KnownRunId(string named) =>
        RunIds.IsValid(named)
            ? named
            : throw new BadInputException($"There is no run {Wording.Quote(named)}. Check its id.", Refusal.NotFound);

    /// <summary>In a URL, the + of an offset arrives as a space.</summary>
    public static string Time(string at) => SpaceBeforeOffset().Replace(at, "+");

    public static RunRequest Read(V1.SubmitRequest request)
    {
        var inputs = request.Inputs ?? new();
        var files = new InputFiles
        {
            Prices = Read(inputs.Prices, "inputs.prices"),
            Loads = [.. inputs.Loads.Select((file, index) => Read(file, $"inputs.loads[{index}]")!)],
            Irradiance = Read(inputs.Irradiance, "inputs.irradiance"),
            Temperature = Read(inputs.Temperature, "inputs.temperature"),
            Trips =
            [
                .. inputs.Trips is null ? [] : (InputFile[])[Read(inputs.Trips, "inputs.trips")!],
                .. inputs.MoreTrips.Select((file, index) => Read(file, $"inputs.moreTrips[{index}]")!),
            ],
            Reserves = Read(inputs.Reserves, "inputs.reserves"),
            ForecastModel = Read(inputs.ForecastModel, "inputs.forecastModel"),
            Network = ReadNetwork(inputs.Network, "inputs.network"),
            Spelling = Read(request.Spelling),
        };
        IReadOnlyList<Assignment> settings =
        [
            .. Read(inputs.Homes, "inputs.homes") is { } homes ? HomeList.Read(homes) : [],
            .. files.ForecastModel is { } model
                ?
                [
                    new(
                        "forecast.modelFile",
                        new YamlScalar(model.Name, Quoted: true).ToString(),
                        "inputs.forecastModel"
                    ),
                ]
                : (Assignment[])[],
            .. string.IsNullOrWhiteSpace(request.Scenario) ? [] : ReadScenario("scenario", request.Scenario),
            .. Read(request.Assignments),
            .. Read(request.Settings),
        ];
        var run = new RunRequest(settings, Read(request.Overrides), files);
        return files.Network.Count == 0 ? run : run.OnNetworkOf(NetworkReader.Read(files.Network).Model.Loads.Length);
    }

    public static StayToPlan Read(V1.Stay stay)
    {
        RequireExact(stay.Settings);
        return StayReader.Read(JsonElement.Parse(JsonFormatter.Default.Format(stay)), []);
    }

    public static Assignment[] Read(IEnumerable<V1.Assignment> assignments) =>
        [
            .. assignments.Select(given => new Assignment(
                given.Key,
                given.Value,
                given.Where.Length > 0 ? given.Where : "assignments"
            )
            {
                ForEveryHome = given.ForEveryHome,
            }),
        ];

    /// <summary>
    /// Like flags, they beat a scenario's population. An object has no order, so a population that they give themselves
    /// goes last.
    /// </summary>
    public static IEnumerable<Assignment> Read(Struct? settings)
    {
        RequireExact(settings);
        return settings is null or { Fields.Count: 0 }
            ? []
            : ReadScenario("settings", JsonFormatter.Default.Format(settings))
                .Select(setting => setting with { Where = "settings", ForEveryHome = true })
                .OrderBy(setting => Keys.Split(setting.Key).First == PopulationKeys.Root);
    }

    public static InputFile? Read(V1.InputFile? file, string field) =>
        file switch
        {
            null => null,
            { Name.Length: > MaxNameLetters } => throw new BadInputException(
                $"{field}.name is over the limit of {MaxNameLetters} letters. Put the file itself in content."
            ),
            { Content.IsEmpty: true } => throw new BadInputException(
                $"{(file.Name.Length > 0 ? file.Name : field)}: it is empty. "
                    + "Send the file's bytes as content; the server opens no file by name."
            ),
            _ => new(
                file.Name.Length > 0 ? file.Name : field,
                file.Content.ToByteArray(),
                file.HasColumn ? file.Column : null,
                file.HasUnit ? file.Unit : null,
                file.HasZone ? file.Zone : null,
                file.HasDates ? file.Dates : null,
                file.HasStamps ? file.Stamps : null
            ),
        };

    /// <summary>A script may well name a file that holds nothing, so only a lone file must have content.</summary>
    public static InputFile[] ReadNetwork(IList<V1.InputFile> files, string field) =>
        [
            .. files.Select(
                (file, index) =>
                    files.Count > 1 && file is { Content.IsEmpty: true, Name.Length: > 0 and <= MaxNameLetters }
                        ? new InputFile(file.Name, [])
                        : Read(file, $"{field}[{index}]")!
            ),
        ];

    public static IReadOnlyList<Assignment> ReadScenario(string field, string text)
    {
        var document = ScenarioFile.Read(new(field, Encoding.UTF8.GetBytes(text)));
        return document.Inputs.All.FirstOrDefault() is { } named
            ? throw new BadInputException(
                $"{named.Where}: a submitted scenario cannot name a file on the server. "
                    + "Remove it, and send the file's bytes in the request's inputs."
            )
            : document.Assignments;
    }

    // A Struct holds every number as a double, which would round a long seed to another.
    private static void RequireExact(Struct? settings)
    {
        if (settings?.Fields.FirstOrDefault(field => !(Math.Abs(field.Value.NumberValue) < 1e15)).Key is { } key)
        {
            throw new BadInputException(
                $"settings: {Wording.Quote(key)} is too large to be sent exactly as a number. "
                    + "Send it as text, in quotes."
            );
        }
    }

    [GeneratedRegex(@"(?<=:\d\d) (?=\d\d(:?\d\d)?$)")]
    private static partial Regex SpaceBeforeOffset();

    private static Spelling Read(V1.Spelling? spelling)
    {
        const int MostLetters = 200;
        if (spelling is null)
        {
            return Spelling.Fields;
        }

        string[] patterns = [spelling.Input, spelling.Option, spelling.Setting];
        return patterns.All(pattern => pattern.Length is > 0 and <= MostLetters)
            ? new(spelling.Input, spelling.Option, spelling.Setting)
            : throw new BadInputException(
                $"spelling: give its input, option and setting, each of 1 to {MostLetters} letters."
            );
    }
}
