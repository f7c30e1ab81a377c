using Twin.Definitions;
using Twin.Kernel;
using Twin.Ledger.Accounts;
using Twin.Ledger.Views;
using Twin.Storage;

namespace Twin.Ledger.Audit;

/// <summary>Holds what is stored of one cohort against what its events give.</summary>
internal sealed class CohortAudit(Run run, int cohort, FigureComparer comparer, FindingList findings)
{
    private readonly int _firstHome = run.Cohorts.FirstHomeOf(cohort);

    public string Homes => $"homes {_firstHome} to {_firstHome + run.Cohorts.HomesIn(cohort) - 1}";

    private int FirstFeeder => _firstHome / run.Scenario.Feeder.Homes;

    public void CheckDaysBooked(int days)
    {
        if (days != run.Timeline.Days)
        {
            findings.Add($"the books of {Homes}", $"{days} days are booked, and the run has {run.Timeline.Days}");
        }
    }

    /// <param name="older">
    /// Whether they lack totals that came later. Those read as zero, and the rebuilt books are shown in their place.
    /// </param>
    public void CheckBooks(CohortBooks stored, CohortBooks rebuilt, bool older)
    {
        IEnumerable<Mismatch> Compare<T>(T has, T wanted) =>
            comparer
                .Compare(FigureComparer.ToJson(has), FigureComparer.ToJson(wanted))
                .Where(mismatch => !older || mismatch.Stored is not ("0" or "null"));

        foreach (var (index, home) in stored.Homes.Take(rebuilt.Homes.Length).Index())
        {
            // How a month's peaks are kept has changed, and a finished run needs them no more.
            var account = older ? home with { Month = rebuilt.Homes[index].Month } : home;
            findings.Add($"the books of home {_firstHome + index}", Compare(account, rebuilt.Homes[index]));
        }

        findings.Add($"the books of {Homes}", Compare(WithoutAccounts(stored), WithoutAccounts(rebuilt)));
    }

    public void CheckFeederDays(IReadOnlyList<byte[]> stored, List<FeederSeries[]> rebuilt)
    {
        if (stored.Count != rebuilt.Count)
        {
            findings.Add($"the feeder days of {Homes}", $"{stored.Count} are stored, and the run has {rebuilt.Count}");
            return;
        }

        for (var day = 0; day < stored.Count; day++)
        {
            var feeders = DecodeOrEmpty(stored[day]);
            if (feeders.Length != rebuilt[day].Length)
            {
                findings.Add($"the feeder days of {Homes}", $"day {day} ({run.Timeline.DateOf(day)}) is damaged");
                continue;
            }

            foreach (var (index, feeder) in feeders.Index())
            {
                var mismatches = comparer.Compare(feeder.Named(), rebuilt[day][index].Named(), step =>
                    $"in step {step}"
                );
                findings.Add($"feeder {FirstFeeder + index}, day {day} ({run.Timeline.DateOf(day)})", mismatches);
            }
        }
    }

    public void CheckView(ViewDay? stored, Advance day)
    {
        var rebuilt = ViewDays.Of(day)!;
        var place = rebuilt.Place;
        var date = run.Timeline.DateOf(place.Day);
        if (stored?.Place != place)
        {
            findings.Add("the SQL views", $"day {place.Day} ({date}) of {Homes} is missing or misplaced");
            return;
        }

        string Step(int index) => $"of feeder {FirstFeeder + (index / place.Steps)} in step {index % place.Steps}";
        findings.Add(
            $"twin.home_days, {date}",
            comparer.Compare(stored.HomeValues, rebuilt.HomeValues, index => $"of home {_firstHome + index}")
        );
        findings.Add($"twin.feeder_steps, {date}", comparer.Compare(stored.FeederValues, rebuilt.FeederValues, Step));
    }

    // A turn counts drafts too, which leave no event.
    private static CohortBooks WithoutAccounts(CohortBooks books) =>
        books with
        {
            Turn = 0,
            Homes = Array.ConvertAll(books.Homes, _ => HomeAccount.Empty),
        };

    private static FeederSeries[] DecodeOrEmpty(byte[] day)
    {
        try
        {
            return FeederSeries.Decode(day);
        }
        catch (InvalidDataException)
        {
            return [];
        }
    }
}
