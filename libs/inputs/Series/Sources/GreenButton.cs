using Twin.Inputs.Tables.Files;
using Twin.Kernel;

namespace Twin.Inputs.Series.Sources;

/// <summary>
/// A Green Button (ESPI) feed as a table. A block of readings lies below a meter reading's address, and that links to
/// the reading type with the unit and direction.
/// </summary>
internal static class GreenButton
{
    private const long WattHours = 72;
    private const long Watts = 38;
    private const long LatestTime = 7_000_000_000;

    public static Sheet Read(string file, IEnumerable<XmlElementEnd> elements)
    {
        var entries = Entries(file, elements);
        var types = entries.FindAll(entry => entry.Unit is not null);
        var meters = entries.FindAll(entry => entry.IsMeter);
        if (types.Count == 0 || Math.Max(types.Count, meters.Count) > 100)
        {
            throw new BadInputException(
                $"{file}: it has {Words.Count(types.Count, "ReadingType")} with a unit, and needs 1 to 100. "
                    + "Download one meter's whole feed."
            );
        }

        var sheet = new Sheet(file, "line") { Format = "green-button", HeaderRow = 0 };
        sheet.AddRow(1, "start", "end", "series", "unit", "value");
        var latestMeter = meters.FirstOrDefault();
        var latestType = types[0];
        foreach (var entry in entries)
        {
            // Feeds without usable links keep each block after its meter and type.
            latestMeter = entry.IsMeter ? entry : latestMeter;
            latestType = entry.Unit is null ? latestType : entry;
            var meter = meters.Find(meter =>
                meter.Self.Length > 0
                && entry.Links.Exists(link => link.StartsWith(meter.Self + "/", StringComparison.Ordinal))
            ) ?? latestMeter;
            var type = types.Find(type => meter?.Links.Contains(type.Self) == true) ?? latestType;
            var flow = type.Flow switch
            {
                19 => "export",
                4 => "net",
                _ => "consumption",
            };
            var label = $"{flow} {meters.IndexOf(meter!) + 1}";
            foreach (var reading in type.Unit is WattHours or Watts ? entry.Readings : [])
            {
                sheet.AddTime(reading.Start);
                sheet.AddTime(reading.Start + (reading.Seconds ?? type.Seconds));
                sheet.AddRow(
                    reading.Line,
                    label,
                    type.Unit == Watts ? "W" : "Wh",
                    reading.Value.Length == 0 ? "" : FormattableString.Invariant($"{reading.Value}E{type.PowerOfTen}")
                );
            }
        }

        return sheet.Rows > 1
            ? sheet
            : throw new BadInputException(
                $"{file}: none of its readings is in Wh or W. Download the electricity meter's feed."
            );
    }

    private static List<Entry> Entries(string file, IEnumerable<XmlElementEnd> elements)
    {
        var entries = new List<Entry> { new() };
        var reading = new Reading();
        foreach (var element in elements)
        {
            var entry = entries[^1];
            switch (element.Parent, element.Name)
            {
                case ("entry", "link"):
                    entry.Links.Add(
                        element.Text[(element.Text.IndexOf(' ', StringComparison.Ordinal) + 1)..].TrimEnd('/')
                    );
                    entry.Self = element.Text.StartsWith("self ", StringComparison.Ordinal)
                        ? entry.Links[^1]
                        : entry.Self;
                    break;
                case (_, "MeterReading"):
                    entry.IsMeter = true;
                    break;
                case ("ReadingType", "uom"):
                    entry.Unit = element.Whole(file, 0, 9999);
                    break;
                case ("ReadingType", "powerOfTenMultiplier"):
                    entry.PowerOfTen = element.Whole(file, -12, 12);
                    break;
                case ("ReadingType", "flowDirection"):
                    entry.Flow = element.Whole(file, 0, 99);
                    break;
                case ("ReadingType", "intervalLength"):
                    entry.Seconds = element.Whole(file, 0, int.MaxValue);
                    break;
                case ("timePeriod", "start"):
                    reading = reading with { Start = element.Whole(file, 1, LatestTime) };
                    break;
                case ("timePeriod", "duration"):
                    reading = reading with { Seconds = element.Whole(file, 0, int.MaxValue) };
                    break;
                case ("IntervalReading", "value"):
                    reading = reading with { Value = element.Text };
                    break;
                case (_, "IntervalReading"):
                    entry.Readings.Add(
                        reading.Start > 0
                            ? reading with
                            {
                                Line = element.Line,
                            }
                            : throw element.Refuse(file, "has no timePeriod with a start")
                    );
                    reading = new();
                    break;
                case (_, "entry"):
                    entries.Add(new());
                    break;
            }
        }

        return entries;
    }

    private sealed record Reading(long Start = 0, long? Seconds = null, string Value = "", int Line = 0);

    private sealed class Entry
    {
        public List<string> Links { get; } = [];

        public List<Reading> Readings { get; } = [];

        public string Self { get; set; } = "";

        public bool IsMeter { get; set; }

        public long? Unit { get; set; }

        public long PowerOfTen { get; set; }

        public long Flow { get; set; }

        public long Seconds { get; set; }
    }
}
