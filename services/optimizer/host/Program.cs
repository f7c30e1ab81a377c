using Twin.Hosting.Distributed;
using Twin.Optimizer;

return await ServiceHost.RunAsync(OptimizerService.Name, OptimizerService.AddTo);
