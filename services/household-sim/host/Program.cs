using Twin.Hosting.Distributed;
using Twin.Household;

return await ServiceHost.RunAsync(HouseholdService.Name, HouseholdService.AddTo);
