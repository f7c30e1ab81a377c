using Twin.Kernel;

namespace Twin.Protocol;

/// <summary>What a server and its clients must agree on before the first call.</summary>
internal static class ServerRules
{
    public const string DefaultUrl = "http://127.0.0.1:5080";

    /// <summary>The environment variable that holds the API key, on both sides.</summary>
    public const string KeyName = "TWIN_API_KEY";

    public static string? CheckedKey(string? key) =>
        key is null || key.All(letter => letter is > ' ' and <= '~')
            ? key
            : throw new BadInputException(
                $"{KeyName} holds a character that an HTTP header cannot carry. "
                    + "Use ASCII letters, digits and punctuation."
            );

    public static string RequestTooLarge(int limitMb) =>
        $"The request is over this server's limit of {limitMb} MB. "
        + "Compress the inputs, cut them to the period, or raise TWIN_MAX_REQUEST_MB on the server.";
}
