using Twin.Contracts;
using Twin.Inputs.Series;

namespace Twin.Inputs.Resolving;

/// <summary>Reserve prices on a run's steps, in euros for a kW over an hour.</summary>
/// <param name="WarmUp">NaN where the file has none.</param>
internal sealed record ReserveInputs(ReserveSeries WarmUp, ReserveSeries Period)
{
    public static ReserveInputs Lay(InputFile file, RunSpan span, Scenario scenario, Provenance provenance)
    {
        var source = provenance.SourceOf(file, Role.Reserves);
        var up = ReserveReader.Read(source, ReserveReader.Upward);
        var down = ReserveReader.Read(source, ReserveReader.Downward);
        provenance.Add(source, (up ?? down)!.Format);

        LaidSeries Direction(TimeSeries? prices, string name)
        {
            if (prices is null)
            {
                source.Warnings.Add($"it has no price for {name} reserve, so none is held.");
                return new(new double[span.Margins.StepsBefore], new double[span.Period.Steps]);
            }

            var negative = Array.FindIndex(prices.Values, price => price < 0);
            if (negative >= 0)
            {
                throw source.Refuse(
                    $"the price of {name} reserve is negative at {Words.Time(prices.StartOf(negative))}. "
                        + "Give the prices of standing ready, not those of activated energy."
                );
            }

            var own = source.Part();
            var laid = span.Lay(RunUnits.EurPerKwh(prices, scenario, own), own);
            source.Warnings.AddRange(own.Warnings.Except(source.Warnings).ToList());
            return laid;
        }

        var upward = Direction(up, "upward");
        var downward = Direction(down, "downward");
        return new(new(upward.WarmUp, downward.WarmUp), new(upward.Period, downward.Period));
    }
}
