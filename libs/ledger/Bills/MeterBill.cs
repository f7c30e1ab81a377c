using Twin.Contracts;

namespace Twin.Ledger.Bills;

/// <summary>What <c>twin bill --json</c> prints. Money is in <paramref name="Currency"/>, with VAT.</summary>
/// <param name="Parts">Over the whole period, one for each part of the tariff and in its order.</param>
internal sealed record MeterBill(
    string Currency,
    double Total,
    BilledPart[] Parts,
    Payees Payees,
    BilledMonth[] Months,
    string Start,
    string End,
    string[] Warnings
);

/// <param name="Month">Of the local calendar, such as 2026-03.</param>
internal sealed record BilledMonth(string Month, double Total, BilledPart[] Parts);

/// <param name="Amount">Negative where the home is paid.</param>
/// <param name="Quantity">What it is paid for. Over several months, a peak's is the mean of those billed.</param>
/// <param name="Unit">kWh, kW or months.</param>
internal sealed record BilledPart(string Name, Payee Payee, double Amount, double Quantity, string Unit);

/// <summary>What each is paid before VAT, and the VAT.</summary>
internal sealed record Payees(double Supplier, double Network, double State, double Vat);
