using Twin.Coordinator;
using Twin.Gateway;
using Twin.Hosting.Distributed;
using Twin.Storage.Marten;

return await ServiceHost.RunAsync(
    CoordinatorService.Name,
    CoordinatorService.AddTo,
    builder =>
    {
        builder.Services.AddMartenStores();
        CoordinatorService.AddWatchdog(builder.Services);
        GatewayService.AddTo(builder);
    },
    GatewayService.Map
);
