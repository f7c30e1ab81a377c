using Twin.Kernel;

namespace Twin.Inputs.Networks;

/// <summary>Where in the user's files something is written.</summary>
internal readonly record struct Place(string File, int Line)
{
    public BadInputException Refuse(string why, Refusal kind = Refusal.Invalid) => new($"{this}: {why}", kind);

    public override string ToString() => Line > 0 ? FormattableString.Invariant($"{File}, line {Line}") : File;
}
