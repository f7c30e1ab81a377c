using Twin.Contracts;
using Twin.Inputs;
using Twin.Kernel;
using Twin.Ledger.Bills;
using Twin.Protocol;
using Twin.Scenarios;
using V1 = Twin.Api.V1;

namespace Twin.Gateway.Api;

/// <summary>Bills the meter file of a request.</summary>
internal static class Bills
{
    private static readonly Spelling Fields = Spelling.Fields with
    {
        InputPattern = "{input}",
        OptionPattern = "{input}.{option}",
    };

    public static V1.MeterBill Answer(V1.BillRequest request)
    {
        var hasScenario = !string.IsNullOrWhiteSpace(request.Scenario);
        var scenario = Settings.Resolve([
            .. hasScenario ? Requests.ReadScenario("scenario", request.Scenario) : [],
            .. Requests.Read(request.Assignments),
            .. Requests.Read(request.Settings),
        ]);
        var load = Requests.Read(request.Load, "load")
            ?? throw new BadInputException("load is missing. Send the meter file's name and content in it.");
        var files = new MeterFiles(
            load,
            Requests.Read(request.Export, "export"),
            Requests.Read(request.Prices, "prices"),
            Fields
        );
        return Messages.From<V1.MeterBill>(MeterBilling.Bill(scenario, files));
    }
}
