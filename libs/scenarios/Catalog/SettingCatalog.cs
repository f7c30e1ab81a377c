using System.Reflection;
using Twin.Contracts;

namespace Twin.Scenarios;

/// <summary>
/// The settings of a record type, in declared order, found from its properties and their
/// <see cref="SettingAttribute"/>.
/// </summary>
internal sealed class SettingCatalog
{
    private static readonly Lazy<SettingCatalog> HomeCatalog = new(MakeHomeCatalog);

    private readonly OrderedDictionary<string, Setting> _settings = [];
    private readonly List<string> _sections = [];

    public SettingCatalog(Type root) => Add(root, "", [], null, new());

    /// <summary>All but the exchange rates and the population, whose keys are the user's own.</summary>
    public static SettingCatalog OfScenario { get; } = new(typeof(Scenario));

    /// <summary>
    /// Those that may differ from home to home. A tariff's are set on a scenario, the others on a setup.
    /// </summary>
    public static SettingCatalog OfHome => HomeCatalog.Value;

    public static ChoiceKind StepKind => new(["15", "30", "60"], [15, 30, 60]);

    public IEnumerable<Setting> All => _settings.Values;

    public IEnumerable<string> Sections => _sections;

    public Setting this[string key] => _settings[key];

    public Setting? Find(string key) => _settings.GetValueOrDefault(key);

    /// <summary>Whether the key holds others, as <c>ev</c> and <c>mobility.km</c> do.</summary>
    public bool IsSection(string key) => _sections.Contains(key);

    private static SettingCatalog MakeHomeCatalog()
    {
        var catalog = new SettingCatalog(typeof(HomeSetup));
        catalog._sections.AddRange(OfScenario.Sections.Where(HomeTariffs.MayDiffer));
        foreach (var setting in OfScenario.All.Where(setting => HomeTariffs.MayDiffer(setting.Key)))
        {
            catalog._settings.Add(setting.Key, setting);
        }

        return catalog;
    }

    private void Add(
        Type type,
        string prefix,
        PropertyInfo[] path,
        SettingAttribute? section,
        NullabilityInfoContext nullability
    )
    {
        foreach (
            var property in type.GetProperties()
                .OrderBy(property => (property.DeclaringType == type, property.MetadataToken))
        )
        {
            var key = prefix + char.ToLowerInvariant(property.Name[0]) + property.Name[1..];
            var valueType = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
            if (key is ExchangeRates.Key or PopulationKeys.Root)
            {
                continue;
            }

            // A home's strategy is described once, on the scenario.
            var about = (
                type == typeof(HomeSetup) ? typeof(Scenario).GetProperty(property.Name)! : property
            ).GetCustomAttribute<SettingAttribute>();
            if (valueType.IsClass && valueType != typeof(string))
            {
                _sections.Add(key);
                Add(valueType, key + ".", [.. path, property], about, nullability);
                continue;
            }

            var optional =
                valueType != property.PropertyType
                || (valueType == typeof(string) && nullability.Create(property).ReadState == NullabilityState.Nullable);
            var kind = key switch
            {
                Presets.Key => Presets.Kind,
                "stepMinutes" or "minutes" => new OptionalKind(StepKind),
                ShippedTariffs.Key => new OptionalKind(ShippedTariffs.Kind),
                "tariff.currency" => new CurrencyKind(),
                "tariff.holidays" => new HolidaysKind(),
                _ => ValueKind.Of(valueType, double.IsNaN(about!.Min) ? section ?? about : about, optional),
            };
            var description = section is null ? about!.Description : $"{section.Description}: {about!.Description}";
            _settings.Add(key, new(key, description, about.Required, kind, [.. path, property]));
        }
    }
}
