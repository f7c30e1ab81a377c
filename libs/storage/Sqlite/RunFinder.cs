using System.Collections.Concurrent;
using Twin.Kernel;

namespace Twin.Storage.Sqlite;

/// <summary>
/// Keeps a server's runs in step with its folder, in which other programs make, move and remove runs too.
/// </summary>
internal sealed class RunFinder(string root, Action<string>? warn)
{
    private static readonly EnumerationOptions Below = new() { RecurseSubdirectories = true, MaxRecursionDepth = 4 };

    private readonly Dictionary<string, (DateTime Written, string RunId)> _found = [];
    private readonly HashSet<string> _reported = [];

    public bool HasLooked { get; private set; }

    public void Refresh(ConcurrentDictionary<string, RunFile> runs)
    {
        var present = Directory.Exists(root)
            ? Directory.GetFiles(root, RunFile.FileName, Below).ToDictionary(path => path, File.GetLastWriteTimeUtc)
            : [];
        foreach (
            var (path, (_, runId)) in _found
                .Where(entry => present.GetValueOrDefault(entry.Key) != entry.Value.Written)
                .ToList()
        )
        {
            _found.Remove(path);
            if (
                runs.TryGetValue(runId, out var file)
                && file.Path == path
                && !(present.ContainsKey(path) && file.IsStillThere())
            )
            {
                runs.TryRemove(runId, out _);
                file.Dispose();
            }
        }

        var served = runs.Where(run => run.Value.Path is not null).ToLookup(run => run.Value.Path, run => run.Key);
        foreach (
            var path in present.Keys.Where(path => !_found.ContainsKey(path)).Order(StringComparer.Ordinal).ToList()
        )
        {
            if ((served[path].FirstOrDefault() ?? TryOpen(path, runs)) is { } runId)
            {
                _found[path] = (present[path], runId);
            }
        }

        HasLooked = true;
    }

    private string? TryOpen(string path, ConcurrentDictionary<string, RunFile> runs)
    {
        try
        {
            // An unfinished run that appears later is being simulated by the program that made it.
            var (file, runId) = RunFile.OpenShared(path, mayHaveWork: !HasLooked);
            return runs.TryAdd(runId, file) ? runId : null;
        }
        catch (Exception error) when (error is BadInputException or StoreFailedException)
        {
            if (new FileInfo(path) is { Exists: true, Length: > 0 } && _reported.Add(path))
            {
                warn?.Invoke(error.Message);
            }

            return null;
        }
    }
}
