using Twin.PowerFlow;

namespace Twin.Inputs.Networks.Pandapower;

/// <summary>Makes a transformer of a row of <c>trafo</c>, in pandapower's T model and at its tap.</summary>
internal static class PandapowerTransformer
{
    public static Transformer Read(PandapowerRow row, Terminal high, Terminal low)
    {
        var kva = row.Positive("sn_mva") * 1000;
        var impedancePercent = row.Positive("vk_percent");
        var resistancePercent = row.AtLeastZero("vkr_percent");
        if (resistancePercent > impedancePercent)
        {
            throw row.Refuse("has a vkr_percent above its vk_percent, of which it is a part. Correct one.");
        }

        var ironPercent = 100 * row.AtLeastZero("pfe_kw", 0) / kva;
        var tap = TapOf(row);
        var tapIsHigh = row.Text("tap_side") == "hv";
        var primary = new Winding(high, row.Positive("vn_hv_kv"), tapIsHigh ? tap : 1);
        var secondary = new Winding(low, row.Positive("vn_lv_kv"), tapIsHigh ? 1 : tap);
        return new(row.Label, primary, secondary, kva * row.Positive("parallel", 1))
        {
            RPercent = resistancePercent,
            XPercent = OtherLeg(impedancePercent, resistancePercent),
            IronLossPercent = ironPercent,
            MagnetizingPercent = OtherLeg(row.AtLeastZero("i0_percent", 0), ironPercent),
            ShareBeforeCore = 0.5,
            ShiftDegrees = row.Number("shift_degree") ?? 0,
        };
    }

    private static double OtherLeg(double hypotenuse, double leg) =>
        Math.Sqrt(Math.Max((hypotenuse * hypotenuse) - (leg * leg), 0));

    private static double TapOf(PandapowerRow row)
    {
        var steps = (row.Number("tap_pos") - row.Number("tap_neutral")) ?? 0;
        var secondSteps = (row.Number("tap2_pos") - row.Number("tap2_neutral")) ?? 0;
        var followsTable = row.Flag("tap_dependency_table") == true || row.Flag("tap_dependent_impedance") == true;
        var shiftsPhase =
            row.Flag("tap_phase_shifter") == true
            || (row.Number("tap_step_degree") ?? 0) != 0
            || row.Text("tap_changer_type") is not (null or "Ratio");
        if (secondSteps != 0 || followsTable || (steps != 0 && shiftsPhase))
        {
            throw row.Refuse(
                "has a tap changer that does more than change the ratio, which is not modelled. Remove it."
            );
        }

        // From version 3 on, pandapower ignores the position of a tap changer that has no type.
        var hasNoType = row.Cells.ContainsKey("tap_changer_type") && row.Text("tap_changer_type") is null;
        if (hasNoType || row.Text("tap_side") is not ("hv" or "lv"))
        {
            return 1;
        }

        var tap = 1 + (steps * (row.Number("tap_step_percent") ?? 0) / 100);
        return tap is > 0.5 and < 1.5
            ? tap
            : throw row.Refuse($"has its tap at {tap:0.##} of its turns. Correct tap_pos.");
    }
}
