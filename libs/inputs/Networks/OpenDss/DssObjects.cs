using Twin.Kernel;
using Twin.PowerFlow;

namespace Twin.Inputs.Networks.OpenDss;

/// <summary>An object as the script leaves it: each property that was set, in order, under its full name.</summary>
internal sealed record DssObject(DssClass Class, string Name, Place Place)
{
    public List<DssToken> Properties { get; } = [];

    /// <summary>Its terminals that the script has opened.</summary>
    public HashSet<string> OpenTerminals { get; } = [];

    public bool IsInService => OpenTerminals.Count == 0 && (Last("enabled")?.YesOrNo() ?? true);

    public DssToken? Last(string property) => Properties.FindLast(token => token.Name == property);

    public DssToken Required(string property) => Last(property) ?? throw Refuse($"has no {property}. Give it one.");

    public BadInputException Refuse(string why) => Place.Refuse($"{Class.Name} {Words.Quote(Name)} {why}");
}

/// <summary>The objects that a script has defined so far.</summary>
internal sealed class DssObjects
{
    private const int MostProperties = 500;
    private const int MostObjects = 5 * NetworkLimits.Lines;

    // Copies and batch edits multiply, so a short script could otherwise ask for any amount of work.
    private const int MostAssignments = 2_000_000;

    private readonly OrderedDictionary<(DssClass Class, string Name), DssObject> _objects = [];
    private int _assignments;

    public IEnumerable<DssObject> Of(DssClass kind) => _objects.Values.Where(each => each.Class == kind);

    public void Clear() => _objects.Clear();

    public DssObject Find(DssClass kind, string name, Place place) =>
        _objects.GetValueOrDefault((kind, name))
        ?? throw place.Refuse($"there is no {kind.Name} {Words.Quote(name)} yet. Define it before this line.");

    public DssObject Define(DssClass kind, string name, Place place)
    {
        if (_objects.TryGetValue((kind, name), out var earlier))
        {
            // Exports often repeat their codes, and OpenDSS then edits the first.
            return kind == DssClass.LineCode || kind == DssClass.XfmrCode
                ? earlier
                : throw place.Refuse(
                    $"{kind.Name} {Words.Quote(name)} is defined already ({earlier.Place}). Rename one."
                );
        }

        if (_objects.Count == MostObjects)
        {
            throw place.Refuse(
                $"the network has more than {MostObjects:N0} objects. Give one street or substation at a time.",
                Refusal.OverLimit
            );
        }

        var defined = new DssObject(kind, name, place);
        _objects.Add((kind, name), defined);
        return defined;
    }

    /// <summary>A value without a name sets the property after the one before it.</summary>
    public void Edit(DssObject target, IEnumerable<DssToken> tokens)
    {
        var kind = target.Class;
        var place = -1;
        DssToken? previous = null;
        foreach (var token in tokens)
        {
            if (previous is not null && IsDecimalComma(previous, token))
            {
                throw previous.Refuse($"is followed by {Words.Quote(token.Text)}. Write a decimal point.");
            }

            place = token.Name is null ? place + 1 : kind.PlaceOf(token.Name);
            if (place < 0 || place >= kind.Properties.Length)
            {
                var written = Words.Quote(token.Name ?? token.Text);
                throw token.Place.Refuse($"a {kind.Name} has no property {written}. Correct or remove it.");
            }

            Assign(target, token with { Name = kind.Properties[place] });
            previous = token;
        }
    }

    /// <summary>Counts work that a script asks for.</summary>
    public void Spend(int assignments, Place place)
    {
        _assignments += assignments;
        if (_assignments > MostAssignments)
        {
            throw place.Refuse(
                $"the script edits more than {MostAssignments:N0} values. Shorten it.",
                Refusal.OverLimit
            );
        }
    }

    // OpenDSS would take Length=0,5 for a length of 0 and a next property of 5.
    private static bool IsDecimalComma(DssToken previous, DssToken token) =>
        previous is { Name: not null, Text: [.., >= '0' and <= '9'] }
        && token is { FollowsBareComma: true, Text: [>= '0' and <= '9', ..] };

    private void Assign(DssObject target, DssToken token)
    {
        DssToken[] added = token.Name switch
        {
            "like" => [.. Find(target.Class, token.Word, token.Place).Properties.Where(IsCopied)],
            "xfmrcode" => [.. Find(DssClass.XfmrCode, token.Word, token.Place).Properties],
            "linecode" => [token with { Referent = [.. Find(DssClass.LineCode, token.Word, token.Place).Properties] }],
            _ => [token],
        };
        Spend(added.Length + added.Sum(each => each.Referent.Length), token.Place);
        target.Properties.AddRange(added);
        if (target.Properties.Count > MostProperties)
        {
            throw token.Place.Refuse(
                $"{target.Class.Name} {Words.Quote(target.Name)} is given more than {MostProperties} values. "
                    + "Shorten the script.",
                Refusal.OverLimit
            );
        }
    }

    private static bool IsCopied(DssToken token) =>
        token.Name is not ("bus" or "bus1" or "bus2" or "buses" or "enabled");
}
