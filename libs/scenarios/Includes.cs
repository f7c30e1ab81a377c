using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Scenarios;

/// <summary>
/// A scenario's <c>include</c>, and a group's: other scenario files, whose settings come before its own. Nothing here
/// opens a file.
/// </summary>
/// <param name="open">Reads a path as written in the file that is named first. Null where no file may be named.</param>
internal sealed class Includes(OpenBeside? open)
{
    public const string Key = "include";

    /// <summary>In all. It also ends files that include each other.</summary>
    public const int MaxFiles = 100;

    private readonly List<string> _reading = [];
    private int _opened;

    public static bool Is(YamlEntry leaf) => leaf.Key == Key || GroupOf(leaf.Key) is not null;

    public List<Assignment> Read(InputFile from, YamlEntry leaf, string where)
    {
        if (open is null)
        {
            throw new BadInputException(
                $"{where}: {leaf.Key} names a file, which a submitted scenario cannot. "
                    + $"Put the file's settings in its place, or name a tariff with {ShippedTariffs.Key}."
            );
        }

        var assignments = new List<Assignment>();
        _reading.Add(from.Name);
        foreach (var item in (leaf.Value as YamlList)?.Items ?? [leaf.Value])
        {
            var at = $"{where}: {leaf.Key}";
            var file = open(from, (string)new TextKind().Read(item, at), at);
            if (_reading.Contains(file.Name) || ++_opened > MaxFiles)
            {
                throw new BadInputException(
                    $"{at}: the files include each other, or are past the limit of {MaxFiles}. Remove this line."
                );
            }

            var document = ScenarioFile.Read(file, this);
            if (document.Inputs.All.FirstOrDefault() is { } input)
            {
                throw new BadInputException(
                    $"{input.Where}: an included file cannot name inputs. Move it to the scenario."
                );
            }

            assignments.AddRange(document.Assignments.Select(assignment => Placed(assignment, GroupOf(leaf.Key))));
        }

        _reading.RemoveAt(_reading.Count - 1);
        return assignments;
    }

    /// <summary>
    /// A group takes the settings that may differ; the others, such as an exchange rate, are the scenario's.
    /// </summary>
    private static Assignment Placed(Assignment assignment, string? group) =>
        group is not null && SettingCatalog.OfHome.Find(assignment.Key) is not null
            ? assignment with
            {
                Key = $"{PopulationKeys.Groups}.{group}.{assignment.Key}",
            }
            : assignment;

    private static string? GroupOf(string key) =>
        Keys.Below(PopulationKeys.Groups, key)?.Split('.') is [var group, Key] ? group : null;
}

/// <param name="where">For a message, if it cannot be read.</param>
internal delegate InputFile OpenBeside(InputFile from, string path, string where);
