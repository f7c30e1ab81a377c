using NodaTime;
using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Inputs;

/// <summary>One file being read: what the user said about it, and how to tell them what was found.</summary>
/// <param name="runZone">The zone of times without an offset, unless the file was given its own.</param>
/// <param name="spelling">How the user writes the options that a message asks for.</param>
internal sealed class Source(InputFile file, Role role, DateTimeZone runZone, Spelling spelling)
{
    public InputFile File => file;

    public Role Role => role;

    public Spelling Spelling => spelling;

    public string RoleName { get; } = role.ToString().ToLowerInvariant();

    public DateTimeZone Zone => field ??= file.TimeZone is null ? runZone : Clocks.Zone(file.TimeZone, Option("zone"));

    /// <summary>Sentences without the file's name, so that a fleet's files and meters can share one.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>Whether the first of several areas will do, as it does to describe the file.</summary>
    public bool DescribesFirst { get; private init; }

    /// <summary>Whether it was refused only for having too little data.</summary>
    public bool HasTooLittle { get; private set; }

    /// <summary>An option that the file turns out not to need is still checked.</summary>
    public void CheckOptions()
    {
        _ = Zone;
        Series.StampPlaces.Given(this);
    }

    /// <summary>The same file with warnings of its own, for one of the meters or drivers in it.</summary>
    public Source Part() => new(file, role, runZone, spelling);

    /// <summary>With the warnings so far, for another run to add its own to.</summary>
    public Source Copy()
    {
        var copy = Part();
        copy.Warnings.AddRange(Warnings);
        copy.HasTooLittle = HasTooLittle;
        return copy;
    }

    public Source Describing() => new(file, role, runZone, spelling) { DescribesFirst = true };

    /// <summary>What the user calls this file's column, unit, zone, dates or stamps option.</summary>
    public string Option(string name) => spelling.Option(RoleName, name);

    public BadInputException Refuse(string why) => new($"{file.ShortName}: {why}");

    /// <summary>A refusal that need not stop a file's other meters or drivers.</summary>
    public BadInputException Lacks(string why)
    {
        HasTooLittle = true;
        return Refuse(why);
    }
}
