using Twin.Contracts;
using Twin.Inputs.Tables.Files;
using Twin.Kernel;
using Twin.PowerFlow;

namespace Twin.Inputs.Networks;

/// <summary>The files that a network may be read from. No path that a file names leads out of them.</summary>
/// <param name="open">Gives the file at a path within the folder, whatever its case; null where there is none.</param>
internal sealed class NetworkFolder(Func<string, InputFile?> open)
{
    private readonly List<InputFile> _opened = [];
    private long _bytes;
    private int _openings;

    /// <summary>Each file that was read, once, in the order of reading.</summary>
    public IReadOnlyList<InputFile> Opened => _opened;

    public static NetworkFolder Of(IEnumerable<InputFile> upload)
    {
        var byPath = upload.ToLookup(file => PathOf(file.Name), StringComparer.OrdinalIgnoreCase);
        // A browser sends its files without their folders, so there a name alone must do.
        var isFlat = byPath.All(files => !files.Key.Contains('/', StringComparison.Ordinal));
        return new(path =>
        {
            var sought = isFlat ? path[(path.LastIndexOf('/') + 1)..] : path;
            return Pick([.. byPath[sought]], sought);
        });
    }

    /// <summary>A name as a path with forward slashes, and no empty or idle parts.</summary>
    public static string PathOf(string name) =>
        string.Join('/', name.Split('/', '\\').Where(part => part is not ("" or ".")));

    /// <summary>Where a path leads that is written in the file at <paramref name="place"/>.</summary>
    public static string Resolve(string written, Place place)
    {
        var isAbsolute = written is ['/' or '\\' or '~', ..] || written.Contains(':', StringComparison.Ordinal);
        var parts = new Stack<string>(place.File.Split('/').SkipLast(1));
        foreach (var part in PathOf(written).Split('/'))
        {
            if (isAbsolute || (part == ".." && !parts.TryPop(out _)))
            {
                throw place.Refuse(
                    $"{Words.Quote(written)} leads out of the network's folder. Move the file in, and name it "
                        + "from there."
                );
            }

            if (part != "..")
            {
                parts.Push(part);
            }
        }

        return string.Join('/', parts.Reverse());
    }

    /// <summary>Null where the folder has no such file.</summary>
    public string? TextOf(string path, Place namedAt)
    {
        if (++_openings > NetworkLimits.Files)
        {
            throw namedAt.Refuse($"more than {NetworkLimits.Files} files are read. Join them.", Refusal.OverLimit);
        }

        if (open(path) is not { } file)
        {
            return null;
        }

        _bytes += file.Content.Length;
        if (_bytes > NetworkLimits.Bytes)
        {
            throw namedAt.Refuse(
                $"the network's files pass {NetworkLimits.Bytes >> 20} MB. Give one street or substation at a time.",
                Refusal.OverLimit
            );
        }

        if (!_opened.Exists(known => known.Name == file.Name))
        {
            _opened.Add(file);
        }

        return TextDecoder.Decode(file.Content);
    }

    private static InputFile? Pick(List<InputFile> alike, string path)
    {
        var exact = alike.FindAll(file => PathOf(file.Name) == path);
        var candidates = exact.Count > 0 ? exact : alike;
        return candidates.Count > 1
            ? throw new BadInputException($"The network has two files called {Words.Quote(path)}. Keep one of them.")
            : candidates.FirstOrDefault();
    }
}
