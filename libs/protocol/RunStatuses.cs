using System.Text.Json;
using Twin.Storage;

namespace Twin.Protocol;

internal static class RunStatuses
{
    /// <summary>As the API and the dashboard spell it.</summary>
    public static string Name(this RunStatus status) => JsonNamingPolicy.CamelCase.ConvertName(status.ToString());
}
