using Twin.BatteryTwin;
using Twin.Hosting.Distributed;
using Twin.Storage.Marten;

return await ServiceHost.RunAsync(BatteryTwinService.Name, BatteryTwinService.AddTo, builder =>
    builder.Services.AddMartenStreams()
);
