using Twin.Contracts;

namespace Twin.Kernel;

/// <summary>A home cut off from the grid, whose car and roof serve the house. Nothing in it is planned.</summary>
internal readonly struct Island(EvSettings ev, double capacityKwh, double stepHours)
{
    private readonly Charger _charger = new(ev, stepHours);

    /// <summary>Whether the car, when it is plugged in, forms an island. Its strategy has no say in that.</summary>
    public static bool CanForm(EvSettings ev) => ev.Backup && ev.Share > 0 && (ev.DischargeKw ?? ev.ChargerKw) > 0;

    /// <summary>What the house lacks in a step in which nothing crosses its meter.</summary>
    public static double UnservedKwh(double loadKwh, double pvKwh, double vehicleKwh, double pvCurtailedKwh)
    {
        var lackKwh = loadKwh + vehicleKwh - (pvKwh - pvCurtailedKwh);

        // What rounding leaves of a balance is no lack.
        return lackKwh < 1e-12 ? 0 : Math.Min(lackKwh, loadKwh);
    }

    /// <summary>Spare sun into the car, or, when negative, what the house lacks out of it.</summary>
    public double VehicleKwh(double soe, double loadKwh, double pvKwh)
    {
        var spareKwh = pvKwh - loadKwh;
        if (spareKwh < 0)
        {
            var aboveFloorKwh = Math.Max(soe - ev.MinSoe, 0) * capacityKwh;
            var mostKwh = Math.Min(_charger.MostDischargeKwh, -_charger.ToVehicle(-aboveFloorKwh));
            return mostKwh > 0 ? Math.Max(spareKwh, -mostKwh) : 0;
        }

        var roomKwh = Math.Max(ev.MaxSoe - soe, 0) * capacityKwh;
        var chargeKwh = Math.Min(spareKwh, Math.Min(_charger.MostChargeKwh, _charger.ToVehicle(roomKwh)));
        return chargeKwh > _charger.OverheadKwh ? chargeKwh : 0;
    }

    public double SoeAfter(double soe, double vehicleKwh) => _charger.SoeAfter(soe, vehicleKwh, capacityKwh);
}
