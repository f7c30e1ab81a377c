using Twin.Kernel;

namespace Twin.Storage.Sqlite;

/// <summary>Finds the runs in a folder and below it.</summary>
internal sealed class RunFinder(string root, Action<string>? warn)
{
    private static readonly EnumerationOptions Below = new() { RecurseSubdirectories = true, MaxRecursionDepth = 4 };

    private readonly HashSet<string> _reported = [];

    public void AttachNew(IEnumerable<string?> known, Func<string, string> attach)
    {
        lock (_reported)
        {
            foreach (var path in Directory.Exists(root) ? Directory.GetFiles(root, RunFile.FileName, Below).Except(known.OfType<string>()).Order(StringComparer.Ordinal).ToList() : [])
            {
                try
                {
                    attach(Path.GetDirectoryName(path)!);
                }
                catch (Exception error) when (error is BadInputException or StoreFailedException)
                {
                    if (_reported.Add(path))
                    {
                        warn?.Invoke(error.Message);
                    }
                }
            }
        }
    }
}
