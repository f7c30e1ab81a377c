using System.Text.Json;

namespace Twin.Kernel;

internal static class Names
{
    /// <summary>A choice as users write it, such as <c>aging-aware</c>.</summary>
    public static string Of<T>(T choice)
        where T : struct, Enum => JsonSerializer.SerializeToElement(choice).GetString()!;
}
