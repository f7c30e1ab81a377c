using System.Text.Json;
using System.Text.RegularExpressions;
using Twin.Api.V1;

namespace Twin.Cli.Tests.Api;

[Collection(typeof(SharedServer))]
public class OpenApiTests(SharedServer.Fixture shared)
{
    [Fact]
    public async Task The_document_has_every_call_with_its_comment_and_every_schema_that_it_names()
    {
        var text = (await shared.Server.GetAsync("/openapi/v1.json")).Body;
        var document = JsonElement.Parse(text);
        var paths = document.GetProperty("paths").EnumerateObject().ToList();
        var calls = paths.SelectMany(path => path.Value.EnumerateObject()).ToList();
        var schemas = document.GetProperty("components").GetProperty("schemas");

        Assert.Equal(TwinService.Descriptor.Methods.Count, calls.Count);
        Assert.All(paths, path => Assert.StartsWith("/v1/", path.Name));
        Assert.All(calls, call => Assert.NotEmpty(call.Value.GetProperty("summary").GetString()!));
        Assert.All(Regex.Matches(text, "#/components/schemas/([^\"]+)"), named =>
            Assert.True(schemas.TryGetProperty(named.Groups[1].Value, out _), named.Value)
        );
        Assert.Equal(
            Run.Descriptor.Fields.InDeclarationOrder().Select(field => field.JsonName).Order(),
            schemas.GetProperty("Run").GetProperty("properties").EnumerateObject().Select(key => key.Name).Order()
        );
    }
}
