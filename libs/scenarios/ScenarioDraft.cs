using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Scenarios;

/// <summary>A scenario while assignments are made to it, when its settings may still contradict each other.</summary>
internal sealed class ScenarioDraft(Scenario scenario)
{
    private readonly Origins _origins = new();
    private Scenario _scenario = scenario;

    public void Assign(Assignment assignment)
    {
        // A name such as "[draft] 2030" is text, though YAML would see a list in it.
        var value =
            SettingCatalog.OfScenario.Find(assignment.Key)?.PresentKind is TextKind
            && assignment.Value is ['[' or '{', ..]
                ? new YamlScalar(assignment.Value)
                : YamlValue.Of(assignment.Value, $"{assignment.Where}: {assignment.Key}");
        Assign(assignment.Key, value, assignment);
    }

    public Scenario Checked()
    {
        ScenarioRules.Check(_scenario, _origins);
        PopulationRules.Check(_scenario, _origins);
        return _scenario;
    }

    private void Assign(string key, YamlValue value, Assignment source)
    {
        var (where, catalog) = (source.Where, SettingCatalog.OfScenario);
        _origins.Add(key, where);
        if (key == Presets.Key)
        {
            throw new BadInputException(
                $"{where}: preset cannot change here, as it would replace every setting. Set the ones that should differ."
            );
        }
        else if (catalog.Find(key) is { } setting)
        {
            _scenario = setting.With(_scenario, setting.Kind.Read(value, $"{where}: {key}"));
            if (source.ForEveryHome)
            {
                _scenario = _scenario with { Population = PopulationKeys.Without(_scenario.Population, key) };
            }
        }
        else if (Keys.Split(key).First == PopulationKeys.Root)
        {
            _scenario = _scenario with { Population = PopulationKeys.With(_scenario.Population, key, value, where) };
        }
        else if (Keys.Below(ExchangeRates.Key, key) is { } currency)
        {
            _scenario = ExchangeRates.With(_scenario, currency, value, where);
        }
        else if (key == ExchangeRates.Key && value is YamlScalar { IsNone: true })
        {
            _scenario = _scenario with { ExchangeRates = Presets.Paper.ExchangeRates };
        }
        else if (key == ExchangeRates.Key || catalog.IsSection(key))
        {
            foreach (var entry in Section.Entries(key, value, where, () => Keys.Nearest(key + ".")))
            {
                Assign($"{key}.{entry.Key}", entry.Value, source);
            }
        }
        else if (Keys.Split(key).First == InputKeys.Root)
        {
            throw new BadInputException(
                $"{where}: {Wording.Quote(key)} names a file, not a setting. Give it in a scenario file, or with a flag such as --prices."
            );
        }
        else
        {
            throw Unknown(key, where);
        }
    }

    private static BadInputException Unknown(string key, string where) =>
        SettingCatalog.OfScenario.All.FirstOrDefault(setting => Keys.Below(setting.Key, key) is not null) is { } holder
            ? new($"{where}: {Wording.Quote(key)} is not a setting. {holder.Key} must be {holder.Kind.Expected}.")
            : new($"{where}: {Wording.Quote(key)} is not a setting. Did you mean {Keys.Nearest(key)}?");
}
