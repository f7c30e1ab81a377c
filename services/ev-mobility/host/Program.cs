using Twin.Hosting.Distributed;
using Twin.Mobility;

return await ServiceHost.RunAsync(MobilityService.Name, MobilityService.AddTo);
