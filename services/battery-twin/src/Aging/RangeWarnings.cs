using Twin.Contracts;
using Twin.Kernel;

namespace Twin.BatteryTwin;

/// <summary>
/// Collects where days leave what their models were fitted for. A text depends on the model alone, so that a run can
/// say each once.
/// </summary>
internal sealed class RangeWarnings
{
    private const double ShallowestFittedDepth = 0.8;
    private const double Rounding = 1e-6;

    private readonly HashSet<(BatteryModel Model, Excursion Kind)> _found = [];

    private enum Excursion
    {
        TemperatureIgnored,
        Temperature,
        ShallowCycles,
    }

    public void Check(
        BatteryModel model,
        BatteryState opening,
        ReadOnlySpan<StepFacts> steps,
        ReadOnlySpan<double> tempC
    )
    {
        if (model == BatteryModel.Paper && tempC.ContainsAnyExcept(ReferenceUse.TempC))
        {
            _found.Add((model, Excursion.TemperatureIgnored));
        }

        if (Cells.FittedRange(model) is not var (minC, maxC))
        {
            return;
        }

        foreach (var value in tempC)
        {
            if (value < minC || value > maxC)
            {
                _found.Add((model, Excursion.Temperature));
                break;
            }
        }

        if (CellDay.Depth(opening.Soe, steps) is > Rounding and < ShallowestFittedDepth - Rounding)
        {
            _found.Add((model, Excursion.ShallowCycles));
        }
    }

    public string[] Texts() => [.. _found.Order().Select(found => Text(found.Model, found.Kind))];

    private static string Text(BatteryModel model, Excursion kind)
    {
        var name = Names.Of(model);
        var range = Cells.FittedRange(model);
        return kind switch
        {
            Excursion.TemperatureIgnored =>
                $"battery.model {name} holds the cell at 25 °C and ignores the temperatures given. "
                    + "The other models use them.",
            Excursion.Temperature => FormattableString.Invariant(
                $"battery.model {name} was fitted for {range?.MinC} to {range?.MaxC} °C. The temperature leaves that range, where its losses are extrapolated."
            ),
            _ => $"battery.model {name} was fitted on cycles at least 80 % deep. "
                + "Some days are shallower, and their cycle loss is extrapolated.",
        };
    }
}
