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
        _scenario = ShippedTariffs.Completed(_scenario, _origins);
        ScenarioRules.Check(_scenario, _origins);
        PopulationRules.Check(_scenario, _origins);
        TariffRules.Check(_scenario, _origins);
        return _scenario;
    }

    private void Assign(string key, YamlValue value, Assignment source)
    {
        var where = source.Where;
        var catalog = SettingCatalog.OfScenario;
        _origins.Add(key, where);
        if (key == Presets.Key)
        {
            throw new BadInputException(
                $"{where}: preset cannot change here, as it would replace every setting. "
                    + "Set the ones that should differ."
            );
        }
        else if (catalog.Find(key) is { } setting)
        {
            _scenario = HomeTariffs.Set(_scenario, setting, setting.Kind.Read(value, $"{where}: {key}"));
            if (source.ForEveryHome)
            {
                _scenario = _scenario with { Population = WithoutKey(_scenario.Population, key, where) };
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
            var entries = Section.Entries(key, value, where, () => Keys.Nearest(key + "."));
            foreach (var entry in entries.OrderBy(entry => $"{key}.{entry.Key}" != ShippedTariffs.Key))
            {
                Assign($"{key}.{entry.Key}", entry.Value, source);
            }
        }
        else if (key == Includes.Key)
        {
            throw new BadInputException($"{where}: {key} names a file, not a setting. Give it in a scenario file.");
        }
        else if (Keys.Split(key).First == InputKeys.Root)
        {
            throw new BadInputException(
                $"{where}: {Wording.Quote(key)} names a file, not a setting. "
                    + "Give it in a scenario file, or as one of the input files."
            );
        }
        else
        {
            throw Unknown(key, where);
        }
    }

    /// <summary>
    /// A value for every home. A shipped tariff is several settings at once, so it goes or stays whole.
    /// </summary>
    private static PopulationSettings WithoutKey(PopulationSettings population, string key, string where)
    {
        if (key is ShippedTariffs.Key or "tariff.parts")
        {
            var others = key == ShippedTariffs.Key ? ShippedTariffs.SetKeys : [ShippedTariffs.Key];
            return others.Append(key).Aggregate(population, PopulationKeys.Without);
        }

        if (ShippedTariffs.SetKeys.Contains(key) && HomeTariffs.TextsOf(population, ShippedTariffs.Key).Any())
        {
            throw new BadInputException(
                $"{where}: {key} cannot hold for every home, since the population gives homes a {ShippedTariffs.Key} "
                    + $"with its own. Set it beside that, as in {PopulationKeys.Groups}.NAME.{key}."
            );
        }

        return PopulationKeys.Without(population, key);
    }

    private static BadInputException Unknown(string key, string where) =>
        SettingCatalog.OfScenario.All.FirstOrDefault(setting => Keys.Below(setting.Key, key) is not null) is { } holder
            ? new($"{where}: {Wording.Quote(key)} is not a setting. {holder.Key} must be {holder.Kind.Expected}.")
            : new($"{where}: {Keys.NotASetting(key)}");
}
