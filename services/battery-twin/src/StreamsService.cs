using Twin.Contracts;
using Twin.Hosting;
using Twin.Storage;

namespace Twin.BatteryTwin;

/// <summary>Gives a fork its own copy of its parent's days. Copying a day again changes nothing.</summary>
internal sealed class CopyDaysConsumer(IEventStore reader, IEventWriter writer)
    : RequestConsumer<CopyDays, DaysCopied>(BatteryTwinService.Name)
{
    protected override async Task<DaysCopied> AnswerAsync(CopyDays request, CancellationToken cancellation)
    {
        var copied = 0;
        while (copied < request.Days && await TryCopyAsync(request, request.FirstDay + copied))
        {
            copied++;
        }

        return new(copied);
    }

    private async Task<bool> TryCopyAsync(CopyDays request, int day)
    {
        var stored = await reader.ReadDayAsync(request.ParentId, day, request.FirstHome, request.Homes);
        byte[][] events = [.. stored.OfType<byte[]>()];
        return events.Length == request.Homes
            && await writer.AppendDayAsync(request.Fork, day, request.FirstHome, events) is not null;
    }
}

internal sealed class DeleteStreamsConsumer(IEventWriter writer)
    : RequestConsumer<DeleteStreams, StreamsDeleted>(BatteryTwinService.Name)
{
    protected override async Task<StreamsDeleted> AnswerAsync(DeleteStreams request, CancellationToken cancellation) =>
        new(All: await writer.DeleteBatchAsync(request.Run));
}
