using System.Globalization;

namespace Twin.Mobility.Fit;

/// <summary>Plugged in for the hours <c>[Start, End)</c>, counted on the local clock from 1970-01-01.</summary>
internal readonly record struct Session(int Start, int End, double Kwh);

/// <summary>One driver's car, and the sessions in the hours <c>[Start, End)</c>.</summary>
internal sealed record DriverLog(double CapacityKwh, double ChargerKw, int Start, int End, Session[] Sessions)
{
    private const int LeastWeeks = 20;

    /// <summary>The pandemic changed how people drove.</summary>
    private static readonly DateTime Until = new(2020, 3, 1);

    public double Weeks => (End - Start) / 168.0;

    /// <summary>The drivers with 20 weeks or more before March 2020 and an estimated battery.</summary>
    /// <param name="sessionsFile">Sørensen et al.'s charging reports, as published.</param>
    /// <param name="carsFile">Their estimates of each driver's power and battery.</param>
    public static DriverLog[] Read(string sessionsFile, string carsFile)
    {
        var rowsOfDriver = Rows(sessionsFile)
            .Where(row => row["plugout_time"] != "NA" && Time(row["plugin_time"]) < Until)
            .ToLookup(row => row["user_id"]);
        var logs = new List<DriverLog>();
        foreach (var car in Rows(carsFile).Where(car => car["battery_capacity"] != "NA"))
        {
            var sessions = AsHourlyRowsShow(
                rowsOfDriver[car["user_id"]]
                    .Select(row => new Session(
                        NearestHour(row["plugin_time"]),
                        NearestHour(row["plugout_time"]),
                        Number(row["energy_session"])
                    ))
                    .OrderBy(session => session.Start)
            );
            if (sessions.Length > 0 && sessions[^1].End - sessions[0].Start >= LeastWeeks * 168)
            {
                var capacityKwh = Number(car["battery_capacity"]);
                logs.Add(
                    new(capacityKwh, Number(car["charging_power"]), sessions[0].Start, sessions[^1].End, sessions)
                );
            }
        }

        return [.. logs];
    }

    /// <summary>
    /// Sessions that touch become one, and one that fills no hour gives its energy to the one before.
    /// </summary>
    private static Session[] AsHourlyRowsShow(IEnumerable<Session> sessions)
    {
        var shown = new List<Session>();
        foreach (var session in sessions)
        {
            var isEmpty = session.End <= session.Start;
            if (shown is [.., var last] && (isEmpty || session.Start <= last.End))
            {
                var end = isEmpty ? last.End : Math.Max(last.End, session.End);
                shown[^1] = new(last.Start, end, last.Kwh + session.Kwh);
            }
            else if (!isEmpty)
            {
                shown.Add(session);
            }
        }

        return [.. shown];
    }

    private static IEnumerable<Dictionary<string, string>> Rows(string file)
    {
        var lines = File.ReadAllLines(file).Select(line => line.Replace("\"", "", StringComparison.Ordinal).Split(';'));
        var names = lines.First();
        return lines.Skip(1).Select(cells => names.Zip(cells).ToDictionary());
    }

    private static double Number(string text) => double.Parse(text.Replace(',', '.'), CultureInfo.InvariantCulture);

    private static DateTime Time(string text) => DateTime.Parse(text, CultureInfo.InvariantCulture);

    private static int NearestHour(string time) => (int)Math.Floor((Time(time) - DateTime.UnixEpoch).TotalHours + 0.5);
}
