using System.Text.Json.Nodes;

namespace Twin.Scenarios;

/// <summary>The JSON schema of a scenario file, in draft 7, which the most editors know.</summary>
internal static class ScenarioSchema
{
    /// <summary>Sets apart the definitions of a home's settings as a population gives them.</summary>
    private const string Varied = "spread.";

    public static JsonObject Build()
    {
        var definitions = new JsonObject();
        Define(definitions, SettingCatalog.OfScenario, "", setting => setting.Schema());
        Define(definitions, SettingCatalog.OfHome, Varied, SpreadOf);
        definitions["input"] = Input();

        var root = SectionOf(SettingCatalog.OfScenario, "", "");
        var properties = root["properties"]!;
        properties[ExchangeRates.Key] = new JsonObject
        {
            ["description"] = ExchangeRates.About.Description,
            ["type"] = new JsonArray("object", "null"),
            ["propertyNames"] = new JsonObject { ["pattern"] = "^[A-Za-z]{3}$" },
            ["additionalProperties"] = ExchangeRates.Kind.Schema(),
        };
        properties[PopulationKeys.Root] = PopulationSection();
        properties[InputKeys.Root] = Described(
            "The files to read, relative to this one. Flags win over them.",
            Map(InputKeys.Roles.Select(role => (role, InputOf(role))))
        );
        properties[Includes.Key] = IncludeSchema();
        properties["$schema"] = new JsonObject { ["type"] = "string" };
        root["patternProperties"] = new JsonObject
        {
            [$@"^({ExchangeRates.Key}|{PopulationKeys.Root}|{InputKeys.Root})\."] = true,
        };
        root["type"] = "object";
        root["definitions"] = definitions;
        root.Insert(0, "title", "Twin scenario");
        root.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        return root;
    }

    private static void Define(
        JsonObject definitions,
        SettingCatalog catalog,
        string prefix,
        Func<Setting, JsonObject> schemaOf
    )
    {
        foreach (var section in catalog.Sections)
        {
            definitions[prefix + section] = SectionOf(catalog, prefix, section);
        }

        foreach (var setting in catalog.All)
        {
            definitions[prefix + setting.Key] = schemaOf(setting);
        }
    }

    /// <summary>Keys may be nested or dotted, so a section lists everything below it.</summary>
    private static JsonObject SectionOf(SettingCatalog catalog, string prefix, string section) =>
        Map(
            from key in catalog.Sections.Concat(catalog.All.Select(setting => setting.Key))
            let name = section == "" ? key : Keys.Below(section, key)
            where name is not null
            select (name, Reference(prefix + key))
        );

    private static JsonObject SpreadOf(Setting setting)
    {
        List<(string, JsonObject)> parts =
        [
            ("choices", Described("The values to draw from.", ListOf(Reference(setting.Key)))),
            (
                "weights",
                Described("How likely each choice is; equal where left out.", ListOf(Spreads.WeightKind.Schema()))
            ),
        ];
        if (setting.PresentKind is NumberKind range)
        {
            parts.Add(("mean", Described("The mean of a truncated Gaussian.", range.Schema())));
            parts.Add(("deviation", Described("Its standard deviation.", new NumberKind(0, range.Max).Schema())));
            parts.Add(("min", Described("The least. With max and no mean, the spread is uniform.", range.Schema())));
            parts.Add(("max", Described("The most.", range.Schema())));
        }

        var spread = Map(parts);
        spread["type"] = "object";
        return Described(setting.Description, AnyOf(Reference(setting.Key), spread));
    }

    private static JsonObject PopulationSection()
    {
        var group = SectionOf(SettingCatalog.OfHome, Varied, "");
        group["properties"]!["share"] = Described(
            "The share of homes in this group.",
            PopulationKeys.ShareKind.Schema()
        );
        group["properties"]![Includes.Key] = IncludeSchema();
        group["required"] = new JsonArray("share");
        return Described(
            "How homes differ.",
            Map([
                (
                    "spread",
                    Described("Settings that are drawn for every home.", SectionOf(SettingCatalog.OfHome, Varied, ""))
                ),
                (
                    "groups",
                    Described(
                        "Shares of the homes with settings of their own, by name.",
                        new() { ["type"] = "object", ["additionalProperties"] = group }
                    )
                ),
                (
                    "list",
                    Described(
                        "For a setting, load or trips, a list with one value for each home.",
                        new() { ["type"] = "object" }
                    )
                ),
            ])
        );
    }

    private static JsonObject IncludeSchema() =>
        Described(
            "Other scenario files, relative to this one, whose settings come first.",
            AnyOf(new TextKind().Schema(), ListOf(new TextKind().Schema()))
        );

    private static JsonObject Input()
    {
        var parts = Map(InputKeys.Parts.Select(part => (part.Key, Described(part.Value, new TextKind().Schema()))));
        parts["properties"]!["file"] = Described(
            InputKeys.Parts["file"],
            AnyOf(new TextKind().Schema(), ListOf(new TextKind().Schema()))
        );
        parts["required"] = new JsonArray("file");
        return AnyOf(new TextKind().Schema(), parts);
    }

    private static JsonObject InputOf(string role) =>
        role is "load" or "trips" ? AnyOf(Reference("input"), ListOf(Reference("input"))) : Reference("input");

    private static JsonObject Map(IEnumerable<(string Name, JsonObject Schema)> properties) =>
        new()
        {
            ["type"] = new JsonArray("object", "null"),
            ["additionalProperties"] = false,
            ["properties"] = new JsonObject(
                properties.Select(property => KeyValuePair.Create<string, JsonNode?>(property.Name, property.Schema))
            ),
        };

    private static JsonObject Described(string description, JsonObject schema)
    {
        schema.Insert(0, "description", description);
        return schema;
    }

    private static JsonObject Reference(string name) => new() { ["$ref"] = $"#/definitions/{name}" };

    private static JsonObject ListOf(JsonObject item) => new() { ["type"] = "array", ["items"] = item };

    private static JsonObject AnyOf(JsonObject first, JsonObject second) =>
        new() { ["anyOf"] = new JsonArray(first, second) };
}
