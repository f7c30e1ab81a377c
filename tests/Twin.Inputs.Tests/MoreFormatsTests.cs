using System.Text.Json;
using Twin.Kernel;

namespace Twin.Inputs.Tests;

/// <summary>Real exports with many series, odd layouts, or something that they leave open.</summary>
public sealed class MoreFormatsTests
{
    public static IEnumerable<JsonElement> Cases() =>
        File.ReadLines(Checkout.Shared("cases/more-formats/expected.jsonl")).Select(line => JsonElement.Parse(line));

    [Fact]
    public void Each_reads_as_expected_with_the_options_that_settle_it()
    {
        Assert.True(Cases().Count() >= 16);
        Assert.All(Cases(), line => AssertAsExpected(line, Inspection.Of(SourceOf(line, _ => true))));
    }

    [Fact]
    public void Without_an_option_each_reads_the_same_or_is_refused_with_the_options_name() =>
        Assert.All(Cases().Where(line => line.TryGetProperty("settles", out _)), line =>
        {
            foreach (var option in line.GetProperty("settles").EnumerateObject())
            {
                try
                {
                    AssertAsExpected(line, Inspection.Of(SourceOf(line, name => name != option.Name)));
                }
                catch (BadInputException refusal)
                {
                    Assert.Contains($"--{option.Name}", refusal.Message, StringComparison.Ordinal);
                }
            }
        });

    internal static Source SourceOf(JsonElement line, Func<string, bool> gives)
    {
        string? Text(string key) => line.TryGetProperty(key, out var value) ? value.GetString() : null;
        string? Option(string name) =>
            gives(name)
            && line.TryGetProperty("settles", out var options)
            && options.TryGetProperty(name, out var value)
                ? value.GetString()
                : null;
        var file = Given.Shared($"cases/more-formats/{Text("file")}") with
        {
            Column = Text("column"),
            Unit = Option("unit"),
            TimeZone = Option("zone"),
            Stamps = Option("stamps"),
        };
        return file.As(Enum.Parse<Role>(Text("as")!, ignoreCase: true), Text("timeZone")!);
    }

    private static void AssertAsExpected(JsonElement line, Inspection found)
    {
        var expected = line.GetProperty("expected");
        Assert.Equal(expected.GetProperty("start").GetString(), found.Start);
        Assert.Equal(expected.TryGetProperty("stepMinutes", out var step) ? step.GetInt32() : null, found.StepMinutes);
        Assert.Equal(expected.GetProperty("count").GetInt32(), found.Count);
        Assert.Equal(expected.GetProperty("unit").GetString(), found.Unit);
        Assert.Equal(expected.GetProperty("mean").GetDouble(), found.Mean!.Value, 2e-6);
        Assert.Equal(expected.GetProperty("first").GetDouble(), found.First!.Value, 2e-6);
        Assert.Equal(expected.GetProperty("last").GetDouble(), found.Last!.Value, 2e-6);
        if (line.TryGetProperty("series", out var series))
        {
            Assert.Equal(series.GetInt32(), found.Series);
        }
    }
}
