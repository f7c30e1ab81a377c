using Twin.Kernel;
using Twin.Ledger.Bills;
using static Twin.Reports.Phrases;

namespace Twin.Cli.Terminal;

/// <summary>A meter's bill: a table for each month, as an invoice has it, and one for them all.</summary>
internal static class BillTables
{
    public static void Print(Output output, MeterBill bill)
    {
        foreach (var month in bill.Months)
        {
            PrintLines(output, month, bill.Currency);
        }

        if (bill.Months.Length > 1)
        {
            PrintLines(output, new("All months", bill.Total, bill.Parts), bill.Currency);
        }

        var payees = bill.Payees;
        output.Line(
            $"Before VAT, the supplier is paid {Number(payees.Supplier)}, the network {Number(payees.Network)} and the "
                + $"state {Number(payees.State)} {bill.Currency}. VAT is {Number(payees.Vat)}."
        );
    }

    private static void PrintLines(Output output, BilledMonth month, string currency)
    {
        var lines = month
            .Parts.Where(part => part.Quantity > 0 || part.Amount != 0)
            .Select(
                string[] (part) =>
                    [part.Name, Names.Of(part.Payee), $"{Number(part.Quantity)} {part.Unit}", Number(part.Amount)]
            );
        output.Table(
            [month.Month, "Payee", "For", $"{currency} with VAT"],
            lines.Append(["Total", "", "", Number(month.Total)])
        );
    }
}
