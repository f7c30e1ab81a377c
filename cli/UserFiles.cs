using Twin.Cli.Running;
using Twin.Contracts;
using Twin.Kernel;
using Twin.Storage.Sqlite;

namespace Twin.Cli;

/// <summary>The one place where the command line opens a path that a user named.</summary>
internal static class UserFiles
{
    public const long MaxBytes = 256L << 20;

    /// <param name="what">The flag or setting that named the file, for the message.</param>
    public static InputFile Read(string path, string what)
    {
        if (Directory.Exists(path))
        {
            throw new BadInputException($"{what}: {path} is a folder. Name a file in it.");
        }

        try
        {
            using var file = File.OpenRead(path);
            return new(
                path,
                ReadLimited(file)
                    ?? throw new BadInputException(
                        $"{what}: {path} is over the limit of {MaxBytes >> 20} MB. "
                            + "Cut it to the period and columns you need."
                    )
            );
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new BadInputException($"{what}: there is no file '{path}'. Check the path.");
        }
        catch (Exception error) when (error is UnauthorizedAccessException or IOException)
        {
            throw Unreadable(path, what, error);
        }
    }

    /// <summary>
    /// Like <see cref="Read"/>, but a file past that limit is left on disk, to be read piece by piece.
    /// </summary>
    public static InputFile ReadOrStream(string path, string what)
    {
        if (!File.Exists(path) || new FileInfo(path).Length <= MaxBytes)
        {
            return Read(path, what);
        }

        FileStream Open()
        {
            try
            {
                return File.OpenRead(path);
            }
            catch (Exception error) when (error is UnauthorizedAccessException or IOException)
            {
                throw Unreadable(path, what, error);
            }
        }

        return new(path, []) { Streamed = Open };
    }

    /// <summary>
    /// Writes beside the target and then renames, so that a failure leaves what was there. A link is followed.
    /// </summary>
    public static async Task WriteAsync(string path, string what, Func<Stream, Task> write)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new BadInputException($"{what}: '{path}' is a folder. Name a file.");
        }

        var named = new FileInfo(path);
        var target = named.LinkTarget is null ? named : (FileInfo)named.ResolveLinkTarget(returnFinalTarget: true)!;
        if (
            target.Name.StartsWith(RunFile.FileName, StringComparison.Ordinal)
            || (target is { Exists: true, Name: OutFolder.ResultFile } && RunFiles.HoldsRun(target.DirectoryName!))
        )
        {
            throw new BadInputException(
                $"{what}: {target.Name} belongs to a stored run, which is never overwritten. Choose another name."
            );
        }

        // A pipe or a device must not be renamed over. It has no length, and where a plain file has none there is
        // nothing to lose.
        if (named.Exists && target is not { Exists: true, Length: > 0 })
        {
            await using var direct = Create(path, path, what);
            await write(direct);
            return;
        }

        var partial = $"{target.FullName}.{Environment.ProcessId}.part";
        var file = Create(partial, path, what);
        try
        {
            await using (file)
            {
                await write(file);
            }

            File.Move(partial, target.FullName, overwrite: true);
        }
        finally
        {
            File.Delete(partial);
        }
    }

    private static BadInputException Unreadable(string path, string what, Exception error) =>
        new($"{what}: {path} cannot be read ({error.Message}). Check its permissions.");

    private static FileStream Create(string file, string named, string what)
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(file))!);
            return new(file, FileMode.Create, FileAccess.Write, FileShare.ReadWrite);
        }
        catch (Exception error) when (error is UnauthorizedAccessException or IOException)
        {
            throw new BadInputException($"{what}: {named} cannot be written ({error.Message}). Choose another place.");
        }
    }

    // A pipe has no length, so the limit is also held while reading.
    private static byte[]? ReadLimited(FileStream file)
    {
        if (file.CanSeek && file.Length > MaxBytes)
        {
            return null;
        }

        using var content = new MemoryStream(file.CanSeek ? (int)file.Length : 0);
        var block = new byte[1 << 16];
        for (int read; content.Length <= MaxBytes && (read = file.Read(block)) > 0; )
        {
            content.Write(block, 0, read);
        }

        return content.Length <= MaxBytes ? content.ToArray() : null;
    }
}
