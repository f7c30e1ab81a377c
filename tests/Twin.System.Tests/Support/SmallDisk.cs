namespace Twin.SystemTests;

/// <summary>A file system in memory that a test can fill.</summary>
internal sealed class SmallDisk : IAsyncDisposable
{
    private SmallDisk(string root) => Root = root;

    public string Root { get; }

    private string Ballast => Path.Combine(Root, "ballast");

    /// <summary>Null where this user may not mount one.</summary>
    public static async Task<SmallDisk?> TryMountAsync()
    {
        var root = Directory.CreateTempSubdirectory("twin-disk-").FullName;
        if (
            OperatingSystem.IsLinux()
            && (await Shell.TryAsync(["mount", "-t", "tmpfs", "-o", "size=64m,mode=755", "tmpfs", root])).Status == 0
        )
        {
            return new(root);
        }

        Directory.Delete(root);
        return null;
    }

    public void FillBut(int bytes) =>
        File.WriteAllBytes(Ballast, new byte[new DriveInfo(Root).AvailableFreeSpace - bytes]);

    public void Free() => File.Delete(Ballast);

    public async ValueTask DisposeAsync()
    {
        await Shell.RunAsync(["umount", "--lazy", Root]);
        Directory.Delete(Root);
    }
}
