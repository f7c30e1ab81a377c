using Twin.Forecast;
using Twin.Hosting.Distributed;

return await ServiceHost.RunAsync(ForecastService.Name, ForecastService.AddTo);
