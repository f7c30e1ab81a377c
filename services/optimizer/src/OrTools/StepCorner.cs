using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>
/// A corner of what a step may do. Three lines cut its moves into pieces in which one meter allows one set of flows and
/// the cost is linear: the car idles, the net flow is zero, and the PV in use equals the load. So any mix of one
/// piece's corners is a move.
/// </summary>
/// <param name="Sides">Two bits for each of those lines: whether the corner lies below it, or above it.</param>
internal readonly record struct StepCorner(double VehicleKwh, double PvUsedKwh, double NetKwh, int Sides)
{
    public const int Lines = 3;

    public const int Discharging = 1;

    public const int Charging = 2;

    private const double OnLineKwh = 1e-12;

    public static List<StepCorner> Of(in StayStep step, HomeTerms terms)
    {
        var corners = new List<StepCorner>();
        var exportLimitKwh = terms.ExportLimitKwh;
        ReadOnlySpan<double> vehicle = [0, -step.MaxDischargeKwh, step.MaxChargeKwh];
        ReadOnlySpan<double> used = [step.PvKwh, 0, step.LoadKwh];
        ReadOnlySpan<double> net = [0, -exportLimitKwh, step.ImportLimitKwh];
        for (var a = 0; a < 3; a++)
        {
            for (var b = 0; b < 3; b++)
            {
                Add(corners, step, terms, vehicle[a], used[b]);
                Add(corners, step, terms, vehicle[a], step.LoadKwh + vehicle[a] - net[b]);
                Add(corners, step, terms, net[b] + used[a] - step.LoadKwh, used[a]);
            }
        }

        foreach (var leastKwh in (ReadOnlySpan<double>)[-terms.LeastKwh, terms.LeastTopUpKwh])
        {
            for (var b = 0; b < 3; b++)
            {
                Add(corners, step, terms, leastKwh, used[b]);
                Add(corners, step, terms, leastKwh, step.LoadKwh + leastKwh - net[b]);
            }
        }

        return corners;
    }

    /// <summary>
    /// By the kernel's own split of flows, so that this solver shares no cost formula with the exact planner.
    /// </summary>
    public static double EnergyEur(in StayStep step, in StepPrices prices, double vehicleKwh, double pvUsedKwh) =>
        Flows
            .Split(step.LoadKwh, step.PvKwh, vehicleKwh, step.PvKwh - pvUsedKwh)
            .CostEur(prices.Buy, prices.Sell, prices.V2g);

    private static void Add(
        List<StepCorner> corners,
        in StayStep step,
        HomeTerms terms,
        double vehicleKwh,
        double pvUsedKwh
    )
    {
        var netKwh = step.LoadKwh + vehicleKwh - pvUsedKwh;
        if (
            !Within(vehicleKwh, -step.MaxDischargeKwh, step.MaxChargeKwh)
            || !Within(pvUsedKwh, 0, step.PvKwh)
            || !Within(netKwh, -terms.ExportLimitKwh, step.ImportLimitKwh)
            || (Side(vehicleKwh) != 0 && vehicleKwh > -terms.LeastKwh && vehicleKwh < terms.LeastTopUpKwh)
        )
        {
            return;
        }

        foreach (var corner in corners)
        {
            if (Side(corner.VehicleKwh - vehicleKwh) == 0 && Side(corner.PvUsedKwh - pvUsedKwh) == 0)
            {
                return;
            }
        }

        var sides = Side(vehicleKwh) | (Side(netKwh) << 2) | (Side(pvUsedKwh - step.LoadKwh) << 4);
        corners.Add(new(Side(vehicleKwh) == 0 ? 0 : vehicleKwh, pvUsedKwh, Side(netKwh) == 0 ? 0 : netKwh, sides));
    }

    private static bool Within(double kwh, double least, double most) =>
        kwh >= least - OnLineKwh && kwh <= most + OnLineKwh;

    private static int Side(double kwh) =>
        kwh switch
        {
            < -OnLineKwh => 1,
            > OnLineKwh => 2,
            _ => 0,
        };
}
