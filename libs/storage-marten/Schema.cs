using JasperFx;
using JasperFx.Events;
using JasperFx.Events.Projections;
using Marten;
using Npgsql;
using Weasel.Core;

namespace Twin.Storage.Marten;

/// <summary>What Twin keeps in PostgreSQL, all of it in the schema <c>twin</c>.</summary>
internal static class Schema
{
    public const int Version = 2;

    private static readonly string MartenVersion = typeof(DocumentStore).Assembly.GetName().Version!.ToString();

    public static void Describe(StoreOptions options)
    {
        options.DatabaseSchemaName = "twin";
        options.AutoCreateSchemaObjects = AutoCreate.None;
        options.UseSystemTextJsonForSerialization(EnumStorage.AsString);

        // The bus retries whole messages, and a second layer of retries would only hide a lost connection for longer.
        options.ConfigurePolly(_ => { });
        options.ConfigureWritePolly(_ => { });

        options.Events.StreamIdentity = StreamIdentity.AsString;
        options.Events.UseBinarySerializer<HomeDayBooked>(new HomeDayBytes());
        options.Events.MapEventType<HomeDayBooked>("home_day_booked");
        options.Events.MapEventType<RunCreated>("run_created");
        options.Events.MapEventType<RunMoved>("run_moved");
        options.Projections.Add(new RunProjection(), ProjectionLifecycle.Inline);

        options.Schema.For<RunView>().DocumentAlias("run").Duplicate(run => run.Status);
        options.Schema.For<InputsPart>().DocumentAlias("inputs").Duplicate(part => part.RunId);
        options
            .Schema.For<CohortProgress>()
            .DocumentAlias("progress")
            .Duplicate(progress => progress.RunId)
            .UseNumericRevisions(true);
        options.Schema.For<QuestionText>().DocumentAlias("question");
        options.Schema.For<AnswerText>().DocumentAlias("answer");
        options.Schema.For<UploadEntry>().DocumentAlias("upload");
        options.Schema.For<UploadPart>().DocumentAlias("upload_part").Duplicate(part => part.Sha256);
        options.Schema.For<CohortState>().DocumentAlias("cohort").Duplicate(cohort => cohort.RunId);
        options
            .Schema.For<FeederDay>()
            .DocumentAlias("feeder_day")
            .Duplicate(day => day.RunId)
            .Duplicate(day => day.Cohort);
    }

    /// <summary>
    /// Creates what is missing and drops nothing. Of several copies that start at once, one does the work and the
    /// others wait.
    /// </summary>
    /// <exception cref="StoreFailedException">A later release has written to the database.</exception>
    public static async Task ApplyAsync(NpgsqlDataSource source, IDocumentStore store)
    {
        await using var connection = await source.OpenConnectionAsync();
        await using var transaction = await connection.BeginTransactionAsync();
        Task<object?> Ask(string sql) =>
            new NpgsqlCommand(sql, connection) { CommandTimeout = 300 }.ExecuteScalarAsync();

        await Ask("SELECT pg_advisory_xact_lock(hashtext('twin.format'))");
        if (await Ask("SELECT to_regclass('twin.format') IS NOT NULL") is true)
        {
            var stored = await Ask("SELECT max(version) FROM twin.format");
            if (stored is > Version)
            {
                throw new StoreFailedException(
                    $"The database holds format {stored}, from a later release of Twin; this one reads format "
                        + $"{Version}. Run the later release."
                );
            }

            // Comparing every table with its description takes seconds, so it is done once for each format and each
            // Marten.
            if (stored is Version && MartenVersion.Equals(await Ask("SELECT marten FROM twin.format")))
            {
                return;
            }
        }

        // On a connection of its own, since Marten would wait for this transaction.
        await using (var drop = source.CreateCommand(ViewSchema.DropRuns))
        {
            await drop.ExecuteNonQueryAsync();
        }

        await store.Storage.ApplyAllConfiguredChangesToDatabaseAsync(AutoCreate.CreateOrUpdate);
        await Ask(ViewSchema.Create);
        await Ask(
            $"""
            CREATE TABLE IF NOT EXISTS twin.stream_owners (
                run_id text PRIMARY KEY, created_ticks bigint NOT NULL, deleting boolean NOT NULL);
            CREATE TABLE IF NOT EXISTS twin.format (version integer NOT NULL, marten text NOT NULL);
            DELETE FROM twin.format;
            INSERT INTO twin.format VALUES ({Version}, '{MartenVersion}')
            """
        );
        await transaction.CommitAsync();
    }
}
