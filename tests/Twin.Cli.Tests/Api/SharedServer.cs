using System.Text.Json;

namespace Twin.Cli.Tests.Api;

/// <summary>One server without a key, for the tests that do it no harm.</summary>
[CollectionDefinition]
public sealed class SharedServer : ICollectionFixture<SharedServer.Fixture>
{
    internal static string[] Week => Runs.Days("2022-03-24", "2022-03-29");

    internal static Dictionary<string, object> WeekSettings =>
        new()
        {
            ["period.start"] = "2022-03-24",
            ["period.end"] = "2022-03-29",
            ["forecast.method"] = "persistence",
        };

    /// <summary>Equal, but for the keys whose value is null, which the API leaves out.</summary>
    internal static void AssertSameJson(JsonElement printed, JsonElement served, string path = "")
    {
        switch (printed.ValueKind)
        {
            case JsonValueKind.Object:
                var members = printed
                    .EnumerateObject()
                    .Where(member => member.Value.ValueKind != JsonValueKind.Null)
                    .ToList();
                Assert.Equal(
                    members.Select(member => $"{path}.{member.Name}").Order(),
                    served
                        .EnumerateObject()
                        .Where(member => member.Name != "otherValues" || member.Value.GetPropertyCount() > 0)
                        .Select(member => $"{path}.{member.Name}")
                        .Order()
                );
                members.ForEach(member =>
                    AssertSameJson(member.Value, served.GetProperty(member.Name), $"{path}.{member.Name}")
                );
                break;
            case JsonValueKind.Array:
                Assert.Equal(printed.GetArrayLength(), served.GetArrayLength());
                printed
                    .EnumerateArray()
                    .Zip(served.EnumerateArray())
                    .ToList()
                    .ForEach(pair => AssertSameJson(pair.First, pair.Second, $"{path}[]"));
                break;
            default:
                Assert.True(
                    JsonElement.DeepEquals(printed, served),
                    $"{path} is printed as {printed} and served as {served}."
                );
                break;
        }
    }

    public sealed class Fixture : IAsyncLifetime
    {
        internal ScratchFolder Folder { get; } = new();

        internal TwinServer Server { get; private set; } = null!;

        public async ValueTask InitializeAsync() => Server = await TwinServer.StartAsync(Folder.Root);

        public ValueTask DisposeAsync()
        {
            Server.Dispose();
            Folder.Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
