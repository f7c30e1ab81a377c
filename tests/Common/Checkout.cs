namespace Twin.Testing;

/// <summary>Finds files of the checkout, and the reference data that lies beside it.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot();

    public static bool InCi { get; } = Environment.GetEnvironmentVariable("CI") is "true" or "1";

    public static string Path(string relative) => System.IO.Path.Combine(Root, relative);

    /// <summary>A file or folder of the reference data. Without it the test is skipped, or in CI fails.</summary>
    public static string Shared(string relative)
    {
        var folder = Environment.GetEnvironmentVariable("TWIN_REFERENCE_DATA") ?? Path("../shared");
        var path = System.IO.Path.GetFullPath(System.IO.Path.Combine(folder, relative));
        Require(
            System.IO.Path.Exists(path),
            $"The reference data is not at {path}. Set TWIN_REFERENCE_DATA to its folder."
        );
        return path;
    }

    /// <summary>Skips the test where something it needs is absent, except in CI, which must have everything.</summary>
    public static void Require(bool present, string message)
    {
        Assert.SkipWhen(!present && !InCi, message);
        Assert.True(present, message);
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(System.IO.Path.Combine(folder.FullName, "Twin.slnx")))
        {
            folder = folder.Parent
                ?? throw new InvalidOperationException("The tests run inside a checkout, below Twin.slnx.");
        }

        return folder.FullName;
    }
}
