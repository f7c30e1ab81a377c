using System.Text.Json.Nodes;
using Twin.Contracts;
using Twin.Definitions;
using Twin.Kernel;
using Twin.Ledger.Accounts;
using Twin.Ledger.Stored;

namespace Twin.Cli.Tests;

/// <summary>Changes to a stored run that leave it readable, so that only a check can find them.</summary>
internal static class Forgeries
{
    extension(RunFolder run)
    {
        public void ForgeBooks(int cohort, Func<CohortBooks, CohortBooks> change) =>
            run.ChangeBytes("cohorts", "state", $"cohort = {cohort}", state =>
                change(StoredBooks.Decode(new(new(cohort, 0, 0), state))).ToStored().State
            );

        public void ForgeFirstAccount(int cohort, Func<HomeAccount, HomeAccount> change) =>
            run.ForgeBooks(cohort, books => books with { Homes = [change(books.Homes[0]), .. books.Homes[1..]] });

        public void ForgeFeederDay(Action<FeederSeries> change) =>
            run.ChangeBytes("feeder_days", "data", "cohort = 0 AND day = 1", day =>
            {
                var feeders = FeederSeries.Decode(day);
                change(feeders[0]);
                return FeederSeries.Encode(feeders);
            });

        public void ForgeInputs(Action<StoredInputs> change) => run.ChangeBytes("inputs", "data", "true", bytes =>
            {
                var inputs = StoredInputs.Decode(bytes);
                change(inputs);
                return inputs.Encode();
            });

        public void ForgeEvent(Func<HomeDay, HomeDay> change) =>
            run.ChangeBytes("events", "data", "home = 0 AND day = 1", bytes =>
                HomeDayCodec.Encode(change(HomeDayCodec.Decode(bytes)))
            );

        public void ForgeResultFile(Action<JsonNode> change) => run.ChangeText("result.json", text =>
            {
                var result = JsonNode.Parse(text)!;
                change(result);
                return result.ToJsonString();
            });
    }

    /// <summary>Gives the event's annex another warning, and the seal that goes with it.</summary>
    public static HomeDay WithResealedAnnex(HomeDay day)
    {
        string[] warnings = ["All is well."];
        var series = day.Annex!.Series;
        return day with { Annex = new(series, warnings, Chain.OfAnnex(day.Chain, series, warnings)) };
    }
}
