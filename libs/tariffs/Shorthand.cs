using Twin.Contracts;

namespace Twin.Tariffs;

/// <summary>The parts, in euros, that <c>tariff.feesEurPerKwh</c> and its neighbours stand for.</summary>
internal static class Shorthand
{
    public static IReadOnlyList<TariffPart> PartsOf(TariffSettings tariff)
    {
        TariffPart[] import =
        [
            new()
            {
                Name = "Spot",
                Kind = PartKind.Import,
                Spot = 1,
            },
            Fee("Fees", tariff.FeesEurPerKwh),
            .. tariff.TimeOfUse.Select(
                (fee, index) => Fee($"Time of use {index + 1}", fee.EurPerKwh) with { When = [fee] }
            ),
        ];
        var monthly = new TariffPart
        {
            Name = "Monthly fee",
            Kind = PartKind.Fixed,
            Payee = Payee.Network,
            PerMonth = tariff.MonthlyEur,
            VatIncluded = true,
        };
        var pvExport = new TariffPart
        {
            Name = "PV export",
            Kind = PartKind.Export,
            Source = ExportSource.Pv,
            Spot = 1,
        };
        return [.. import, monthly, .. Capacity(tariff.Capacity), pvExport, .. CarExport(tariff, import)];
    }

    private static TariffPart Fee(string name, double eurPerKwh) =>
        new()
        {
            Name = name,
            Kind = PartKind.Import,
            Payee = Payee.Network,
            PerKwh = eurPerKwh,
        };

    private static IEnumerable<TariffPart> Capacity(CapacitySettings capacity)
    {
        if (capacity.EurPerKwMonth > 0)
        {
            yield return new()
            {
                Name = "Capacity",
                Kind = PartKind.Peak,
                Payee = Payee.Network,
                PerKw = capacity.EurPerKwMonth,
                Peaks = capacity.Peaks,
                Weights = capacity.Weights,
                VatIncluded = true,
            };
        }
    }

    /// <summary>At the retail price, the supplier pays the car all that import would have cost.</summary>
    private static IEnumerable<TariffPart> CarExport(TariffSettings tariff, TariffPart[] import)
    {
        var isRetail = tariff.V2gPriceBasis == PriceBasis.Retail;
        return (isRetail ? import : import[..1]).Select(part =>
            part with
            {
                Name = $"V2G: {part.Name}",
                Kind = PartKind.Export,
                Source = ExportSource.Car,
                Payee = Payee.Supplier,
                Vat = isRetail ? tariff.Vat : 0,
            }
        );
    }
}
