using System.Text;
using System.Text.Json;
using Twin.Contracts;
using Twin.Kernel;
using static Twin.Scenarios.Tests.Given;

namespace Twin.Scenarios.Tests;

public sealed class PropertyTests
{
    private static readonly string[] Pieces =
    [
        .. "{ } [ ] , : - . ' \" \\ # & * ! | > ? % @ ~ = 0 9 e å 😀 none null NaN 1e999 -1 <<: --- ... &a *a [] {} '' \\uD800 \\U99999999".Split(
            ' '
        ),
        " ",
        "\n",
        "\t",
        "\r",
        "\0",
        ": ",
        "- ",
        "\u00A0",
        "\u2028",
        "\uFEFF",
    ];

    [Fact]
    public void Whatever_is_accepted_reads_back_from_its_flattened_settings_and_from_storage()
    {
        var random = new Random(1);
        var numbers = SettingCatalog.OfScenario.All.Where(setting => setting.PresentKind is NumberKind).ToArray();
        var scenario = FromYaml(Samples.Street, "homes=3");
        Accepts(300, () =>
        {
            var setting = numbers[random.Next(numbers.Length)];
            var range = (NumberKind)setting.PresentKind;
            var number = range.Min + (Math.Pow(random.NextDouble(), 8) * (range.Max - range.Min));
            var name = string.Concat(random.GetItems(Pieces, random.Next(1, 4)));
            scenario = Settings.Apply(
                scenario,
                [
                    new(setting.Key, AsJson(number), "test"),
                    new("name", new YamlScalar(name, Quoted: true).ToString(), "test"),
                ]
            );

            var flat = Settings.Flatten(
                JsonSerializer.Deserialize<Scenario>(AsJson(scenario), JsonSerializerOptions.Web)!
            );
            Assert.Equal((name, number), (scenario.Name, (double)Settings.JsonValue(scenario, setting.Key)!));
            Assert.Equal(AsJson(scenario), AsJson(Settings.Resolve(flat)));
            Assert.Equal(
                AsJson(scenario),
                AsJson(FromYaml(string.Concat(flat.Select(line => $"{line.Key}: {line.Value}\n"))))
            );
        });
    }

    [Fact]
    public void Every_draw_lies_in_its_settings_range()
    {
        foreach (var setting in SettingCatalog.OfHome.All.Where(setting => setting.PresentKind is NumberKind))
        {
            var range = (NumberKind)setting.PresentKind;
            var spread = new Spread(setting.Key) { Mean = range.Max, Deviation = range.Max };
            Assert.All(Enumerable.Range(0, 200), home =>
                Assert.InRange((double)Spreads.Draw(spread, setting, new(1, home, 0, "test"))!, range.Min, range.Max)
            );
        }
    }

    [Fact]
    public void A_damaged_scenario_is_read_or_refused() =>
        Damage(Samples.Street, content =>
            Settings.Flatten(
                Settings.Resolve([.. ScenarioFile.Read(new("home.yaml", content)).Assignments, .. Flags("homes=2")])
            )
        );

    [Fact]
    public void A_damaged_stay_is_read_or_refused() =>
        Damage(Samples.Stay, content => AsJson(StayReader.Read(new InputFile("stay.json", content), [])));

    private static void Damage(string sample, Func<byte[], object> read)
    {
        var random = new Random(2);
        Accepts(2_000, () =>
        {
            var content = Encoding.UTF8.GetBytes(sample);
            for (var edits = random.Next(1, 3); edits > 0; edits--)
            {
                var at = random.Next(content.Length);
                content =
                [
                    .. content[..at],
                    .. Encoding.UTF8.GetBytes(Pieces[random.Next(Pieces.Length)]),
                    .. content[Math.Min(content.Length, at + random.Next(4))..],
                ];
            }

            read(content);
        });
    }

    /// <summary>
    /// Fails on anything but a refusal, and unless both outcomes occur often enough to have been tested.
    /// </summary>
    private static void Accepts(int tries, Action attempt)
    {
        var errors = Enumerable.Range(0, tries).Select(_ => Record.Exception(attempt)).OfType<Exception>().ToArray();

        Assert.Empty(
            errors
                .Where(error => error is not BadInputException)
                .Select(error => error.ToString())
                .Take(3)
                .SelectMany(text => text.Split('\n').Take(5))
        );
        Assert.InRange(errors.Length, tries / 100, tries - (tries / 100));
    }
}
