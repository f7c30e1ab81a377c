using Twin.Contracts;
using Twin.Inputs.Networks;
using Twin.Kernel;

namespace Twin.Cli.Running;

/// <summary>Opens a network's master file, and those that it names within its folder.</summary>
internal static class NetworkFiles
{
    /// <param name="what">The flag or key that named the file, for messages.</param>
    public static ReadNetwork Read(string path, string what)
    {
        var name = Path.GetFileName(path);
        var master = UserFiles.Read(path, what) with { Name = name };
        var folder = new DirectoryInfo(Path.GetDirectoryName(Path.GetFullPath(path))!);
        return NetworkReader.Read(name, new(inner => inner == name ? master : Open(folder, inner, what)));
    }

    /// <summary>OpenDSS scripts come from Windows, and often spell a name in another case than the disk has.</summary>
    private static InputFile? Open(DirectoryInfo folder, string path, string what)
    {
        FileSystemInfo entry = folder;
        foreach (var part in path.Split('/'))
        {
            var alike = (entry as DirectoryInfo)
                ?.EnumerateFileSystemInfos()
                .Where(inner => inner.Name.Equals(part, StringComparison.OrdinalIgnoreCase))
                .OrderBy(inner => inner.Name != part)
                .ThenBy(inner => inner.Name, StringComparer.Ordinal);
            if (alike?.FirstOrDefault() is not { } found)
            {
                return null;
            }

            if (found.LinkTarget is not null)
            {
                throw new BadInputException(
                    $"{what}: {path} is reached by a link, which could lead out of the network's folder. "
                        + "Put the file itself there."
                );
            }

            entry = found;
        }

        return entry is FileInfo file ? UserFiles.Read(file.FullName, what) with { Name = path } : null;
    }
}
