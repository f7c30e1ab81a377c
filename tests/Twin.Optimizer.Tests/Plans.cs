using Twin.BatteryTwin;
using Twin.Contracts;

namespace Twin.Optimizer.Tests;

/// <summary>
/// Plans stays, and checks each plan from its printed flows alone, with none of the optimizer's code.
/// </summary>
internal static class Plans
{
    private const double Tolerance = 1e-9;

    public static TheoryData<string> Solvers => new(Enum.GetNames<PlanningSolver>());

    public static StayPlan Checked(StayToPlan stay, string solver) =>
        Checked(stay with { Solver = Enum.Parse<PlanningSolver>(solver) });

    public static StayPlan Checked(StayToPlan stay) => Check(stay, StayPlanning.Plan(WearPricing.Price(stay)));

    public static StayPlan Check(StayToPlan stay, StayPlan plan)
    {
        var ev = stay.Home.Ev;
        var hours = stay.StepMinutes / 60.0;
        var f = plan.Flows;
        var soe = stay.Soe;
        var flatOutSoe = stay.Soe;
        var energyEur = 0.0;
        for (var t = 0; t < stay.LoadKwh.Length; t++)
        {
            var charge = f.GridToVehicleKwh[t] + f.PvToVehicleKwh[t];
            var discharge = f.VehicleToGridKwh[t] + f.VehicleToHomeKwh[t];
            var import = f.GridToVehicleKwh[t] + f.GridToHomeKwh[t];
            var export = f.VehicleToGridKwh[t] + f.PvToGridKwh[t];
            var importLimit = Math.Max(
                stay.Home.Grid.ImportLimitKw * hours ?? double.PositiveInfinity,
                stay.LoadKwh[t] - stay.PvKwh[t]
            );
            double[][] all =
            [
                f.GridToVehicleKwh,
                f.GridToHomeKwh,
                f.VehicleToGridKwh,
                f.VehicleToHomeKwh,
                f.PvToVehicleKwh,
                f.PvToHomeKwh,
                f.PvToGridKwh,
                f.PvCurtailedKwh,
            ];
            Assert.All(all, flow => Assert.True(flow[t] >= 0, "negative flow"));
            Assert.Equal(stay.LoadKwh[t], f.GridToHomeKwh[t] + f.VehicleToHomeKwh[t] + f.PvToHomeKwh[t], Tolerance);
            Assert.Equal(
                stay.PvKwh[t],
                f.PvToVehicleKwh[t] + f.PvToHomeKwh[t] + f.PvToGridKwh[t] + f.PvCurtailedKwh[t],
                Tolerance
            );
            Assert.False(
                (charge > 0 && discharge > 0)
                    || (import > 0 && export > 0)
                    || (f.PvToGridKwh[t] > 0 && f.VehicleToHomeKwh[t] > 0),
                "one meter"
            );
            Assert.True(charge <= (ev.ChargerKw * hours) + Tolerance, "charger limit");
            Assert.True(discharge <= ((ev.DischargeKw ?? ev.ChargerKw) * hours) + Tolerance, "discharge limit");
            Assert.True(ev.FeedsGrid || f.VehicleToGridKwh[t] == 0, "may feed only the house");
            Assert.True(import <= importLimit + Tolerance, "import limit");
            Assert.False(export > (stay.Home.Grid.ExportLimitKw * hours) + Tolerance, "export limit");
            Assert.True(
                discharge == 0 || stay.Home.Strategy is Strategy.AgingAware or Strategy.MinEnergyCost,
                "this strategy never discharges"
            );

            var overheadKwh = ev.OverheadKw * hours;
            var leastKwh = Math.Max(ev.MinKw * hours, overheadKwh);
            soe += charge > 0 ? ev.ChargerEfficiency * (charge - overheadKwh) / ev.CapacityKwh : 0;
            soe -= discharge > 0 ? (discharge + overheadKwh) / ev.ChargerEfficiency / ev.CapacityKwh : 0;
            var topsUp = charge >= overheadKwh && soe >= ev.MaxSoe - Tolerance;
            Assert.True(charge + discharge is 0 || charge + discharge >= leastKwh - Tolerance || topsUp, "least power");
            Assert.Equal(soe, plan.Soe[t], Tolerance);
            Assert.True(charge == 0 || soe <= ev.MaxSoe + Tolerance, "charged above the ceiling");
            var mostKwh = Math.Min(ev.ChargerKw * hours, importLimit + stay.PvKwh[t] - stay.LoadKwh[t]);
            var gainKwh =
                mostKwh > leastKwh + 1e-4 || leastKwh == 0 ? ev.ChargerEfficiency * (mostKwh - overheadKwh) : 0;
            flatOutSoe = Math.Max(flatOutSoe, Math.Min(ev.MaxSoe, flatOutSoe + (gainKwh / ev.CapacityKwh)));
            var floor = Math.Max(
                Math.Max(ev.MinSoe, t >= stay.ReserveFromStep ? ev.ReserveSoe : 0),
                t == stay.LoadKwh.Length - 1 ? ev.TargetSoe : 0
            );
            Assert.True(soe >= Math.Min(floor, flatOutSoe) - 1e-7, "below a floor that can be reached");
            energyEur +=
                (import * stay.BuyEurPerKwh[t])
                - (f.PvToGridKwh[t] * stay.SellEurPerKwh[t])
                - (f.VehicleToGridKwh[t] * stay.V2gEurPerKwh[t]);
        }

        Assert.Equal(energyEur, plan.EnergyCostEur, 1e-8);
        Assert.Equal(Math.Max(0, ev.TargetSoe - soe) * ev.CapacityKwh, plan.ShortfallKwh, 1e-6);
        return plan;
    }

    /// <summary>Into the charger when positive, rounded for comparing with written figures.</summary>
    public static double[] VehicleKwh(this StayPlan plan) =>
        [
            .. plan.Soe.Select(
                (_, t) =>
                    Math.Round(
                        plan.Flows.GridToVehicleKwh[t]
                            + plan.Flows.PvToVehicleKwh[t]
                            - plan.Flows.VehicleToGridKwh[t]
                            - plan.Flows.VehicleToHomeKwh[t],
                        6
                    )
            ),
        ];
}
