using Twin.Contracts;

namespace Twin.Kernel;

/// <summary>The flows of one step, in kWh.</summary>
internal readonly record struct Flows(
    double GridToVehicleKwh,
    double GridToHomeKwh,
    double VehicleToGridKwh,
    double VehicleToHomeKwh,
    double PvToVehicleKwh,
    double PvToHomeKwh,
    double PvToGridKwh,
    double PvCurtailedKwh
)
{
    public double ImportKwh => GridToVehicleKwh + GridToHomeKwh;

    public double ExportKwh => VehicleToGridKwh + PvToGridKwh;

    /// <summary>
    /// The only split that one meter allows: PV serves the house, then the car, then the grid; the car serves the
    /// house, then the grid. Stored events rely on it, so it never changes.
    /// </summary>
    public static Flows Split(double loadKwh, double pvKwh, double vehicleKwh, double pvCurtailedKwh)
    {
        var pv = pvKwh - pvCurtailedKwh;
        var charge = Math.Max(vehicleKwh, 0);
        var discharge = Math.Max(-vehicleKwh, 0);
        var pvToHome = Math.Min(pv, loadKwh);
        var pvToVehicle = Math.Min(pv - pvToHome, charge);
        var vehicleToHome = Math.Min(discharge, loadKwh - pvToHome);
        return new(
            Settle(charge - pvToVehicle),
            Settle(loadKwh - pvToHome - vehicleToHome),
            Settle(discharge - vehicleToHome),
            vehicleToHome,
            Settle(pvToVehicle),
            Settle(pvToHome),
            Settle(pv - pvToHome - pvToVehicle),
            pvCurtailedKwh
        );
    }

    public static Flows Of(in StepFacts step) => Split(step.LoadKwh, step.PvKwh, step.VehicleKwh, step.PvCurtailedKwh);

    public double CostEur(double buyEurPerKwh, double sellEurPerKwh, double v2gEurPerKwh) =>
        (ImportKwh * buyEurPerKwh) - (PvToGridKwh * sellEurPerKwh) - (VehicleToGridKwh * v2gEurPerKwh);

    // What rounding leaves of a difference is not a flow.
    private static double Settle(double kwh) => kwh < 1e-11 ? 0 : kwh;
}
