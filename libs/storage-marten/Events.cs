using JasperFx.Events;
using Marten.Events.Aggregation;

namespace Twin.Storage.Marten;

internal sealed record RunCreated(
    DateTimeOffset Created,
    bool Scratch,
    string Definition,
    RunStatus Status,
    string? Outcome
);

internal sealed record RunMoved(RunStatus Status, string? Outcome);

/// <summary>One home's day, in the same bytes as in every store. They begin with their own version.</summary>
internal sealed record HomeDayBooked(byte[] Encoded);

internal sealed class HomeDayBytes : IEventBinarySerializer
{
    public byte[] Serialize(Type type, object data) => ((HomeDayBooked)data).Encoded;

    public object Deserialize(Type type, byte[] data) => new HomeDayBooked(data);
}

internal sealed class RunProjection : SingleStreamProjection<RunView, string>
{
    public RunProjection()
    {
        IncludeType<RunCreated>();
        IncludeType<RunMoved>();
    }

    public override RunView? Evolve(RunView? snapshot, string id, IEvent e) =>
        e.Data switch
        {
            RunCreated run => new(id, run.Created, run.Scratch, run.Definition, run.Status, run.Outcome),
            RunMoved move when snapshot is not null => snapshot with
            {
                Status = move.Status,
                Outcome = move.Outcome,
                Starts = snapshot.Starts + (move.Status == RunStatus.Running ? 1 : 0),
            },
            _ => snapshot,
        };
}
