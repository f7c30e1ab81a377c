using System.Reflection;
using System.Text.Json;

namespace Twin.Storage.Marten;

/// <summary>
/// The SQL views, and the table behind them. It has one row of arrays for each cohort and day, since a row for each
/// home would cost more in headers and index entries than its figures take.
/// </summary>
internal static class ViewSchema
{
    /// <summary>This view stands on a table of Marten's, which it could not alter beneath it.</summary>
    public const string DropRuns = "DROP VIEW IF EXISTS twin.runs";

    public static ViewColumn[] HomeColumns { get; } = ViewColumn.AllOf<HomeColumns>();

    public static ViewColumn[] FeederColumns { get; } = ViewColumn.AllOf<FeederColumns>();

    public static ViewColumn[] Columns { get; } = [.. HomeColumns, .. FeederColumns];

    public static string Create { get; } =
        $$"""
            CREATE TABLE IF NOT EXISTS twin.view_days (
                run_id text NOT NULL, cohort integer NOT NULL, day integer NOT NULL, date date NOT NULL,
                start timestamptz NOT NULL, step_minutes integer NOT NULL, steps integer NOT NULL,
                first_home integer NOT NULL, homes integer NOT NULL, feeder_homes integer NOT NULL,
                PRIMARY KEY (run_id, cohort, day));
            ALTER TABLE twin.view_days {{List(Columns, column => $"ADD IF NOT EXISTS {column.Stored} float8[]")}};

            CREATE OR REPLACE VIEW twin.home_days AS
            SELECT run_id, first_home + n - 1 AS home, date AS day, (first_home + n - 1) / feeder_homes AS feeder,
                start AS time, {{List(HomeColumns, column => column.Shown)}}
            FROM twin.view_days, {{Rows("homes", HomeColumns)}};

            CREATE OR REPLACE VIEW twin.feeder_steps AS
            SELECT run_id, first_home / feeder_homes + (n - 1) / steps AS feeder,
                start + (n - 1) % steps * step_minutes * interval '1 minute' AS time, date AS day,
                {{List(FeederColumns, column => column.Shown)}}
            FROM twin.view_days, {{Rows("((homes - 1) / feeder_homes + 1) * steps", FeederColumns)}};

            CREATE OR REPLACE VIEW twin.runs AS
            SELECT id::text AS run_id, definition #>> '{phases,-1,scenario,name}' AS name,
                lower(data ->> 'Status') AS status,
                (data ->> 'Created')::timestamptz AS created, (definition #>> '{cohorts,homes}')::integer AS homes,
                (definition #>> '{period,start}')::timestamptz AS start_time,
                (definition #>> '{period,end}')::timestamptz AS end_time,
                (definition #>> '{period,stepMinutes}')::integer AS step_minutes
            FROM twin.mt_doc_run, CAST(replace(data ->> 'Definition', '\u0000', '\uFFFD') AS jsonb) AS definition
            WHERE NOT (data ->> 'Scratch')::boolean AND data ->> 'Status' <> 'Deleting';

            DO $reader$ BEGIN
                IF EXISTS (SELECT FROM pg_roles WHERE rolname = 'twin_reader') THEN
                    GRANT USAGE ON SCHEMA twin TO twin_reader;
                    GRANT SELECT ON twin.runs, twin.home_days, twin.feeder_steps TO twin_reader;
                END IF;
            END $reader$;
            """;

    public static string List(ViewColumn[] columns, Func<ViewColumn, string> text) =>
        string.Join(", ", columns.Select(text));

    private static string Rows(string count, ViewColumn[] columns) =>
        $"ROWS FROM (generate_series(1, {count}), {List(columns, column => $"unnest({column.Stored})")}) "
        + $"AS each_row (n, {List(columns, column => column.Sql)})";
}

/// <param name="Name">Of its series.</param>
/// <param name="Optional">Whether it is null where absent, rather than 0.</param>
internal sealed record ViewColumn(string Name, bool Optional)
{
    public string Sql => JsonNamingPolicy.SnakeCaseLower.ConvertName(Name);

    /// <summary>The table's column, an array.</summary>
    public string Stored => $"all_{Sql}";

    public string Shown => Optional ? $"nullif({Sql}, 'NaN') AS {Sql}" : $"coalesce({Sql}, 0) AS {Sql}";

    public static ViewColumn[] AllOf<T>() =>
        [
            .. typeof(T)
                .GetProperties()
                .OrderBy(property => property.MetadataToken)
                .Select(property => new ViewColumn(
                    JsonNamingPolicy.CamelCase.ConvertName(property.Name),
                    new NullabilityInfoContext().Create(property).ReadState == NullabilityState.Nullable
                )),
        ];
}
