using Twin.Kernel;

namespace Twin.Storage;

/// <summary>What every store refuses in the same words.</summary>
internal static class StoreErrors
{
    public static BadInputException NoSuchRun(string runId) =>
        new($"There is no run '{runId}'. Check its id.", Refusal.NotFound);

    public static InvalidOperationException DayOutOfOrder(int day, int firstHome) =>
        new($"Day {day} does not follow on the stored streams of the homes from {firstHome}.");
}
