namespace Twin.Cli.Tests;

/// <summary>Runs across the change to summer time, with the digests that release 1be8d2c gives them.</summary>
public static class ReleasedDigests
{
    public static TheoryData<string, string> Cases =>
        new()
        {
            { "--preset paper", "feacbfb438b45f63f00d8999d19e36666fc43f65c92c4309f3e0d76873570622" },
            { "--preset paper-table", "162652087c7856ce44083bf1e8e2b7fc81bc46b3957eb91c30f200e6334c26c4" },
            { "--preset realistic", "1d351d87df5824efb9cd883a14b59cecd0cfaaa686508323a38ecd250ab930bb" },
            { "--homes 12 --set feeder.homes=4", "b356ef075702fabb1910af585a66571ccd2e69e706746bbf72b7a2ac063c27eb" },
            {
                "--preset paper --homes 6 --set feeder.importLimitKw=25 --set feeder.exportLimitKw=25",
                "ce5d56fe825b39a6305a4398d98c1256080082a01fe7d4e71dd09b56f60baa63"
            },
        };

    internal static string[] Arguments(string flags) => [.. flags.Split(' '), .. Runs.Days("2022-03-21", "2022-03-29")];
}
