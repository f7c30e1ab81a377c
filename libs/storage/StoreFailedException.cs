namespace Twin.Storage;

/// <summary>The store cannot be written or read, and trying again will not help: a full disk, a damaged file.</summary>
internal sealed class StoreFailedException(string message, Exception? cause = null) : Exception(message, cause);
