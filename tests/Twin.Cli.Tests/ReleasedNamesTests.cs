using System.CommandLine;
using Google.Api;
using Google.Protobuf.Reflection;
using Twin.Api.V1;
using Twin.Cli.Terminal;
using Twin.Scenarios;

namespace Twin.Cli.Tests;

/// <summary>
/// What programs written against release 1be8d2c rely on. The files in Released are this class's lists, made from that
/// release. The package's C# types are held by contracts/PublicAPI.Shipped.txt, which every build checks.
/// </summary>
public class ReleasedNamesTests
{
    [Fact]
    public void The_proto_keeps_every_call_route_and_field() => AssertKept("proto", Calls().Concat(Fields()));

    [Fact]
    public void The_command_line_keeps_every_command_and_flag()
    {
        var root = TwinCli.Parse([], new Output(TextWriter.Null, TextWriter.Null)).RootCommandResult.Command;

        AssertKept("commands", root.Subcommands.SelectMany(command => Usages(command, "twin")));
    }

    [Fact]
    public void Scenarios_keep_every_setting() =>
        AssertKept("settings", SettingCatalog.OfScenario.All.Select(setting => setting.Key));

    private static void AssertKept(string list, IEnumerable<string> current)
    {
        var released = File.ReadAllLines(Checkout.Path($"tests/Twin.Cli.Tests/Released/{list}.txt"));

        Assert.NotEmpty(released);
        Assert.Empty(released.Except(current));
    }

    private static IEnumerable<string> Usages(Command command, string parent)
    {
        var name = $"{parent} {command.Name}";
        var arguments = command.Arguments.Select((argument, place) => $"{name} {place}:{argument.Name}");
        var flags = command.Options.Select(option => $"{name} {option.Name}");
        return [name, .. arguments, .. flags, .. command.Subcommands.SelectMany(inner => Usages(inner, name))];
    }

    private static IEnumerable<string> Calls()
    {
        foreach (var call in TwinService.Descriptor.Methods)
        {
            var answer = call.IsServerStreaming ? "stream " : "";
            yield return $"{call.FullName}({call.InputType.Name}) returns {answer}{call.OutputType.Name}";

            var rule = call.GetOptions().GetExtension(AnnotationsExtensions.Http);
            foreach (var route in rule.AdditionalBindings.Prepend(rule))
            {
                var path = route.Get + route.Post + route.Delete;
                yield return $"{call.Name} at {route.PatternCase} {path} {route.Body}".TrimEnd();
            }
        }
    }

    private static IEnumerable<string> Fields() =>
        from message in TwinService.Descriptor.File.MessageTypes
        from field in message.Fields.InFieldNumberOrder()
        select $"{message.Name}.{field.Name} = {field.FieldNumber}, {field.JsonName}: {TypeOf(field)}";

    private static string TypeOf(FieldDescriptor field)
    {
        if (field.IsMap)
        {
            return $"map of {TypeOf(field.MessageType.FindFieldByName("value"))}";
        }

        var type = field.FieldType == FieldType.Message ? field.MessageType.Name : $"{field.FieldType}";
        var presence = field.HasPresence ? "optional " : "";
        return field.IsRepeated ? $"repeated {type}" : presence + type;
    }
}
