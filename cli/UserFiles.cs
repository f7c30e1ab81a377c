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
            return new(path, ReadLimited(file) ?? throw new BadInputException($"{what}: {path} is over the limit of {MaxBytes >> 20} MB. Cut it to the period and columns you need."));
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new BadInputException($"{what}: there is no file '{path}'. Check the path.");
        }
        catch (Exception error) when (error is UnauthorizedAccessException or IOException)
        {
            throw new BadInputException($"{what}: {path} cannot be read ({error.Message}). Check its permissions.");
        }
    }

    /// <summary>Writes beside the target and then renames, so that a failure leaves what was there.</summary>
    public static async Task WriteAsync(string path, string what, Func<Stream, Task> write)
    {
        if (Directory.Exists(path) || string.IsNullOrWhiteSpace(path))
        {
            throw new BadInputException($"{what}: '{path}' is a folder. Name a file.");
        }

        if (Path.GetFileName(path) == RunFile.FileName)
        {
            throw new BadInputException($"{what}: {RunFile.FileName} is the name of a stored run, which is never overwritten. Choose another name.");
        }

        var partial = $"{path}.{Environment.ProcessId}.part";
        var file = Create(partial, path, what);
        try
        {
            await using (file)
            {
                await write(file);
            }

            File.Move(partial, path, overwrite: true);
        }
        finally
        {
            File.Delete(partial);
        }
    }

    private static FileStream Create(string partial, string path, string what)
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            return File.Create(partial);
        }
        catch (Exception error) when (error is UnauthorizedAccessException or IOException)
        {
            throw new BadInputException($"{what}: {path} cannot be written ({error.Message}). Choose another place.");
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
        for (int read; content.Length <= MaxBytes && (read = file.Read(block)) > 0;)
        {
            content.Write(block, 0, read);
        }

        return content.Length <= MaxBytes ? content.ToArray() : null;
    }
}
