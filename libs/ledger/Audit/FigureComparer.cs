using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Twin.Contracts;

namespace Twin.Ledger.Audit;

/// <summary>A stored value that is not the expected one. Either is null where it is absent.</summary>
internal sealed record Mismatch(string Path, string? Stored, string? Expected)
{
    private const int MostLetters = 80;

    public override string ToString() =>
        $"{Path} is {Short(Stored) ?? "missing"}, and should be {Short(Expected) ?? "absent"}";

    private static string? Short(string? text) => text?.Length > MostLetters ? $"{text[..MostLetters]}…" : text;
}

/// <summary>
/// Compares stored figures with expected ones, key by key and whatever the keys are, so that a new figure is checked
/// without a line here.
/// </summary>
/// <param name="sameBuild">
/// Whether this build stored them. Another may round its sums differently, and lack keys that came after it.
/// </param>
internal sealed class FigureComparer(bool sameBuild)
{
    private const double Rounding = 1e-9;

    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    public static JsonElement ToJson<T>(T value) => JsonSerializer.SerializeToElement(value, Options);

    public List<Mismatch> Compare(JsonElement stored, JsonElement expected)
    {
        var found = new List<Mismatch>();
        Compare(stored, expected, "", found);
        return found;
    }

    /// <summary>The first mismatch of each series.</summary>
    /// <param name="placeOf">Words for a place in a series.</param>
    public IEnumerable<Mismatch> Compare(NamedSeries[] stored, NamedSeries[] expected, Func<int, string> placeOf)
    {
        foreach (var name in expected.Concat(stored).Select(series => series.Name).Distinct())
        {
            var has = Array.Find(stored, series => series.Name == name)?.Numbers ?? [];
            var wanted = Array.Find(expected, series => series.Name == name)?.Numbers ?? [];
            for (var i = 0; i < Math.Max(has.Length, wanted.Length); i++)
            {
                if (i >= has.Length || i >= wanted.Length || !Agree(has[i], wanted[i]))
                {
                    yield return new($"{name} {placeOf(i)}", TextAt(has, i), TextAt(wanted, i));
                    break;
                }
            }
        }
    }

    private static string? TextAt(double[] numbers, int index) =>
        index < numbers.Length ? numbers[index].ToString(CultureInfo.InvariantCulture) : null;

    private static string Child(string path, string name) => path.Length == 0 ? name : $"{path}.{name}";

    private bool Agree(double stored, double expected) =>
        stored.Equals(expected)
        || (!sameBuild && Math.Abs(stored - expected) <= Rounding * Math.Max(1, Math.Abs(expected)));

    private void Compare(JsonElement stored, JsonElement expected, string path, List<Mismatch> found)
    {
        switch (stored.ValueKind, expected.ValueKind)
        {
            case (JsonValueKind.Object, JsonValueKind.Object):
                CompareObjects(stored, expected, path, found);
                break;
            case (JsonValueKind.Array, JsonValueKind.Array):
                CompareArrays(stored, expected, path, found);
                break;
            default:
                var agree =
                    stored.ValueKind == JsonValueKind.Number && expected.ValueKind == JsonValueKind.Number
                        ? Agree(stored.GetDouble(), expected.GetDouble())
                        : JsonElement.DeepEquals(stored, expected);
                if (!agree)
                {
                    found.Add(new(path, stored.GetRawText(), expected.GetRawText()));
                }

                break;
        }
    }

    // Every stored key is looked at, also one that is doubled or spelled in another case, since a reader might take it.
    private void CompareObjects(JsonElement stored, JsonElement expected, string path, List<Mismatch> found)
    {
        foreach (var property in stored.EnumerateObject())
        {
            if (expected.TryGetProperty(property.Name, out var wanted))
            {
                Compare(property.Value, wanted, Child(path, property.Name), found);
            }
            else
            {
                found.Add(new(Child(path, property.Name), property.Value.GetRawText(), null));
            }
        }

        if (sameBuild)
        {
            var missing = expected.EnumerateObject().Where(property => !stored.TryGetProperty(property.Name, out _));
            found.AddRange(missing.Select(key => new Mismatch(Child(path, key.Name), null, key.Value.GetRawText())));
        }
    }

    private void CompareArrays(JsonElement stored, JsonElement expected, string path, List<Mismatch> found)
    {
        if (stored.GetArrayLength() != expected.GetArrayLength())
        {
            found.Add(new($"the length of {path}", $"{stored.GetArrayLength()}", $"{expected.GetArrayLength()}"));
            return;
        }

        foreach (var (index, items) in stored.EnumerateArray().Zip(expected.EnumerateArray()).Index())
        {
            Compare(items.First, items.Second, $"{path}[{index}]", found);
        }
    }
}
