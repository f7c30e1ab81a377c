using System.Globalization;
using Twin.Cli.Terminal;
using Twin.Contracts;
using Twin.Forecast;
using Twin.Kernel;

namespace Twin.Cli.Commands;

/// <summary>What <c>twin forecast</c> prints. Its properties are the JSON keys.</summary>
/// <param name="Origins">
/// The number of steps whose forecasts are scored, from <paramref name="FirstOrigin"/> on.
/// </param>
internal sealed record ForecastReport(
    ForecastMethod Method,
    string? ModelSha256,
    string FirstOrigin,
    int StepMinutes,
    int Origins,
    Scorecard LoadKwh,
    Scorecard IrradianceWPerM2,
    string[] Warnings
)
{
    public void Print(Output output, bool json)
    {
        Array.ForEach(Warnings, output.Warn);
        if (json)
        {
            output.Json(this);
            return;
        }

        output.Line(
            FormattableString.Invariant(
                $"Errors of {Names.Of(Method)} from each of {Origins:N0} steps of {StepMinutes} minutes, the first at {FirstOrigin}."
            )
        );
        Print(output, "Load, kWh per step", LoadKwh, "F3");
        Print(output, "Irradiance, W/m²", IrradianceWPerM2, "F1");
    }

    private static string Against(Errors forecast, Errors baseline, string name)
    {
        if (forecast.Mae == baseline.Mae)
        {
            return $"the same as {name}";
        }

        if (baseline.Mae == 0)
        {
            return $"above {name}, which is exact";
        }

        var apartPct = Math.Abs(100 - (100 * forecast.Mae / baseline.Mae));
        var side = forecast.Mae < baseline.Mae ? "below" : "above";
        return FormattableString.Invariant($"{apartPct:F1} % {side} {name}");
    }

    private static void Print(Output output, string title, Scorecard card, string format)
    {
        string Number(double value) => value.ToString(format, CultureInfo.InvariantCulture);
        string[] Row(string label, params Errors[] columns) =>
            [label, .. columns.SelectMany(errors => (string[])[Number(errors.Mae), Number(errors.Rmse)])];

        output.Line();
        output.Line($"{title} (mean {Number(card.Mean)})");
        output.Table(
            [
                "Steps ahead",
                "MAE",
                "RMSE",
                "Persistence\nMAE",
                "Persistence\nRMSE",
                "7-day median\nMAE",
                "7-day median\nRMSE",
            ],
            [
                .. card.Horizons.Select(row =>
                    Row(
                        row.Horizon.ToString(CultureInfo.InvariantCulture),
                        row.Forecast,
                        row.Persistence,
                        row.SevenDayMedian
                    )
                ),
                Row("all", card.Forecast, card.Persistence, card.SevenDayMedian),
            ]
        );
        output.Line(
            $"MAE is {Against(card.Forecast, card.Persistence, "persistence")} and "
                + $"{Against(card.Forecast, card.SevenDayMedian, "the 7-day median")}. "
                + $"The bias is {Number(card.Forecast.Bias)}."
        );
    }
}
