namespace Twin.Kernel;

/// <summary>
/// The user's input cannot be used. The message says where, why and how to fix it, and is all that the user sees.
/// </summary>
internal sealed class BadInputException(string message, Refusal kind = Refusal.Invalid) : Exception(message)
{
    public Refusal Kind => kind;
}

/// <summary>What an API answers with; the command line treats all alike.</summary>
internal enum Refusal
{
    Invalid,
    NotFound,
    OverLimit,
}
