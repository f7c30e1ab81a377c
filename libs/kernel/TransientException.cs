namespace Twin.Kernel;

/// <summary>Something is away for now, such as a database that restarts. The same work may succeed later.</summary>
internal sealed class TransientException(string message, Exception? cause = null) : Exception(message, cause);
