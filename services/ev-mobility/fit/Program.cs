using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Twin.Mobility.Fit;

if (args is not [var sessionsFile, var carsFile, var seedText, var outFile])
{
    Console.Error.WriteLine(
        "Usage: dotnet run --project services/ev-mobility/fit -c Release -- SESSIONS CARS SEED OUT"
    );
    return 2;
}

var seed = long.Parse(seedText, CultureInfo.InvariantCulture);
var logs = DriverLog.Read(sessionsFile, carsFile);
var model = Fitting.Fit(logs, seed);

// Four digits and one line for each list keep the file readable, and the same on every machine.
var options = new JsonSerializerOptions(JsonSerializerOptions.Web) { WriteIndented = true, NewLine = "\n" };
var json = Regex.Replace(JsonSerializer.Serialize(model, options), @"-?\d[\d.E+-]*", number =>
    double.Parse(number.Value, CultureInfo.InvariantCulture).ToString("G4", CultureInfo.InvariantCulture)
);
File.WriteAllText(outFile, Regex.Replace(json, @"\[[^\]]*\]", list => Regex.Replace(list.Value, @"\s", "")) + "\n");

var measured = new Moments(logs);
var made = Fitting.Imitated(logs, model, seed + 1);
Console.WriteLine($"Fitted to {logs.Length} drivers. Measured, and generated with the next seed:");
Show("kWh a week", moments => moments.Energy.Values.Average());
Show("  its variation over drivers", moments => moments.Energy.Variation);
Show("  its slope on the battery's size", moments => moments.Energy.SlopeOn(moments.Size));
Show("plug-ins a week", moments => moments.PlugIns.Values.Average());
Show("  their variation over drivers", moments => moments.PlugIns.Variation);
Show("  their slope on the battery's size", moments => moments.PlugIns.SlopeOn(moments.Size));
Show("  their correlation with kWh", moments => moments.PlugIns.Correlation(moments.Energy));
Show("deviation of drivers' hour of leaving", moments => moments.DepartureHour.Deviation);
Show("share of time in gaps of over a week", moments => moments.LongGapShare);
return 0;

void Show(string name, Func<Moments, double> moment) =>
    Console.WriteLine(FormattableString.Invariant($"{name, -40}{moment(measured), 8:0.00}{moment(made), 8:0.00}"));

// Without this the SDK would make the class public.
internal static partial class Program;
