using System.Runtime.InteropServices;
using System.Text;
using Microsoft.ML.OnnxRuntime;

namespace Twin.Forecast;

/// <summary>Keeps ONNX Runtime from reporting its use to Microsoft.</summary>
internal static class OnnxTelemetry
{
    private const string Variable = "ORT_DISABLE_TELEMETRY";

    /// <summary>Call before the runtime's first use, which is when it reads the variable.</summary>
    public static void Disable()
    {
        Environment.SetEnvironmentVariable(Variable, "1");

        // Outside Windows, .NET keeps its own copy of the environment, which native code does not see.
        if (
            !OperatingSystem.IsWindows()
            && SetEnv(Encoding.ASCII.GetBytes(Variable + '\0'), [(byte)'1', 0], overwrite: 1) != 0
        )
        {
            throw new InvalidOperationException($"{Variable} could not be set.");
        }

        OrtEnv.Instance().DisableTelemetryEvents();
    }

    [DllImport("libc", EntryPoint = "setenv")]
    private static extern int SetEnv(byte[] name, byte[] value, int overwrite);
}
