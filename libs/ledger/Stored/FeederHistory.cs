using Twin.Contracts;
using Twin.Definitions;
using Twin.Ledger.Accounts;
using Twin.Ledger.History;
using Twin.Storage;

namespace Twin.Ledger.Stored;

/// <summary>Reads one feeder's past: its series over the run, or all its homes on one day.</summary>
internal sealed class FeederHistory(RunCatalog catalog, IEventStore events)
{
    public async Task<FeederSeries> SeriesAsync(Run run, int feeder)
    {
        var feederHomes = run.Scenario.Feeder.Homes;
        var (cohort, homesBefore) = Math.DivRem(feeder * feederHomes, run.Cohorts.HomesPerCohort);
        return (await catalog.FeedersAsync(run, cohort))[homesBefore / feederHomes];
    }

    /// <summary>In home order, each with its seal checked.</summary>
    public async Task<HomeDay[]> DayAsync(Run run, int feeder, int day)
    {
        var first = feeder * run.Scenario.Feeder.Homes;
        var homes = Math.Min(run.Scenario.Feeder.Homes, run.Cohorts.Homes - first);
        var before = day == 0 ? null : await events.ReadDayAsync(run.Id, day - 1, first, homes);
        var stored = await events.ReadDayAsync(run.Id, day, first, homes);
        var pricesHashes = run.Tariffs.PricesHashes(day, first, homes);
        var days = new HomeDay[homes];
        for (var index = 0; index < homes; index++)
        {
            var chain = before is null ? [] : SealedDay.Decode(run, first + index, day - 1, before[index]).Chain;
            days[index] = SealedDay.Open(run, first + index, day, stored[index], chain, pricesHashes[index]);
        }

        return days;
    }
}
