using Twin.Contracts;
using Twin.Kernel;

namespace Twin.Ledger.Accounts;

/// <summary>What the services said of a cohort's day, and what follows from no home's steps.</summary>
internal sealed record FeederNotes(FeederFlexibility[] Feeders, string[] Warnings)
{
    /// <summary>From the annexes of a cohort's events; null unless every feeder has one.</summary>
    public static FeederNotes? SealedIn(HomeDay[] days, int feederHomes)
    {
        var feeders = new FeederFlexibility[((days.Length - 1) / feederHomes) + 1];
        for (var feeder = 0; feeder < feeders.Length; feeder++)
        {
            var first = days[feeder * feederHomes];
            if (first.Annex is null)
            {
                return null;
            }

            feeders[feeder] = SeriesSchema<FeederFlexibility>.Assemble(first.Annex.Series, first.Steps.Length);
        }

        return new(feeders, days[0].Annex!.Warnings);
    }
}
