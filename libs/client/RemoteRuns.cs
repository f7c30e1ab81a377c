using Google.Protobuf;
using Twin.Contracts;
using Twin.Kernel;
using Twin.Ledger.Audit;
using Twin.Ledger.History;
using Twin.Ledger.Results;
using Twin.Ledger.Stored;
using Twin.Protocol;
using Twin.Scenarios;
using Twin.Storage;
using V1 = Twin.Api.V1;

namespace Twin.Client;

/// <summary>The runs of a server.</summary>
/// <param name="accepted">Hears of each new run as soon as the server has it.</param>
internal sealed class RemoteRuns(ServerConnection server, Action<string> accepted) : IRuns
{
    public async Task SubmitAsync(string runId, RunRequest request)
    {
        var files = request.Files;
        var message = server.Sized(
            new V1.SubmitRequest
            {
                RunId = runId,
                Assignments = { request.Settings.Select(ToMessage) },
                Overrides = { request.ForEveryHome.Select(ToMessage) },
                Spelling = new()
                {
                    Input = files.Spelling.InputPattern,
                    Option = files.Spelling.OptionPattern,
                    Setting = files.Spelling.SettingPattern,
                },
                Inputs = new()
                {
                    Prices = ToMessage(files.Prices),
                    Loads = { files.Loads.Select(ToMessage) },
                    Irradiance = ToMessage(files.Irradiance),
                    Temperature = ToMessage(files.Temperature),
                    Trips = ToMessage(files.Trips.ElementAtOrDefault(0)),
                    MoreTrips = { files.Trips.Skip(1).Select(ToMessage) },
                    Reserves = ToMessage(files.Reserves),
                    ForecastModel = ToMessage(files.ForecastModel),
                    Network = { files.Network.Select(ToMessage) },
                },
            }
        );
        await server.CallAsync((twin, options) => twin.SubmitAsync(message, options));
        accepted(runId);
    }

    public async Task ForkAsync(string runId, string parentId, string at, IReadOnlyList<Assignment> changes)
    {
        await server.CallAsync(
            (twin, options) =>
                twin.ForkAsync(
                    new()
                    {
                        RunId = runId,
                        ParentRunId = parentId,
                        At = at,
                        Assignments = { changes.Select(ToMessage) },
                    },
                    options
                )
        );
        accepted(runId);
    }

    public Task ResumeAsync(string runId) =>
        server.CallAsync((twin, options) => twin.ResumeAsync(new() { RunId = runId }, options));

    public Task CancelAsync(string runId) =>
        server.CallAsync((twin, options) => twin.CancelAsync(new() { RunId = runId }, options));

    public Task DeleteAsync(string runId) =>
        server.CallAsync((twin, options) => twin.DeleteAsync(new() { RunId = runId }, options));

    public IAsyncEnumerable<RunProgress> WatchAsync(string runId, CancellationToken cancellation) =>
        server
            .StreamAsync((twin, options) => twin.Watch(new() { RunId = runId }, options), cancellation)
            .Select(sent => sent.Message)
            .Select(sent => new RunProgress(
                runId,
                Enum.Parse<RunStatus>(sent.Status, ignoreCase: true),
                sent.HomeDaysBooked,
                sent.HomeDays,
                sent.HasError ? sent.Error : null
            ));

    public async Task<RunResult> ResultAsync(string runId) =>
        Messages.To<RunResult>(
            (await server.CallAsync((twin, options) => twin.GetRunAsync(new() { RunId = runId }, options))).Result
                ?? throw RunHistory.NotFinished()
        );

    public async Task<IReadOnlyList<HomeFigures>> HomesAsync(string runId) =>
        [
            .. (
                await server.CallAsync((twin, options) => twin.ListHomesAsync(new() { RunId = runId }, options))
            ).Homes.Select(Messages.To<HomeFigures>),
        ];

    public async Task<StepRow> ReplayAsync(string runId, int home, string at) =>
        RowMessages.To(
            await server.CallAsync(
                (twin, options) =>
                    twin.ReplayAsync(
                        new()
                        {
                            RunId = runId,
                            Home = home,
                            At = at,
                        },
                        options
                    )
            )
        );

    public IAsyncEnumerable<StepRow[]> ExportAsync(string runId, int? home, CancellationToken cancellation) =>
        EachOnce(
            server
                .StreamAsync(
                    (twin, options) =>
                        twin.Export(
                            home is { } one ? new() { RunId = runId, Home = one } : new() { RunId = runId },
                            options
                        ),
                    cancellation
                )
                .Select(sent => sent.Message.Rows.Select(RowMessages.To)),
            row => (row.Home, row.Time)
        );

    public IAsyncEnumerable<FeederRow[]> ExportFeedersAsync(string runId, CancellationToken cancellation) =>
        EachOnce(
            server
                .StreamAsync((twin, options) => twin.ExportFeeders(new() { RunId = runId }, options), cancellation)
                .Select(sent => sent.Message.Rows.Select(RowMessages.To)),
            row => (row.Feeder, row.Time)
        );

    public async Task<Verdict> VerifyAsync(string runId, CancellationToken cancellation) =>
        Messages.To<Verdict>(
            await server.CallAsync((twin, options) => twin.VerifyAsync(new() { RunId = runId }, options))
        );

    public Task RebuildAsync(string runId, CancellationToken cancellation) =>
        server.CallAsync((twin, options) => twin.RebuildAsync(new() { RunId = runId }, options));

    public static V1.Assignment ToMessage(Assignment setting) =>
        new()
        {
            Key = setting.Key,
            Value = setting.Value,
            Where = setting.Where,
            ForEveryHome = setting.ForEveryHome,
        };

    public static V1.InputFile? ToMessage(InputFile? file) =>
        file is null
            ? null
            : new(
                Messages.From<V1.InputFile>(
                    new
                    {
                        file.Name,
                        file.Column,
                        file.Unit,
                        Zone = file.TimeZone,
                        file.Dates,
                        file.Stamps,
                    }
                )
            )
            {
                Content = UnsafeByteOperations.UnsafeWrap(ContentOf(file)),
            };

    private static byte[] ContentOf(InputFile file) =>
        file.Streamed is null
            ? file.Content
            : throw new BadInputException(
                $"{file.ShortName} is too large to send to a server. "
                    + "Pack it with gzip, save it as Parquet, or run without a server.",
                Refusal.OverLimit
            );

    /// <summary>
    /// An export begins again after a restart. Its rows are in order, so those up to the last one seen are left out.
    /// </summary>
    public static async IAsyncEnumerable<TRow[]> EachOnce<TRow>(
        IAsyncEnumerable<IEnumerable<TRow>> batches,
        Func<TRow, (int, DateTime)> place
    )
    {
        var last = (-1, DateTime.MinValue);
        await foreach (var batch in batches)
        {
            if (batch.SkipWhile(row => place(row).CompareTo(last) <= 0).ToArray() is [.., var newest] rows)
            {
                last = place(newest);
                yield return rows;
            }
        }
    }
}
