using NodaTime;
using Twin.Contracts;
using Twin.Kernel;
using Twin.Ledger.History;
using Twin.Scenarios;

namespace Twin.Benchmarks;

/// <summary>
/// How often a month under a charge in steps ends higher than a prescient plan's. That plan knows the month's load,
/// sun, prices and trips, starts with the run's battery, and ends with at least as much in it.
/// </summary>
internal sealed class StepsBenchmark : IBenchmark
{
    private const string Tariff = "elvia-2026";
    private const double NokPerEur = 11.3;

    public string Name => "steps";

    public async Task RunAsync(Bench bench)
    {
        await ReportAsync(bench, "a one-way car", dischargeKw: 0);
        await ReportAsync(bench, "a bidirectional car", dischargeKw: 11);
    }

    private static async Task ReportAsync(Bench bench, string car, int dischargeKw)
    {
        var scenario = Presets.Realistic with
        {
            TimeZone = "Europe/Oslo",
            Ev = Presets.Realistic.Ev with { DischargeKw = dischargeKw },
            Tariff = ShippedTariffs.Using(Presets.Realistic.Tariff, Tariff),
        };
        string[] settings =
        [
            $"preset={scenario.Preset}",
            $"timeZone={scenario.TimeZone}",
            "tariff.currency=NOK",
            "tariff.vat=0.25",
            $"tariff.parts={Parts(scenario.Tariff)}",
            "strategy=min-energy-cost",
            FormattableString.Invariant($"exchangeRates.NOK={NokPerEur}"),
            FormattableString.Invariant($"ev.dischargeKw={dischargeKw}"),
        ];
        var months = new List<Month>();
        foreach (var year in (int[])[2020, 2021, 2022])
        {
            var folder = bench.Scratch($"{car} {year}");
            await InProcessTwin.RunAsync([
                .. (string[])["run", "--out", folder, "--load", Bench.Shared("data/load/trondheim.csv")],
                .. (string[])["--prices", Bench.Shared($"data/prices/SE3-{year}.csv")],
                .. settings.SelectMany(each => (string[])["--set", each]),
            ]);
            months.AddRange(Months(scenario, await InProcessTwin.RowsAsync(folder)));
        }

        var higher = months.FindAll(month => month.Run.Step > month.Prescient.Step);
        bench.Report($"Of {months.Count} months with {car}, those above the prescient step", higher.Count, "");
        bench.Report("  by more than one", higher.Count(month => month.Run.Step > month.Prescient.Step + 1), "");
        bench.Report("  below it", months.Count(month => month.Run.Step < month.Prescient.Step), "");
        bench.Report(
            "  the higher steps' price",
            higher.Sum(month => month.Run.StepEur - month.Prescient.StepEur),
            "€"
        );
        bench.Report("  those months' bills above it", higher.Sum(month => month.Run.Eur - month.Prescient.Eur), "€");
        bench.Report("  all months' bills above it", months.Sum(month => month.Run.Eur - month.Prescient.Eur), "€");
        bench.Report("  all months' bills", months.Sum(month => month.Run.Eur), "€");
    }

    // Elvia's steps, with its night fee and taxes all day. Its support makes import cheaper than export in dear hours,
    // which a linear program would use by doing both at once.
    private static string Parts(TariffSettings tariff)
    {
        var steps = tariff
            .Parts.Single(part => part.Kind == PartKind.Peak)
            .Steps.Select(step => FormattableString.Invariant($"{{fromKw: {step.FromKw}, perMonth: {step.PerMonth}}}"));
        return "[{name: Energy, kind: import, spot: 1, perKwh: 0.2512}, {name: Export, kind: export, spot: 1}, "
            + $"{{name: Capacity, kind: peak, peaks: 3, vatIncluded: true, steps: [{string.Join(", ", steps)}]}}]";
    }

    private static IEnumerable<Month> Months(Scenario scenario, StepRow[] rows)
    {
        var zone = Clocks.Zone(scenario.TimeZone);
        var peak = scenario.Tariff.Parts.Single(part => part.Kind == PartKind.Peak);

        var steps = peak.Steps.Select(step => new PeakStep(step.FromKw, step.PerMonth / NokPerEur)).ToArray();
        var program = new WholeYearProgram(scenario, rows);
        LocalDate Date(int t) => Instant.FromDateTimeUtc(rows[t].Time).InZone(zone).Date;

        foreach (var month in Enumerable.Range(0, rows.Length).GroupBy(t => Date(t).ToYearMonth()))
        {
            var hours = month.First()..(month.Last() + 1);
            var dayPeaksKw = month.GroupBy(Date).Select(day => day.Max(t => ImportKwh(rows[t])));
            var meanKw = dayPeaksKw.OrderDescending().Take(scenario.Tariff.Capacity.Peaks).Average();
            var step = Array.FindLastIndex(steps, each => each.FromKw <= meanKw);
            var run = new Bill(step, steps[step].EurPerMonth, rows[hours].Sum(EnergyEur));
            yield return new(run, Prescient(program, hours, steps));
        }
    }

    private static Bill Prescient(WholeYearProgram program, Range hours, PeakStep[] steps)
    {
        var best = new Bill(steps.Length - 1, steps[^1].EurPerMonth, program.SolveEur(hours, double.PositiveInfinity));
        for (var step = steps.Length - 2; step >= 0; step--)
        {
            var bill = new Bill(step, steps[step].EurPerMonth, program.SolveEur(hours, steps[step + 1].FromKw - 1e-6));
            if (double.IsInfinity(bill.Eur))
            {
                break;
            }

            best = bill.Eur < best.Eur ? bill : best;
        }

        return best;
    }

    private static double ImportKwh(StepRow row) => row.GridToHomeKwh + row.GridToVehicleKwh;

    private static double EnergyEur(StepRow row) =>
        (ImportKwh(row) * row.BuyEurPerKwh) - ((row.PvToGridKwh + row.VehicleToGridKwh) * row.V2gEurPerKwh);

    private sealed record Month(Bill Run, Bill Prescient);

    private sealed record Bill(int Step, double StepEur, double EnergyEur)
    {
        public double Eur => StepEur + EnergyEur;
    }
}
