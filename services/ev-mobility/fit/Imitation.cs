using Twin.Contracts;
using Twin.Inputs.Synthetic;
using Twin.Kernel;
using Twin.Mobility.Sessions;

namespace Twin.Mobility.Fit;

/// <summary>
/// The sessions of a generated driver with a measured one's car and dates. The car charges at once and to the full,
/// behind the charger of the preset <c>field</c> and in the air of the ordinary year.
/// </summary>
internal sealed class Imitation(DriverLog original)
{
    private static readonly double[] AirC = SyntheticYear.AirC();

    private readonly Charger _charger = new(
        new()
        {
            ChargerKw = original.ChargerKw,
            ChargerEfficiency = 0.95,
            OverheadKw = 0.2,
        },
        stepHours: 1
    );
    private readonly List<Session> _sessions = [];
    private double _missingKwh;

    public DriverLog Log(SessionModel model, long seed, int home)
    {
        var diary = new Diary(model, new(seed, home, new MobilitySettings()), original.CapacityKwh);
        var firstPage = diary.PageOf(original.Start / 24) - 1;
        var pages = diary.PageOf(original.End / 24) + 2 - firstPage;
        var outings = Enumerable.Range(firstPage, pages).SelectMany(diary.Page).ToList();
        foreach (var (outing, next) in outings.Zip(outings.Skip(1)))
        {
            var km = outing.Km;
            if (outing.Stop is { PlugsIn: true } stop)
            {
                km = outing.LegKm;
                Drive(km, outing.Date);
                Charge(Hour(outing.Date, stop.StartHour), Hour(outing.Date, stop.EndHour));
            }

            Drive(km, outing.Date);
            if (outing.PlugsIn)
            {
                Charge(Hour(outing.ReturnDate, outing.ArrivalHour), Hour(next.Date, next.DepartureHour));
            }
        }

        return original with
        {
            Sessions = [.. _sessions.Where(session => session.Start >= original.Start && session.Start < original.End)],
        };
    }

    private static int Hour(int date, double clockHours) => (24 * date) + (int)Math.Floor(clockHours + 0.5);

    private void Drive(double km, int date)
    {
        var noon = (24 * (Math.Min(DateTime.UnixEpoch.AddDays(date).DayOfYear, SyntheticYear.Days) - 1)) + 12;
        var usedKwh = km / Diary.KmPerKwh * Consumption.FactorAt(AirC[noon]);
        _missingKwh = Math.Min(_missingKwh + usedKwh, original.CapacityKwh);
    }

    private void Charge(int start, int end)
    {
        var meteredKwh = 0.0;
        for (var hour = start; hour < end && _missingKwh > 1e-9; hour++)
        {
            var kwh = Math.Min(_charger.MostChargeKwh, _charger.ToVehicle(_missingKwh));
            _missingKwh -= _charger.ToBattery(kwh);
            meteredKwh += kwh;
        }

        _sessions.Add(new(start, end, meteredKwh));
    }
}
