using System.Text.Json;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Twin.Contracts;
using Twin.Ledger.Audit;
using Twin.Ledger.History;
using Twin.Ledger.Results;
using Twin.Protocol;
using V1 = Twin.Api.V1;

namespace Twin.Cli.Tests.Api;

public class MessageTests
{
    [Fact]
    public void Every_key_that_the_command_line_prints_is_a_field_of_twin_proto()
    {
        AssertSameKeys(typeof(RunResult), V1.RunResult.Descriptor);
        AssertSameKeys(typeof(Verdict), V1.Verdict.Descriptor);
        AssertSameKeys(typeof(StayPlan), V1.StayPlan.Descriptor);

        // The other fields of a row are for its named values.
        AssertSameColumns<StepRow>(V1.StepRow.Descriptor, field => !field.IsMap && field.ContainingOneof is null);
        AssertSameColumns<FeederRow>(V1.FeederRow.Descriptor, field => !field.IsMap);
    }

    [Fact]
    public void Every_column_of_a_row_travels_in_the_field_of_its_name()
    {
        AssertRoundTrip<StepRow, V1.StepRow>(RowMessages.From, RowMessages.To);
        AssertRoundTrip<FeederRow, V1.FeederRow>(RowMessages.From, RowMessages.To);
    }

    [Fact]
    public async Task An_export_that_begins_again_gives_each_row_once()
    {
        // The second time, home 0 has booked more and the batches end elsewhere.
        (int Home, int Hour)[][] sent =
        [
            [(0, 0), (0, 1)],
            [(1, 0)],
            [(0, 0), (0, 1), (0, 2)],
            [(1, 0), (1, 1)],
            [(2, 0)],
        ];

        var rows = Client.RemoteRuns.EachOnce(sent.ToAsyncEnumerable(), row =>
            (row.Home, DateTime.UnixEpoch.AddHours(row.Hour))
        );

        Assert.Equal(
            [(0, 0), (0, 1), (1, 0), (1, 1), (2, 0)],
            (await rows.ToListAsync(TestContext.Current.CancellationToken)).SelectMany(batch => batch)
        );
    }

    private static void AssertRoundTrip<TRow, TMessage>(Func<TRow, TMessage> from, Func<TMessage, TRow> to)
        where TMessage : IMessage, new()
    {
        var distinct = Column<TRow>.All.Select(
            object (column, index) =>
                Type.GetTypeCode(column.Type) switch
                {
                    TypeCode.Int32 => index + 1,
                    TypeCode.Boolean => true,
                    TypeCode.DateTime => Runs.Time("2022-10-30T01:15Z"),
                    _ => index + (1 / 3.0),
                }
        );
        var byName = Column<TRow>.All.Zip(distinct).ToDictionary(cell => cell.First.Name, cell => cell.Second);
        var row = JsonSerializer.SerializeToElement(byName).Deserialize<TRow>(JsonSerializerOptions.Web)!;

        Assert.Equal(Messages.From<TMessage>(row), from(row));
        Assert.Equal(row, to(from(row)));
    }

    private static void AssertSameColumns<TRow>(MessageDescriptor message, Func<FieldDescriptor, bool> isColumn)
    {
        var always = message.Fields.InDeclarationOrder().Where(isColumn);
        Assert.Equal(Column<TRow>.All.Select(column => column.Name), always.Select(field => field.JsonName));
    }

    private static void AssertSameKeys(Type record, MessageDescriptor message)
    {
        var printed = JsonSerializerOptions
            .Web.GetTypeInfo(record)
            .Properties.Where(property => property.Get is not null)
            .ToList();
        Assert.Equal(
            printed.Select(property => $"{message.Name}.{property.Name}").Order(),
            message.Fields.InDeclarationOrder().Select(field => $"{message.Name}.{field.JsonName}").Order()
        );

        foreach (
            var field in message
                .Fields.InDeclarationOrder()
                .Where(field => field.FieldType == FieldType.Message && field.MessageType.File == message.File)
        )
        {
            var type = printed.Single(property => property.Name == field.JsonName).PropertyType;
            AssertSameKeys(
                JsonSerializerOptions.Web.GetTypeInfo(type).ElementType ?? type,
                field.IsMap ? field.MessageType.Fields[2].MessageType : field.MessageType
            );
        }
    }
}
