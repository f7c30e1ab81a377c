using Google.Protobuf.WellKnownTypes;
using Twin.Ledger.History;
using V1 = Twin.Api.V1;

namespace Twin.Protocol;

/// <summary>Exported rows to the API's messages and back. They come by the million, which is too many to go through JSON.</summary>
internal static class RowMessages
{
    public static V1.StepRow From(StepRow row) =>
        new()
        {
            Home = row.Home,
            Time = row.Time.ToTimestamp(),
            PluggedIn = row.PluggedIn,
            SpotEurPerKwh = row.SpotEurPerKwh,
            BuyEurPerKwh = row.BuyEurPerKwh,
            LoadKwh = row.LoadKwh,
            PvKwh = row.PvKwh,
            GridToVehicleKwh = row.GridToVehicleKwh,
            GridToHomeKwh = row.GridToHomeKwh,
            VehicleToGridKwh = row.VehicleToGridKwh,
            VehicleToHomeKwh = row.VehicleToHomeKwh,
            PvToVehicleKwh = row.PvToVehicleKwh,
            PvToHomeKwh = row.PvToHomeKwh,
            PvToGridKwh = row.PvToGridKwh,
            PvCurtailedKwh = row.PvCurtailedKwh,
            DrivenKm = row.DrivenKm,
            PublicChargeKwh = row.PublicChargeKwh,
            Soe = row.Soe,
            CapacityKwh = row.CapacityKwh,
            CalendarLossPct = row.CalendarLossPct,
            CycleLossPct = row.CycleLossPct,
            EquivalentFullCycles = row.EquivalentFullCycles,
            V2GEurPerKwh = row.V2gEurPerKwh,
            ShortfallKwh = row.ShortfallKwh,
        };

    public static StepRow To(V1.StepRow row) =>
        new(
            row.Home,
            row.Time.ToDateTime(),
            row.PluggedIn,
            row.SpotEurPerKwh,
            row.BuyEurPerKwh,
            row.LoadKwh,
            row.PvKwh,
            row.GridToVehicleKwh,
            row.GridToHomeKwh,
            row.VehicleToGridKwh,
            row.VehicleToHomeKwh,
            row.PvToVehicleKwh,
            row.PvToHomeKwh,
            row.PvToGridKwh,
            row.PvCurtailedKwh,
            row.DrivenKm,
            row.PublicChargeKwh,
            row.Soe,
            row.CapacityKwh,
            row.CalendarLossPct,
            row.CycleLossPct,
            row.EquivalentFullCycles,
            row.V2GEurPerKwh,
            row.ShortfallKwh
        );

    public static V1.FeederRow From(FeederRow row)
    {
        var message = new V1.FeederRow
        {
            Feeder = row.Feeder,
            Time = row.Time.ToTimestamp(),
            NetKw = row.NetKw,
            UpKw = row.UpKw,
            DownKw = row.DownKw,
            BaselineKw = row.BaselineKw,
            LimitShortfallKwh = row.LimitShortfallKwh,
        };
        if (row.ImportLimitKw is { } importKw)
        {
            message.ImportLimitKw = importKw;
        }

        if (row.ExportLimitKw is { } exportKw)
        {
            message.ExportLimitKw = exportKw;
        }

        return message;
    }

    public static FeederRow To(V1.FeederRow row) =>
        new(
            row.Feeder,
            row.Time.ToDateTime(),
            row.NetKw,
            row.HasImportLimitKw ? row.ImportLimitKw : null,
            row.HasExportLimitKw ? row.ExportLimitKw : null,
            row.UpKw,
            row.DownKw,
            row.BaselineKw,
            row.LimitShortfallKwh
        );
}
