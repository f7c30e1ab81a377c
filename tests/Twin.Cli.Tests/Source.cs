using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Xml.Linq;

namespace Twin.Cli.Tests;

/// <summary>
/// Reads the product's own files and assemblies. Paths are from the checkout's root, with forward slashes.
/// </summary>
internal static class Source
{
    public static IEnumerable<string> Assemblies =>
        Directory
            .GetFiles(AppContext.BaseDirectory, "Twin.*.dll")
            .Where(path => !path.Contains(".Tests.dll", StringComparison.Ordinal))
            .Append(typeof(TwinCli).Assembly.Location);

    public static List<string> FoldersIn(string folder) =>
        [.. Directory.GetDirectories(Checkout.Path(folder)).Select(Relative).Order(StringComparer.Ordinal)];

    /// <exception cref="DirectoryNotFoundException">
    /// A rule names a folder that has moved, and would hold nothing.
    /// </exception>
    public static IEnumerable<string> FilesIn(string folder, string pattern = "*.cs") =>
        Directory
            .EnumerateFiles(Checkout.Path(folder), pattern, SearchOption.AllDirectories)
            .Select(Relative)
            .Where(path => !path.Split('/').Any(part => part is "obj" or "bin" or "node_modules"));

    public static string TextOf(string file) => File.ReadAllText(Checkout.Path(file));

    /// <summary>The projects that the projects in a folder name.</summary>
    public static IEnumerable<string> ReferencesOf(string folder) =>
        from project in FilesIn(folder, "*.csproj").Select(Checkout.Path)
        from reference in XDocument.Load(project).Descendants("ProjectReference")
        select Relative(Path.GetFullPath(reference.Attribute("Include")!.Value, Path.GetDirectoryName(project)!));

    /// <summary>
    /// The assemblies that use a member of another assembly, given as <c>Type.</c> or <c>Type.Member</c>.
    /// </summary>
    public static List<string> UsersOf(string member) =>
        [
            .. Assemblies
                .Where(path => MembersUsedBy(path).Any(used => used.StartsWith(member, StringComparison.Ordinal)))
                .Select(path => Path.GetFileNameWithoutExtension(path))
                .Order(StringComparer.Ordinal),
        ];

    public static List<string> MembersUsedBy(string assembly)
    {
        using var image = new PEReader(File.OpenRead(assembly));
        var metadata = image.GetMetadataReader();
        var members = new List<string>();
        foreach (var member in metadata.MemberReferences.Select(metadata.GetMemberReference))
        {
            if (member.Parent.Kind == HandleKind.TypeReference)
            {
                var type = metadata.GetTypeReference((TypeReferenceHandle)member.Parent);
                members.Add($"{metadata.GetString(type.Name)}.{metadata.GetString(member.Name)}");
            }
        }

        return members;
    }

    private static string Relative(string path) => Path.GetRelativePath(Checkout.Root, path).Replace('\\', '/');
}
