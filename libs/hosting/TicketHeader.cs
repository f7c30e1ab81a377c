using System.Globalization;
using MassTransit;
using Twin.Contracts;

namespace Twin.Hosting;

/// <summary>Writes a message's ticket on its outside, where it can be read even when the message cannot.</summary>
internal sealed class TicketHeader : IPublishObserver
{
    public const string Name = "Twin-Ticket";

    public static Ticket? Read(Headers headers) =>
        headers.Get<string>(Name)?.Split(' ', 3) is [var cohort, var turn, var runId]
        && int.TryParse(cohort, CultureInfo.InvariantCulture, out var cohortNumber)
        && int.TryParse(turn, CultureInfo.InvariantCulture, out var turnNumber)
            ? new(runId, cohortNumber, turnNumber)
            : null;

    public Task PrePublish<T>(PublishContext<T> context)
        where T : class
    {
        // A failure carries none, or one that itself failed would be reported for ever.
        context.Headers.Set(
            Name,
            context.Message is ICohortMessage { Ticket: var ticket } and not DayFailed
                ? FormattableString.Invariant($"{ticket.Cohort} {ticket.Turn} {ticket.RunId}")
                : null
        );
        return Task.CompletedTask;
    }

    public Task PostPublish<T>(PublishContext<T> context)
        where T : class => Task.CompletedTask;

    public Task PublishFault<T>(PublishContext<T> context, Exception exception)
        where T : class => Task.CompletedTask;
}
