using System.Globalization;
using Twin.Contracts;
using Twin.Definitions;
using Twin.Inputs;
using Twin.Kernel;
using Twin.Scenarios;
using Twin.Tariffs;

namespace Twin.Ledger.Bills;

/// <summary>Bills a meter file as it is, by the same <see cref="BillingDay"/> as a run. Nothing is simulated.</summary>
internal static class MeterBilling
{
    public static MeterBill Bill(Scenario scenario, MeterFiles files)
    {
        var terms = new TariffTerms(scenario.Tariff, scenario.ExchangeRates);
        RequirePricesIfNeeded(terms, files);
        var inputs = MeterResolver.Resolve(scenario, files);
        var timeline = inputs.Timeline;
        TariffFit.RequireFineEnough(scenario.Tariff, timeline.StepMinutes, timeline.LocalStartOf(0).Minute);

        var tariff = new Tariff(terms, timeline, inputs.SpotEurPerKwh ?? new double[timeline.Steps]);
        var months = Enumerable.Range(0, tariff.Clock.Months).Select(month => LinesOf(month, tariff, inputs)).ToList();
        var lines = months.SelectMany(month => month).ToList();
        var revenue = lines.Aggregate(default(Revenue), (sum, line) => sum.Plus(line));
        var rate = terms.UnitsPerEur;
        var parts = PartsOf(terms, lines);
        return new(
            scenario.Tariff.Currency,
            parts.Sum(part => part.Amount),
            parts,
            new(rate * revenue.SupplierEur, rate * revenue.NetworkEur, rate * revenue.StateEur, rate * revenue.VatEur),
            [.. months.Select((monthLines, month) => MonthOf(tariff, month, monthLines))],
            Clocks.Iso(timeline.Start),
            Clocks.Iso(timeline.End),
            [.. inputs.Warnings, .. RunTariffs.WarningsOf(scenario, tariff, "bill"), .. OtherTariffs(scenario)]
        );
    }

    private static void RequirePricesIfNeeded(TariffTerms terms, MeterFiles files)
    {
        var following = terms.Charges.FirstOrDefault(charge =>
            charge.FollowsSpot && (charge.Prices(Direction.Import) || files.Export is not null)
        );
        if (files.Prices is null && following is not null)
        {
            throw new BadInputException(
                $"The tariff's part {Wording.Quote(following.Name)} follows the spot price. "
                    + $"Give the prices of the same period with {files.Spelling.Input("prices")}."
            );
        }
    }

    private static List<BillLine> LinesOf(int month, Tariff tariff, MeterInputs inputs)
    {
        var clock = tariff.Clock;
        var lines = tariff.FixedLines(clock.FirstStepOf(month), clock.FirstStepOf(month + 1)).ToList();
        var soFar = MonthSoFar.New;
        for (var day = clock.FirstDayOf(month); day < clock.FirstDayOf(month + 1); day++)
        {
            // A meter cannot tell whose energy it feeds in, so all of it counts as the roof's.
            var steps = Enumerable
                .Range(inputs.Timeline.FirstStepOf(day), inputs.Timeline.StepsIn(day))
                .Select(step => new Metered(inputs.ImportKwh[step], inputs.ExportKwh[step], CarExportKwh: 0));
            soFar = new BillingDay(day, _ => tariff).Bill(soFar, [.. steps], lines);
        }

        return lines;
    }

    private static BilledMonth MonthOf(Tariff tariff, int month, List<BillLine> lines)
    {
        var start = tariff.Clock.Timeline.LocalStartOf(tariff.Clock.FirstStepOf(month));
        var parts = PartsOf(tariff.Terms, lines);
        return new(start.ToString("uuuu-MM", CultureInfo.InvariantCulture), parts.Sum(part => part.Amount), parts);
    }

    private static BilledPart[] PartsOf(TariffTerms terms, List<BillLine> lines)
    {
        var byCharge = lines.Where(line => line.Quantity > 0 || line.Eur != 0).ToLookup(line => line.Charge);
        return Array.ConvertAll(terms.Charges, charge =>
        {
            var own = byCharge[charge].ToList();
            var amount = terms.UnitsPerEur * own.Sum(line => line.Eur);
            var quantity = own.Sum(line => line.Quantity);
            return charge.Part.Kind switch
            {
                PartKind.Fixed => new BilledPart(charge.Name, charge.Part.Payee, amount, quantity, "months"),
                PartKind.Peak => new(charge.Name, charge.Part.Payee, amount, quantity / Math.Max(own.Count, 1), "kW"),
                _ => new(charge.Name, charge.Part.Payee, amount, quantity, "kWh"),
            };
        });
    }

    private static IEnumerable<string> OtherTariffs(Scenario scenario) =>
        HomeTariffs.AreVaried(scenario.Population)
            ? ["The bill is by the scenario's own tariff, not by those that its population gives to homes."]
            : [];
}
