using NodaTime;
using Twin.Contracts;
using Twin.Inputs.Resolving;
using Twin.Kernel;
using Twin.Ledger.Answers;
using Twin.Scenarios;

namespace Twin.Questions.Kinds;

/// <summary>The scenario against a baseline, in each calendar year of the prices.</summary>
internal sealed class YearStudy : Inquiry
{
    private static readonly Assignment OneWay = new("strategy", "unidirectional", "study");

    private readonly Scenario _scenario;
    private readonly IReadOnlyList<Assignment> _against;
    private readonly PriceYears _prices;

    private readonly List<Job> _jobs = [];

    public YearStudy(Question question)
    {
        _scenario = question.Request.ToScenario();
        _against = question.Against.Count > 0 ? question.Against : [OneWay];
        RequireSameHomesAndTime(question.Versus(_against).ToScenario());

        var zone = Clocks.Zone(_scenario.TimeZone);
        var from = TimeOf(_scenario.Period.Start, "period.start", zone);
        var until = TimeOf(_scenario.Period.End, "period.end", zone);
        _prices = PriceYears.Of(question.Prices, zone, question.Request.Files.Spelling);
        foreach (var year in _prices.Years.Where(year => !(until <= year.Start) && !(from >= year.End)))
        {
            // The period narrows only the years in which it begins and ends.
            List<Assignment> period = [];
            if (from <= year.Start)
            {
                period.Add(new("period.start", "none", "study"));
            }

            if (until >= year.End)
            {
                period.Add(new("period.end", "none", "study"));
            }

            var request = question.With(period) with { Files = question.Request.Files with { Prices = year.File } };
            AddYear($"{year.Year}", question with { Request = request });
        }

        if (question.Prices.Count == 0)
        {
            RequireOneYear(until - from);
            AddYear("synthetic-year", question);
        }

        if (_jobs.Count == 0)
        {
            throw new BadInputException(
                "period.start and period.end lie outside the prices, which cover "
                    + $"{string.Join(", ", _prices.Years.Select(year => year.Year))}. Leave them out to study every year."
            );
        }
    }

    public override IReadOnlyList<Job> KeptJobs => _jobs;

    public override async Task<object> AnswerAsync(JobRunner runner)
    {
        var runs = await runner.RunAsync(_jobs);
        StudyYear[] years = [.. runs.Chunk(2).Select(pair => StudyYear.Of(pair[0], pair[1]))];
        var against = new OrderedDictionary<string, string>();
        foreach (var setting in _against)
        {
            against[setting.Key] = setting.Value;
        }

        var warnings = _prices.Warnings.Union(runs.SelectMany(run => run.Result.Warnings));
        return Study.Of(years, _scenario.Economics, against, [.. warnings]);
    }

    private static Instant? TimeOf(string? text, string key, DateTimeZone zone) =>
        text is null ? null : Clocks.Parse(text, zone, key);

    private static void RequireOneYear(Duration? period)
    {
        if (period > Duration.FromDays(366))
        {
            throw new BadInputException(
                "period.end: the built-in prices are one year. "
                    + "Give the prices of each year to study, or a shorter period."
            );
        }
    }

    private void AddYear(string name, Question year)
    {
        _jobs.Add(new(name, year.Request));
        _jobs.Add(new($"{name}-baseline", year.Versus(_against)));
    }

    private void RequireSameHomesAndTime(Scenario baseline)
    {
        if (_scenario.Period.Years is not null)
        {
            throw new BadInputException("period.years: a study runs each year of its prices once. Leave it out.");
        }

        var sameTime =
            baseline.Period.Start == _scenario.Period.Start
            && baseline.Period.End == _scenario.Period.End
            && baseline.Period.Years is null
            && baseline.TimeZone == _scenario.TimeZone;
        if (!sameTime || baseline.Homes != _scenario.Homes || baseline.Seed != _scenario.Seed)
        {
            throw new BadInputException(
                $"{_against[0].Where}: a gain is taken home by home, so the baseline cannot have other homes, "
                    + "another seed, zone or period. Change only how the homes charge or what they pay."
            );
        }
    }
}
