using Microsoft.Data.Sqlite;
using Twin.Events;

if (args is not [var file, var home])
{
    Console.Error.WriteLine("Give a run.sqlite and a home's number.");
    return 2;
}

var source = new SqliteConnectionStringBuilder { DataSource = file, Mode = SqliteOpenMode.ReadOnly };
using var connection = new SqliteConnection(source.ToString());
connection.Open();
using var query = new SqliteCommand("SELECT data FROM events WHERE home = $home ORDER BY day", connection);
query.Parameters.AddWithValue("$home", home);
using var stream = query.ExecuteReader();

Console.WriteLine("day,loadKwh,soe");
while (stream.Read())
{
    var day = HomeDayEvent.Decode(stream.GetFieldValue<byte[]>(0));
    var loadKwh = day.Values["loadKwh"].Sum();
    Console.WriteLine(FormattableString.Invariant($"{day.Day},{loadKwh},{day.ClosingBattery["soe"]}"));
}

return 0;
