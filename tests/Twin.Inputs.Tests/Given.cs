using System.Globalization;
using System.Text;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Inputs.Tests;

/// <summary>Makes small files, and reads them as <c>twin inspect</c> does.</summary>
internal static class Given
{
    public static Spelling Flags { get; } = new("--{input}", "--{option}", "--set {setting}");

    public static InputFile Text(string text, string name = "file.csv") => new(name, Encoding.UTF8.GetBytes(text));

    public static InputFile Shared(string path) =>
        new(Path.GetFileName(path), File.ReadAllBytes(Checkout.Shared(path)));

    /// <summary>A plain file; NaN leaves its row out.</summary>
    public static InputFile Plain(string column, string start, IEnumerable<double> values, int minutes = 60) =>
        Text(
            $"time,{column}\n"
                + string.Concat(
                    values.Select(
                        (value, index) =>
                            double.IsNaN(value)
                                ? ""
                                : string.Create(
                                    CultureInfo.InvariantCulture,
                                    $"{Words.Time(Seconds(start) + (60L * minutes * index))},{value}\n"
                                )
                    )
                ),
            $"{column}.csv"
        );

    public static long Seconds(string time) =>
        DateTimeOffset.Parse(time, CultureInfo.InvariantCulture).ToUnixTimeSeconds();

    public static Source As(this InputFile file, Role role, string zone = "Europe/Stockholm") =>
        new(file, role, Clocks.Zone(zone), Flags);

    public static TimeSeries Read(this InputFile file, Role role) => SeriesReader.Read(file.As(role));

    /// <summary>Asserts a refusal whose message holds each of the parts.</summary>
    public static void Refused(Func<object> read, params string[] parts)
    {
        var message = Assert.Throws<BadInputException>(read).Message;
        Assert.All(parts, part =>
            Assert.True(message.Contains(part, StringComparison.Ordinal), $"'{part}' is not in: {message}")
        );
    }

    public static void Warned(IEnumerable<string> warnings, string part) =>
        Assert.True(
            warnings.Any(warning => warning.Contains(part, StringComparison.Ordinal)),
            $"'{part}' is not in: {string.Join(" | ", warnings)}"
        );
}
