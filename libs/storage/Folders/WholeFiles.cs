using System.Text;

namespace Twin.Storage.Folders;

internal static class WholeFiles
{
    public static Task WriteAsync(string path, string text) => WriteAsync(path, Encoding.UTF8.GetBytes(text));

    /// <summary>Writes beside the target and then renames, so that nobody ever reads half a file.</summary>
    public static async Task WriteAsync(string path, byte[] content)
    {
        var partial = $"{path}.{Guid.NewGuid():N}.part";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            await File.WriteAllBytesAsync(partial, content);
            File.Move(partial, path, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(partial))
            {
                File.Delete(partial);
            }

            throw new StoreFailedException(
                $"{Path.GetFileName(path)} cannot be stored: the server's folder is full or read-only. "
                    + "Mend that, then try again.",
                error
            );
        }
    }

    /// <summary>Null where the file is not there, or was deleted meanwhile.</summary>
    public static async Task<string?> TextOrNullAsync(string path)
    {
        try
        {
            return await File.ReadAllTextAsync(path);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }
}
