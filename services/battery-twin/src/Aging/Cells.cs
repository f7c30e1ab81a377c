using Twin.Contracts;

namespace Twin.BatteryTwin;

/// <summary>The cell behind each <c>battery.model</c>.</summary>
internal static class Cells
{
    private static readonly Cell Paper = new PaperCell();
    private static readonly Cell Nmc = new NmcCell();
    private static readonly Cell Nmc50Ah = new Nmc50AhCell();
    private static readonly Cell Lfp250Ah = new Lfp250AhCell();
    private static readonly Cell Nca3Ah = new Nca3AhCell();

    public static Cell Of(BatteryModel model) =>
        model switch
        {
            BatteryModel.Paper => Paper,
            BatteryModel.Nmc => Nmc,
            BatteryModel.Nmc50Ah => Nmc50Ah,
            BatteryModel.Lfp250Ah => Lfp250Ah,
            BatteryModel.Nca3Ah => Nca3Ah,
            _ => throw new ArgumentOutOfRangeException(nameof(model), model, "No such cell model."),
        };

    /// <summary>The temperatures of the tests that a model was fitted to; null where we know of none.</summary>
    public static (double MinC, double MaxC)? FittedRange(BatteryModel model) =>
        model switch
        {
            BatteryModel.Nmc50Ah or BatteryModel.Lfp250Ah => (10, 45),
            BatteryModel.Nca3Ah => (15, 35),
            _ => null,
        };
}
