using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Microsoft.Extensions.Hosting;
using Twin.Definitions;
using Twin.Kernel;
using Twin.Protocol;
using Twin.Scenarios;
using static Twin.Gateway.Api.Requests;
using V1 = Twin.Api.V1;

namespace Twin.Gateway.Api;

/// <summary>The calls of twin.proto.</summary>
internal sealed class TwinApi(
    IRuns runs,
    RunDescriber describer,
    StayPlanner planner,
    ServerSettings settings,
    Listeners listeners,
    Provenance provenance,
    IHostApplicationLifetime lifetime
) : V1.TwinService.TwinServiceBase
{
    public override Task<V1.ServerInfo> GetServer(V1.GetServerRequest request, ServerCallContext context) =>
        Task.FromResult(
            Messages.From<V1.ServerInfo>(
                new
                {
                    Version = provenance.Build,
                    listeners.GrpcPort,
                    settings.GrpcUrl,
                    Limits = new
                    {
                        settings.RequestMb,
                        settings.Limits.Homes,
                        settings.Limits.HomeSteps,
                        RunningRuns = settings.Limits.Running,
                        QueuedRuns = settings.Limits.Queued,
                    },
                }
            )
        );

    public override async Task<V1.Run> Submit(V1.SubmitRequest request, ServerCallContext context)
    {
        var runId = NewRunId(request.RunId);
        await runs.SubmitAsync(runId, Read(request));
        return await describer.GetAsync(runId);
    }

    public override Task<V1.RunList> ListRuns(V1.ListRunsRequest request, ServerCallContext context) =>
        describer.ListAsync(request.PageSize, request.PageToken);

    public override Task<V1.Run> GetRun(V1.RunReference request, ServerCallContext context) =>
        describer.GetAsync(KnownRunId(request.RunId));

    public override Task Watch(
        V1.RunReference request,
        IServerStreamWriter<V1.Progress> responseStream,
        ServerCallContext context
    ) =>
        StreamAsync(responseStream, context, stop =>
            Changes(runs.WatchAsync(KnownRunId(request.RunId), stop)).Select(RunDescriber.Describe)
        );

    public override async Task<V1.Run> Cancel(V1.RunReference request, ServerCallContext context)
    {
        var run = await GetRun(request, context);
        await runs.CancelAsync(run.RunId);
        return await describer.AfterCancelAsync(run);
    }

    public override async Task<V1.Run> Resume(V1.RunReference request, ServerCallContext context)
    {
        await runs.ResumeAsync(KnownRunId(request.RunId));
        return await describer.GetAsync(request.RunId);
    }

    public override async Task<Empty> Delete(V1.RunReference request, ServerCallContext context)
    {
        await runs.DeleteAsync(KnownRunId(request.RunId));
        return new();
    }

    public override async Task<V1.Run> Fork(V1.ForkRequest request, ServerCallContext context)
    {
        var runId = NewRunId(request.RunId);
        await runs.ForkAsync(
            runId,
            KnownRunId(request.ParentRunId),
            request.At,
            [.. Read(request.Assignments), .. Read(request.Settings)]
        );
        return await describer.GetAsync(runId);
    }

    public override async Task<V1.Verdict> Verify(V1.RunReference request, ServerCallContext context)
    {
        using var stop = UntilEitherLeaves(context);
        return Messages.From<V1.Verdict>(await runs.VerifyAsync(KnownRunId(request.RunId), stop.Token));
    }

    public override async Task<Empty> Rebuild(V1.RunReference request, ServerCallContext context)
    {
        using var stop = UntilEitherLeaves(context);
        await runs.RebuildAsync(KnownRunId(request.RunId), stop.Token);
        return new();
    }

    public override async Task<V1.HomeList> ListHomes(V1.RunReference request, ServerCallContext context) =>
        Messages.From<V1.HomeList>(new { Homes = await runs.HomesAsync(KnownRunId(request.RunId)) });

    public override async Task<V1.StepRow> Replay(V1.ReplayRequest request, ServerCallContext context) =>
        RowMessages.From(await runs.ReplayAsync(KnownRunId(request.RunId), request.Home, Time(request.At)));

    public override Task Export(
        V1.ExportRequest request,
        IServerStreamWriter<V1.StepRows> responseStream,
        ServerCallContext context
    ) =>
        StreamAsync(responseStream, context, stop =>
            runs.ExportAsync(KnownRunId(request.RunId), request.HasHome ? request.Home : null, stop)
                .Select(rows => new V1.StepRows { Rows = { rows.Select(RowMessages.From) } })
        );

    public override Task ExportFeeders(
        V1.RunReference request,
        IServerStreamWriter<V1.FeederRows> responseStream,
        ServerCallContext context
    ) =>
        StreamAsync(responseStream, context, stop =>
            runs.ExportFeedersAsync(KnownRunId(request.RunId), stop)
                .Select(rows => new V1.FeederRows { Rows = { rows.Select(RowMessages.From) } })
        );

    public override async Task<V1.StayPlan> Plan(V1.Stay request, ServerCallContext context) =>
        Messages.From<V1.StayPlan>(await planner.PlanAsync(Read(request), context.CancellationToken));

    public override Task PlanFile(
        V1.PlanFileRequest request,
        IServerStreamWriter<V1.StayPlan> responseStream,
        ServerCallContext context
    )
    {
        var file = Read(request.Stays, "stays")
            ?? throw new BadInputException("stays is missing. Send the file's name and content in it.");
        var stays = StayReader.Read(file, Read(request.Overrides)).Stays;
        return StreamAsync(responseStream, context, stop =>
            stays
                .ToAsyncEnumerable()
                .Select(async (stay, _, _) => Messages.From<V1.StayPlan>(await planner.PlanAsync(stay, stop)))
        );
    }

    public override Task<V1.PowerFlow> Flow(V1.FlowRequest request, ServerCallContext context) =>
        Task.FromResult(PowerFlows.Answer(request));

    public override Task<V1.MeterBill> Bill(V1.BillRequest request, ServerCallContext context) =>
        Task.FromResult(Bills.Answer(request));

    private static async IAsyncEnumerable<RunProgress> Changes(IAsyncEnumerable<RunProgress> polled)
    {
        RunProgress? last = null;
        await foreach (var progress in polled)
        {
            if (progress != last)
            {
                yield return last = progress;
            }
        }
    }

    // A long call must not hold up a server that is stopping. Its client asks the next one.
    private CancellationTokenSource UntilEitherLeaves(ServerCallContext context) =>
        CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, lifetime.ApplicationStopping);

    private async Task StreamAsync<TMessage>(
        IServerStreamWriter<TMessage> stream,
        ServerCallContext context,
        Func<CancellationToken, IAsyncEnumerable<TMessage>> messages
    )
    {
        using var stop = UntilEitherLeaves(context);
        await foreach (var message in messages(stop.Token))
        {
            await stream.WriteAsync(message, stop.Token);
        }
    }
}
