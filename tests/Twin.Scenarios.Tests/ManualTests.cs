using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;
using static Twin.Scenarios.Tests.Given;

namespace Twin.Scenarios.Tests;

/// <summary>
/// The schema and the manual's table come from the code. Run with <c>TWIN_UPDATE_DOCS=1</c> to write them again.
/// </summary>
public sealed partial class ManualTests
{
    private static readonly string Manual = Checkout.Path("docs/scenarios.md");
    private static readonly JsonSchema Schema = JsonSchema.FromText(ScenarioSchema.Build().ToJsonString());
    private static readonly JsonSerializerOptions Indented = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    [Fact]
    public void The_committed_schema_is_current() =>
        AssertCurrent(Checkout.Path("docs/scenario.schema.json"), ScenarioSchema.Build().ToJsonString(Indented) + "\n");

    [Fact]
    public void The_manuals_table_of_settings_is_current()
    {
        const string Head = "| setting | default | `paper` | values | meaning |\n|---|---|---|---|---|\n";
        var rows = SettingCatalog.OfScenario.All.Select(setting =>
        {
            var usual = YamlValue.Of(setting.JsonIn(Presets.Realistic)).ToString();
            var paper = YamlValue.Of(setting.JsonIn(Presets.Paper)).ToString();
            var values = setting
                .Kind.Expected.Replace("a number from ", "", StringComparison.Ordinal)
                .Replace("a whole number from", "whole,", StringComparison.Ordinal);
            return $"| `{setting.Key}` | {usual} | {(paper == usual ? "" : paper)} | {values} | {setting.Description} |\n";
        });

        var parts = File.ReadAllText(Manual).Split(Head);
        AssertCurrent(
            Manual,
            parts[0]
                + Head
                + string.Concat(rows)
                + string.Join('\n', parts[1].Split('\n').SkipWhile(line => line.StartsWith('|')))
        );
    }

    [Fact]
    public void The_manuals_scenarios_resolve_and_fit_the_schema()
    {
        var examples = YamlBlock().Matches(File.ReadAllText(Manual)).Select(match => match.Groups[1].Value).ToArray();

        Assert.NotEmpty(examples);
        Assert.All([.. examples, Samples.Street], yaml => Assert.True(FromYaml(yaml) is not null && Fits(yaml), yaml));
    }

    [Fact]
    public void The_schema_is_valid_and_takes_every_key_dotted()
    {
        Assert.True(MetaSchemas.Draft7.Evaluate(ScenarioSchema.Build()).IsValid);
        Assert.True(
            Fits(
                string.Concat(Settings.Flatten(FromYaml(Samples.Street)).Select(line => $"{line.Key}: {line.Value}\n"))
            )
        );
    }

    [Theory]
    [InlineData("ev: {capcityKwh: 60}")]
    [InlineData("ev.capacityKwh: 0")]
    [InlineData("strategy: smart")]
    [InlineData("stepMinutes: 20")]
    [InlineData("tariff: {timeOfUse: [{from: '06:00'}]}")]
    [InlineData("tariff: {publishedAt: '25:00'}")]
    [InlineData("exchangeRates: {kronor: 11}")]
    [InlineData("inputs: {prices: {column: SE3}}")]
    [InlineData("population: {groups: {a: {pv.peakKw: 0}}}")]
    [InlineData("population: {spread: {pv: {peakKw: {min: -1, max: 1}}}}")]
    public void The_schema_refuses_what_the_reader_refuses(string yaml)
    {
        Refused(() => FromYaml(yaml));
        Assert.False(Fits(yaml));
    }

    private static bool Fits(string yaml) =>
        Schema.Evaluate(AsAnEditorSeesIt(YamlReader.Read(yaml, _ => "test"))).IsValid;

    private static JsonNode? AsAnEditorSeesIt(YamlValue value) =>
        value switch
        {
            YamlMap map => new JsonObject(
                map.Entries.Select(entry => KeyValuePair.Create(entry.Key, AsAnEditorSeesIt(entry.Value)))
            ),
            YamlList list => new JsonArray([.. list.Items.Select(AsAnEditorSeesIt)]),
            YamlScalar { Quoted: false, Text: var text }
                when text is "true" or "false" || double.TryParse(text, out _) => JsonNode.Parse(text),
            _ => ((YamlScalar)value).Text,
        };

    private static void AssertCurrent(string path, string expected)
    {
        if (!Checkout.InCi && Environment.GetEnvironmentVariable("TWIN_UPDATE_DOCS") == "1")
        {
            File.WriteAllText(path, expected);
        }

        Assert.True(
            File.ReadAllText(path).ReplaceLineEndings("\n") == expected,
            $"{path} is out of date. Run these tests with TWIN_UPDATE_DOCS=1."
        );
    }

    [GeneratedRegex("```yaml\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex YamlBlock();
}
