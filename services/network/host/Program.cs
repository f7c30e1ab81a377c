using Twin.Hosting.Distributed;
using Twin.Network;

return await ServiceHost.RunAsync(NetworkService.Name, NetworkService.AddTo);
