using System.Data.Common;
using Marten;
using Npgsql;
using Twin.Contracts;

namespace Twin.Storage.Marten;

/// <summary>Keeps the table behind <c>twin.home_days</c> and <c>twin.feeder_steps</c>.</summary>
internal sealed class PostgresRunViews(Database database) : IRunViews
{
    private const string PlaceColumns =
        "cohort, day, date, start, step_minutes, steps, first_home, homes, feeder_homes";

    private static readonly string Insert = InsertStatement();

    /// <summary>Writes a day when the session is saved.</summary>
    public static void Queue(IDocumentSession session, string runId, ViewDay day)
    {
        var place = day.Place;
        NamedSeries[] all = [.. day.HomeValues, .. day.FeederValues];
        object ArrayOf(ViewColumn column) => Array.Find(all, series => series.Name == column.Name)?.Numbers ?? [];

        object[] values =
        [
            runId,
            place.Cohort,
            place.Day,
            place.Date,
            place.Start,
            place.StepMinutes,
            place.Steps,
            place.FirstHome,
            place.Homes,
            place.FeederHomes,
            .. ViewSchema.Columns.Select(ArrayOf),
        ];
        session.QueueSqlCommand(Insert, values);
    }

    public Task WriteAsync(RunKey run, IReadOnlyList<ViewDay> days) =>
        database.UseAsync(async session =>
        {
            if (await MartenRunStore.LockRunAsync(session, run) is null or RunStatus.Deleting)
            {
                return false;
            }

            foreach (var day in days)
            {
                Queue(session, run.Id, day);
            }

            await session.SaveChangesAsync();
            return true;
        });

    public Task ClearAsync(string runId) =>
        database.UseAsync(session =>
            Database.ExecuteAsync(session, "DELETE FROM twin.view_days WHERE run_id = $1", runId)
        );

    public async Task<IReadOnlyDictionary<int, int>> CountDaysAsync(string runId)
    {
        var counts = await RowsAsync(
            row => KeyValuePair.Create(row.GetInt32(0), row.GetInt32(1)),
            "SELECT cohort, count(*)::integer FROM twin.view_days WHERE run_id = $1 GROUP BY cohort",
            runId
        );
        return counts.ToDictionary();
    }

    public async Task<IReadOnlyList<ViewDay>> ReadAsync(string runId, int cohort) =>
        await RowsAsync(
            row => new ViewDay(
                PlaceIn(row),
                SeriesIn(row, ViewSchema.HomeColumns),
                SeriesIn(row, ViewSchema.FeederColumns)
            ),
            "SELECT * FROM twin.view_days WHERE run_id = $1 AND cohort = $2 ORDER BY day",
            runId,
            cohort
        );

    private static string InsertStatement()
    {
        string[] columns =
        [
            "run_id",
            .. PlaceColumns.Split(", "),
            .. ViewSchema.Columns.Select(column => column.Stored),
        ];
        string Each(Func<string, string> text) => string.Join(", ", columns.Select(text));

        return $"INSERT INTO twin.view_days ({Each(column => column)}) VALUES ({Each(_ => "?")}) "
            + $"ON CONFLICT (run_id, cohort, day) DO UPDATE SET {Each(column => $"{column} = excluded.{column}")}";
    }

    private static ViewPlace PlaceIn(DbDataReader row) =>
        new()
        {
            Cohort = (int)row["cohort"],
            Day = (int)row["day"],
            Date = row.GetFieldValue<DateOnly>(row.GetOrdinal("date")),
            Start = row.GetFieldValue<DateTimeOffset>(row.GetOrdinal("start")),
            StepMinutes = (int)row["step_minutes"],
            Steps = (int)row["steps"],
            FirstHome = (int)row["first_home"],
            Homes = (int)row["homes"],
            FeederHomes = (int)row["feeder_homes"],
        };

    private static NamedSeries[] SeriesIn(DbDataReader row, ViewColumn[] columns) =>
        [
            .. columns
                .Select(column => new NamedSeries(column.Name, row[column.Stored] as double[] ?? []))
                .Where(series => series.Numbers.Length > 0),
        ];

    private Task<List<T>> RowsAsync<T>(Func<DbDataReader, T> read, string sql, params object[] values) =>
        database.UseAsync(async session =>
        {
            await using var command = new NpgsqlCommand(sql);
            command.Parameters.AddRange(Array.ConvertAll(values, value => new NpgsqlParameter { Value = value }));
            await using var reader = await session.ExecuteReaderAsync(command);
            var rows = new List<T>();
            while (await reader.ReadAsync())
            {
                rows.Add(read(reader));
            }

            return rows;
        });
}
