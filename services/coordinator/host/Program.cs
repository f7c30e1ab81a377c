using Twin.Coordinator;
using Twin.Coordinator.Api;
using Twin.Hosting.Distributed;
using Twin.Storage.Marten;

return await ServiceHost.RunAsync(
    CoordinatorService.Name,
    CoordinatorService.AddTo,
    builder =>
    {
        builder.Services.AddMartenStores();
        CoordinatorWeb.AddTo(builder);
    },
    CoordinatorWeb.Map
);
