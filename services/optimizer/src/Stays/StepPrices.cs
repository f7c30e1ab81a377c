namespace Twin.Optimizer;

/// <summary>Euros per kWh: what import costs, and what PV and the car earn by export.</summary>
internal readonly record struct StepPrices(double Buy, double Sell, double V2g)
{
    /// <summary>When false, more PV never costs more, so only a limit curtails it.</summary>
    public bool AnyNegative => Buy < 0 || Sell < 0 || V2g < 0;

    /// <summary>The cost of the flows that <see cref="Kernel.Flows.Split"/> gives, without forming them.</summary>
    public double CostEur(double loadKwh, double pvUsedKwh, double vehicleKwh)
    {
        if (vehicleKwh < 0 && pvUsedKwh >= loadKwh)
        {
            return (V2g * vehicleKwh) - (Sell * (pvUsedKwh - loadKwh));
        }

        var netKwh = loadKwh + vehicleKwh - pvUsedKwh;
        return netKwh
            * (
                netKwh >= 0 ? Buy
                : vehicleKwh < 0 ? V2g
                : Sell
            );
    }
}
