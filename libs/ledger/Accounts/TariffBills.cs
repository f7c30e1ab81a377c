using Twin.Contracts;
using Twin.Definitions;
using Twin.Tariffs;

namespace Twin.Ledger.Accounts;

/// <summary>Bills one day of a run under each home's own tariff. One thread uses it at a time.</summary>
internal sealed class TariffBills(Run run, int day)
{
    private readonly BillingDay?[] _days = new BillingDay?[run.Tariffs.Count];
    private readonly List<BillLine> _lines = [];

    /// <summary>Adds a home's day to its totals, and returns where its month stands.</summary>
    public MonthSoFar Add(int home, MonthSoFar month, ReadOnlySpan<Metered> steps, ref Totals totals)
    {
        // The energy cost goes by the sealed prices, which are those within any volume cap.
        var paid = run.Tariffs.PaidBy(home);
        var first = run.Timeline.FirstStepOf(day);
        for (var i = 0; i < steps.Length; i++)
        {
            totals.NetEnergyCostEur += paid.CostEur(first + i, steps[i]);
        }

        var tariff = run.Tariffs.NumberOf(home);
        var billing = _days[tariff] ??= BillingDayOf(tariff);
        _lines.Clear();
        var after = billing.Bill(month, steps, _lines);
        foreach (var line in _lines)
        {
            totals.Revenue = totals.Revenue.Plus(line);
            totals.NetEnergyCostEur -= line.PastCapEur;
            totals.CapacityChargeEur += line.Charge.Part.Kind == PartKind.Peak ? line.Eur : 0;
        }

        return after;
    }

    private BillingDay BillingDayOf(int tariff) => new(day, step => run.Tariffs.At(step, tariff));
}
