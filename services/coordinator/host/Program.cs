using Twin.Coordinator;
using Twin.Gateway;
using Twin.Hosting.Distributed;
using Twin.Storage.Marten;

return await ServiceHost.RunAsync(
    CoordinatorService.Name,
    bus =>
    {
        CoordinatorService.AddTo(bus);
        CoordinatorService.AddToServer(bus);
    },
    builder =>
    {
        builder.Services.AddMartenRuns();
        CoordinatorService.StartChecks(builder.Services);
        GatewayService.AddTo(builder);
    },
    GatewayService.Map
);
