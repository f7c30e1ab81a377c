namespace Twin.Kernel;

/// <summary>The user's input cannot be used. The message says where, why and how to fix it, and is all that the user sees.</summary>
internal sealed class BadInputException(string message) : Exception(message);
