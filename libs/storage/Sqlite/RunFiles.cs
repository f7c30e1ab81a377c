using System.Collections.Concurrent;
using Twin.Kernel;

namespace Twin.Storage.Sqlite;

/// <summary>The run files that this process has open, and where new ones go.</summary>
/// <param name="root">The folder in which a new run gets a subfolder, unless it has a place reserved. Without one, such a run is temporary.</param>
/// <param name="warn">Hears, once each, of runs below the root that cannot be opened.</param>
internal sealed class RunFiles(string? root = null, Action<string>? warn = null) : IDisposable
{
    private const int NoSpaceOnUnix = 28;
    private const int NoSpaceOnWindows = unchecked((int)0x80070070);

    private readonly ConcurrentDictionary<string, RunFile> _open = new();
    private readonly ConcurrentDictionary<string, string> _reserved = new();
    private readonly Lock _looking = new();
    private readonly RunFinder? _finder = root is null ? null : new(root, warn);

    public IEnumerable<RunFile> All => Refreshed().Values;

    /// <summary>The runs that this process may have work to do on. A server asks every second, so its folder is not searched again.</summary>
    public IEnumerable<RunFile> Tended =>
        (_finder is { HasLooked: false } ? All : _open.Values).Where(file => file.Tended);

    public RunFile this[string runId] => Find(runId) ?? throw StoreErrors.NoSuchRun(runId);

    public static bool HoldsRun(string folder) => File.Exists(Path.Combine(folder, RunFile.FileName));

    public RunFile? Find(string runId) => _open.GetValueOrDefault(runId) ?? Refreshed().GetValueOrDefault(runId);

    public void Reserve(string runId, string folder) => _reserved[runId] = folder;

    /// <summary>Opens the run in a folder and returns its id.</summary>
    public string Attach(string folder)
    {
        var file = RunFile.Open(Path.Combine(folder, RunFile.FileName));
        var runId = file.Read(file.StoredRunId);
        if (!_open.TryAdd(runId, file))
        {
            file.Dispose();
        }

        return runId;
    }

    public void Create(string runId, bool scratch, Action<RunFile> fill)
    {
        // A look at the folder must not meet a run that this process has half made.
        using var making = _looking.EnterScope();
        var folder =
            _reserved.TryRemove(runId, out var reserved) ? reserved
            : root is null || scratch ? null
            : FreeFolder(root, runId);
        var path = folder is null ? null : Claim(folder);
        try
        {
            var file = _open[runId] = RunFile.Create(path, scratch, fill);
            if (root is not null)
            {
                file.LeaveWhenSettled(runId);
            }
        }
        catch (Exception error) when (path is not null)
        {
            File.Delete(path);
            if (error is StoreFailedException)
            {
                throw DiskFull(folder, error);
            }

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
        lock (_looking)
        {
            _finder?.Refresh(_open);
            return _open;
        }
    }

    private static StoreFailedException DiskFull(string? folder, Exception cause) =>
        new(
            $"A run cannot be stored in {folder}: its disk is full or failing. Free some space, then try again.",
            cause
        );

    private static string FreeFolder(string root, string runId)
    {
        // A server that was killed while it stored this run left a file without a table, and its client now asks again.
        var folder = Path.Combine(root, runId);
        if (
            Directory.Exists(folder)
            && new DirectoryInfo(folder).GetFileSystemInfos()
                is [FileInfo { Name: RunFile.FileName, Length: <= RunSchema.PageBytes } unfilled]
        )
        {
            unfilled.Delete();
        }

        return Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()
            ? throw new BadInputException(
                $"runId: '{runId}' is the name of a folder that the server already has. Choose another id."
            )
            : folder;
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
        catch (IOException error) when (error.HResult is NoSpaceOnUnix or NoSpaceOnWindows)
        {
            throw DiskFull(folder, error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(
                HoldsRun(folder)
                    ? $"{folder} already holds a run, and runs are never overwritten. Choose another folder."
                    : $"A run cannot be stored in {folder} ({error.Message}). Choose another folder."
            );
        }
    }
}
