using Twin.Contracts;

namespace Twin.Optimizer;

internal static class StepCosts
{
    extension(in StepPrices prices)
    {
        /// <summary>When false, more PV never costs more, so only a limit curtails it.</summary>
        public bool AnyNegative => prices.Buy < 0 || prices.Sell < 0 || prices.V2g < 0;

        /// <summary>The cost of the flows that <see cref="Kernel.Flows.Split"/> gives, without forming them.</summary>
        public double CostEur(double loadKwh, double pvUsedKwh, double vehicleKwh)
        {
            if (vehicleKwh < 0 && pvUsedKwh >= loadKwh)
            {
                return (prices.V2g * vehicleKwh) - (prices.Sell * (pvUsedKwh - loadKwh));
            }

            var netKwh = loadKwh + vehicleKwh - pvUsedKwh;
            if (netKwh >= 0)
            {
                return netKwh * prices.Buy;
            }

            return netKwh * (vehicleKwh < 0 ? prices.V2g : prices.Sell);
        }
    }
}
