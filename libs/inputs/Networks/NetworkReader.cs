using System.Text.RegularExpressions;
using Twin.Contracts;
using Twin.Inputs.Networks.OpenDss;
using Twin.Inputs.Networks.Pandapower;
using Twin.Inputs.Tables.Files;
using Twin.Kernel;
using Twin.PowerFlow;

namespace Twin.Inputs.Networks;

/// <param name="Format">OpenDSS or pandapower.</param>
/// <param name="Files">Those that were read, the master first.</param>
/// <param name="Warnings">What the files hold that is switched off or replaced.</param>
internal sealed record ReadNetwork(NetworkModel Model, string Format, InputFile[] Files, string[] Warnings);

/// <summary>Reads an OpenDSS script with the files that it names, or a pandapower JSON file.</summary>
internal static partial class NetworkReader
{
    /// <summary>
    /// Reads an upload, whose files are named by their paths in it. The master is the one that no other names.
    /// </summary>
    public static ReadNetwork Read(IReadOnlyList<InputFile> upload) =>
        Read(NetworkFolder.PathOf(MasterOf(upload).Name), NetworkFolder.Of(upload));

    public static ReadNetwork Read(string master, NetworkFolder folder)
    {
        var place = new Place(master, 0);
        var text = folder.TextOf(master, place) ?? throw place.Refuse("there is no such file. Check the path.");
        var builder = new NetworkBuilder(master);
        var isJson = IsJson(text);
        if (isJson)
        {
            PandapowerReader.Read(master, text, builder);
        }
        else
        {
            DssReader.Read(master, text, folder, builder);
        }

        var model = builder.Build();
        return new(model, isJson ? "pandapower" : "OpenDSS", [.. folder.Opened], [.. builder.Warnings]);
    }

    private static bool IsJson(string text) => text.AsSpan().TrimStart() is ['{', ..];

    private static InputFile MasterOf(IReadOnlyList<InputFile> upload)
    {
        if (upload.Count == 0)
        {
            throw new BadInputException("No network is given. Give an OpenDSS or a pandapower file.");
        }

        if (upload.Count == 1)
        {
            return upload[0];
        }

        var named = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var candidates = new List<InputFile>();
        foreach (var file in upload)
        {
            var text = TextDecoder.Decode(file.Content).Replace('\r', '\n');
            var redirects = Redirect().Matches(text);
            named.UnionWith(redirects.Select(match => LastPart(match.Groups["path"].Value.Trim())));
            var isPandapower = IsJson(text) && text.Contains("pandapowerNet", StringComparison.Ordinal);
            if (isPandapower || redirects.Count > 0 || NewCircuit().IsMatch(text))
            {
                candidates.Add(file);
            }
        }

        var roots = candidates.FindAll(file => !named.Contains(LastPart(file.Name)));
        var masters = roots.FindAll(file =>
            LastPart(file.Name).StartsWith("master", StringComparison.OrdinalIgnoreCase)
        );
        if (roots.Count > 1 && masters.Count != 1)
        {
            var names = Words.Choices(roots.Select(file => file.Name));
            throw new BadInputException($"The files hold several networks: {names}. Give only one of them.");
        }

        // Without a root the files name each other in a loop, or hold no network, which reading any of them tells.
        return masters.Concat(roots).Concat(candidates).Concat(upload).First();
    }

    private static string LastPart(string path) => NetworkFolder.PathOf(path).Split('/')[^1];

    [GeneratedRegex(
        """^[ \t]*(redirect|compile)[ \t]+(file=)?(["'(\[{](?<path>[^"')\]}\n]+)|(?<path>[^\s!]+))""",
        RegexOptions.IgnoreCase | RegexOptions.Multiline
    )]
    private static partial Regex Redirect();

    [GeneratedRegex("""^[ \t]*new[ \t]+(object=)?"?circuit\.""", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex NewCircuit();
}
