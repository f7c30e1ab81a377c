using Twin.Contracts;
using Twin.Scenarios;

namespace Twin.Cli.Running;

/// <summary>Opens a scenario file, and the files that it includes.</summary>
internal static class ScenarioFiles
{
    public static ScenarioDocument Read(string path) => ScenarioFile.Read(UserFiles.Read(path, "SCENARIO"), Open);

    /// <summary>A path as written in a scenario file, which is relative to that file.</summary>
    public static string Beside(string scenarioPath, string path) =>
        Path.Combine(Path.GetDirectoryName(scenarioPath) ?? "", path);

    private static InputFile Open(InputFile from, string path, string where) =>
        UserFiles.Read(Beside(from.Name, path), where);
}
