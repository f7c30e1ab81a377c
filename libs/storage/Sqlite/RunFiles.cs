using System.Collections.Concurrent;
using Twin.Kernel;

namespace Twin.Storage.Sqlite;

/// <summary>The run files that this process has open, and where new ones go.</summary>
/// <param name="root">
/// The folder in which a new run gets a subfolder, unless it has a place reserved. Without one, such a run is
/// temporary.
/// </param>
/// <param name="warn">Hears, once each, of runs below the root that cannot be opened.</param>
internal sealed class RunFiles(string? root = null, Action<string>? warn = null) : IDisposable
{
    public const string ResultFile = "result.json";
    public const string ReportFile = "report.html";

    private const int NoSpaceOnUnix = 28;
    private const int NoSpaceOnWindows = unchecked((int)0x80070070);

    private static readonly string[] FilesOfRun =
    [
        ResultFile,
        ReportFile,
        RunFile.FileName,
        RunFile.FileName + "-wal",
        RunFile.FileName + "-shm",
    ];

    private readonly ConcurrentDictionary<string, RunFile> _open = new();
    private readonly ConcurrentDictionary<string, string> _reserved = new();
    private readonly Lock _looking = new();
    private readonly RunFinder? _finder = root is null ? null : new(root, warn);

    public IEnumerable<RunFile> All => Refreshed().Values;

    /// <summary>
    /// The runs that this process may have work to do on. A server asks every second, so its folder is not searched
    /// again.
    /// </summary>
    public IEnumerable<RunFile> WithWork =>
        (_finder is { HasLooked: false } ? All : _open.Values).Where(file => file.MayHaveWork);

    public RunFile this[string runId] => Find(runId) ?? throw StoreErrors.NoSuchRun(runId);

    public static bool HoldsRun(string folder) => File.Exists(Path.Combine(folder, RunFile.FileName));

    /// <summary>
    /// A program that was killed as it began to store a run left a file without a table, and nothing else.
    /// </summary>
    public static void RemoveUnfilled(string folder)
    {
        var entries = Directory.Exists(folder) ? new DirectoryInfo(folder).GetFileSystemInfos() : [];
        var file = entries.OfType<FileInfo>().FirstOrDefault(entry => entry.Name == RunFile.FileName);
        if (entries.Length == 1 && file is { Length: <= RunSchema.PageBytes })
        {
            file.Delete();
        }
    }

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
        if (!_reserved.TryRemove(runId, out var folder) && root is not null && !scratch)
        {
            folder = FreeFolder(root, runId);
        }

        var path = folder is null ? null : Claim(folder);
        try
        {
            var file = _open[runId] = RunFile.Create(path, scratch, fill);
            if (root is not null)
            {
                file.ShareAfterCheckpoint(runId);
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

    /// <summary>
    /// Removes a run's file and what Twin wrote beside it, and its folder if that holds nothing else.
    /// </summary>
    public void Delete(string runId)
    {
        // A look at the folder must not open the run again between its closing and its removal.
        using var removing = _looking.EnterScope();
        var path = Find(runId)?.Path;
        Close(runId);
        if (path is null)
        {
            return;
        }

        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        try
        {
            // The run goes after its results, so that deleting again finds whatever a crash left.
            foreach (var name in FilesOfRun)
            {
                File.Delete(Path.Combine(folder, name));
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(
                $"The run in {folder} cannot be deleted ({error.Message}). Check the folder's permissions."
            );
        }

        RemoveIfEmpty(folder);
    }

    public void Dispose()
    {
        foreach (var runId in _open.Keys)
        {
            Close(runId);
        }
    }

    private void RemoveIfEmpty(string folder)
    {
        string[] inUse =
        [
            Environment.CurrentDirectory,
            Path.TrimEndingDirectorySeparator(Path.GetFullPath(root ?? ".")),
        ];
        try
        {
            if (!inUse.Contains(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
            {
                Directory.Delete(folder);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // An empty folder holds nothing of the run.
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
        var folder = Path.Combine(root, runId);
        RemoveUnfilled(folder);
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
