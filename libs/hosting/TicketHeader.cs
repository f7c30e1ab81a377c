using System.Globalization;
using MassTransit;
using Twin.Contracts;

namespace Twin.Hosting;

/// <summary>Writes a message's ticket on its outside, where it can be read even when the message cannot.</summary>
internal sealed class TicketHeader : IPublishObserver
{
    public const string Name = "Twin-Ticket";

    public static string Write(Ticket ticket) =>
        FormattableString.Invariant(
            $"{ticket.Cohort} {ticket.Turn} {ticket.CreatedTicks} {ticket.Start} {ticket.RunId}"
        );

    public static Ticket? Read(Headers headers)
    {
        var culture = CultureInfo.InvariantCulture;
        return
            headers.Get<string>(Name)?.Split(' ', 5) is { Length: 5 } parts
            && int.TryParse(parts[0], culture, out var cohort)
            && int.TryParse(parts[1], culture, out var turn)
            && long.TryParse(parts[2], culture, out var createdTicks)
            && int.TryParse(parts[3], culture, out var start)
            ? new(parts[4], cohort, turn, createdTicks, start)
            : null;
    }

    public Task PrePublish<T>(PublishContext<T> context)
        where T : class
    {
        // A failure carries none, or one that itself failed would be reported for ever.
        var ticket = context.Message is ICohortMessage message and not DayFailed ? Write(message.Ticket) : null;
        context.Headers.Set(Name, ticket);
        return Task.CompletedTask;
    }

    public Task PostPublish<T>(PublishContext<T> context)
        where T : class => Task.CompletedTask;

    public Task PublishFault<T>(PublishContext<T> context, Exception exception)
        where T : class => Task.CompletedTask;
}
