namespace Twin.BatteryTwin;

/// <summary>The optimizer asked for something that the home cannot do. Asking again cannot help.</summary>
internal sealed class DispatchRefusedException(string message) : InvalidOperationException(message);
