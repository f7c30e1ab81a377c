using System.Globalization;
using Twin.Contracts;
using Twin.Ledger.Results;

namespace Twin.Ledger.Answers;

/// <summary>
/// What <c>twin study --json</c> prints. Money is per home. Without a whole year, the summary is null.
/// </summary>
/// <param name="PaybackYears">Null where the mean gain is no gain.</param>
/// <param name="Against">The settings that make the baseline.</param>
internal sealed record Study(
    StudyYear[] Years,
    double? MedianGainEur,
    double? MeanGainEur,
    double? PaybackYears,
    double? NpvEur,
    IReadOnlyDictionary<string, string> Against,
    string[] Warnings
)
{
    public static Study Of(
        StudyYear[] years,
        EconomicsSettings economics,
        IReadOnlyDictionary<string, string> against,
        string[] warnings
    )
    {
        double[] gainsEur = [.. years.Where(year => year.Whole).Select(year => year.GainEur).Order()];
        if (gainsEur.Length == 0)
        {
            return new(years, null, null, null, null, against, warnings);
        }

        var meanEur = gainsEur.Average();
        var presentEur = Enumerable
            .Range(1, economics.Years)
            .Sum(year => meanEur / Math.Pow(1 + economics.DiscountRate, year));
        return new(
            years,
            MedianGainEur: Percentile.Of(gainsEur, 50),
            meanEur,
            PaybackYears: meanEur > HomeChanges.ToleranceEur ? economics.InvestmentEur / meanEur : null,
            NpvEur: presentEur - economics.InvestmentEur,
            against,
            warnings
        );
    }
}

/// <summary>One calendar year. The gain is the baseline's final cost less the scenario's.</summary>
/// <param name="MarginEur">Half the 95 % interval of the mean gain over the homes; null for one home.</param>
/// <param name="Whole">False for a part year, which counts in no summary.</param>
internal sealed record StudyYear(
    int Year,
    int Days,
    double GainEur,
    double GainP10Eur,
    double GainP90Eur,
    double? MarginEur,
    bool Whole,
    StudiedRun Scenario,
    StudiedRun Baseline
)
{
    public static StudyYear Of(RunStory scenario, RunStory baseline)
    {
        var period = scenario.Definition.Period;
        var length = TimeSpan.FromMinutes((double)period.Steps * period.StepMinutes);
        var year = (DateTimeOffset.Parse(period.Start, CultureInfo.InvariantCulture) + (length / 2)).Year;
        var gains = HomeChanges.Between(scenario.Homes, baseline.Homes);
        var days = (int)Math.Round(length.TotalDays);
        return new(
            year,
            days,
            GainEur: baseline.Result.Mean.FinalCostEur - scenario.Result.Mean.FinalCostEur,
            gains.PercentileEur(10),
            gains.PercentileEur(90),
            gains.MarginEur,
            Whole: days >= (DateTime.IsLeapYear(year) ? 366 : 365),
            StudiedRun.Of(scenario.Result),
            StudiedRun.Of(baseline.Result)
        );
    }
}

/// <summary>One of the plain runs behind an answer.</summary>
internal sealed record StudiedRun(string RunId, string Digest, HomeFigures Mean)
{
    public static StudiedRun Of(RunResult result) => new(result.RunId, result.Digest, result.Mean);
}
