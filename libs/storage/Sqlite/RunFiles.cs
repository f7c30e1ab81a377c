using System.Collections.Concurrent;
using Twin.Kernel;

namespace Twin.Storage.Sqlite;

/// <summary>The run files that this process has open, and where new ones go.</summary>
/// <param name="root">The folder in which a new run gets a subfolder, unless it has a place reserved. Without one, such a run is temporary.</param>
/// <param name="warn">Hears, once each, of runs below the root that cannot be opened.</param>
internal sealed class RunFiles(string? root = null, Action<string>? warn = null) : IDisposable
{
    private readonly ConcurrentDictionary<string, RunFile> _open = new();
    private readonly ConcurrentDictionary<string, string> _reserved = new();
    private readonly RunFinder? _finder = root is null ? null : new(root, warn);

    public IEnumerable<RunFile> All => Refreshed().Values;

    public RunFile this[string runId] => Find(runId) ?? throw new BadInputException($"There is no run '{runId}'.", Refusal.NotFound);

    public static bool HoldsRun(string folder) => File.Exists(Path.Combine(folder, RunFile.FileName));

    public RunFile? Find(string runId) => _open.GetValueOrDefault(runId) ?? Refreshed().GetValueOrDefault(runId);

    public void Reserve(string runId, string folder) => _reserved[runId] = folder;

    /// <summary>Opens the run in a folder and returns its id.</summary>
    public string Attach(string folder)
    {
        var file = RunFile.Open(Path.Combine(folder, RunFile.FileName));
        var runId = file.Read(() => (string)file.Command("SELECT id FROM run").ExecuteScalar()!);
        if (!_open.TryAdd(runId, file))
        {
            file.Dispose();
        }

        return runId;
    }

    public void Create(string runId, bool scratch, Action<RunFile> fill)
    {
        var folder = _reserved.TryRemove(runId, out var reserved) ? reserved : root is null || scratch ? null : Path.Combine(root, runId);
        var path = folder is null ? null : Claim(folder);
        try
        {
            _open[runId] = RunFile.Create(path, scratch, fill);
        }
        catch when (path is not null)
        {
            File.Delete(path);
            throw;
        }
    }

    public void Close(string runId)
    {
        if (_open.TryRemove(runId, out var file))
        {
            file.Dispose();
        }
    }

    public void Delete(string runId)
    {
        var path = Find(runId)?.Path;
        Close(runId);
        if (path is not null)
        {
            File.Delete(path);
        }
    }

    public void Dispose()
    {
        foreach (var runId in _open.Keys)
        {
            Close(runId);
        }
    }

    private ConcurrentDictionary<string, RunFile> Refreshed()
    {
        _finder?.AttachNew(_open.Values.Select(file => file.Path), Attach);
        return _open;
    }

    // Creating the file exclusively settles a race between two programs for one folder.
    private static string Claim(string folder)
    {
        var path = Path.Combine(folder, RunFile.FileName);
        try
        {
            Directory.CreateDirectory(folder);
            File.Open(path, FileMode.CreateNew).Dispose();
            return path;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(HoldsRun(folder)
                ? $"{folder} already holds a run, and runs are never overwritten. Choose another folder."
                : $"A run cannot be stored in {folder} ({error.Message}). Choose another folder.");
        }
    }
}
