using Twin.Contracts;
using Twin.Ledger.Answers;
using static Twin.Reports.Phrases;

namespace Twin.Reports;

/// <summary>Is it worth it in an ordinary year, and does the investment pay back?</summary>
internal sealed class StudyReport
{
    private const int MostBars = 14;

    private readonly Study _study;
    private readonly StudyYear[] _whole;
    private readonly Money _money;
    private readonly EconomicsSettings _economics;
    private readonly LabelledRun _scenario;
    private readonly LabelledRun _baseline;

    private StudyReport(Study study, IReadOnlyList<RunStory> stories)
    {
        var firstYear = LabelledRun.Of([stories[0], stories[1]]);
        _study = study;
        _whole = Array.FindAll(study.Years, year => year.Whole);
        _money = Money.Of(stories.Select(run => run.Definition));
        _economics = stories[0].Definition.Phases[0].Scenario.Economics;
        _scenario = firstYear[0];
        _baseline = firstYear[1];
    }

    /// <param name="stories">For each year, the scenario's run and then the baseline's.</param>
    public static Findings Of(Study study, IReadOnlyList<RunStory> stories) =>
        new StudyReport(study, stories).Tell(stories);

    private static string NameOf(StudyYear year) =>
        year.Whole ? $"{year.Year}" : $"{year.Year}, {Count(year.Days, "day")}";

    private Findings Tell(IReadOnlyList<RunStory> stories)
    {
        LabelledRun InYear(RunStory story, int index)
        {
            var side = index % 2 == 0 ? _scenario : _baseline;
            return new(story, $"{side.Label} in {_study.Years[index / 2].Year}", side.Colour);
        }

        LabelledRun[] runs = [.. stories.Select(InYear)];
        var scenario = _scenario.Definition.Phases[0].Scenario;
        var years =
            _study.Years.Length == 1 ? $"{_study.Years[0].Year}" : $"{_study.Years[0].Year} to {_study.Years[^1].Year}";
        var homes = Count(_scenario.Result.Homes, "home");
        return new(
            runs,
            scenario.Name ?? $"Study of {_scenario.Label} against {_baseline.Label}, {years}",
            [Caveats.BrokenLimits(runs, "runs"), Gain(), Payback(), Dilution()],
            Tiles(),
            YearChart(),
            [YearTable()]
        )
        {
            Scope = $"{homes} · {Count(_whole.Length, "whole year")} of prices · times in {scenario.TimeZone}",
            Assumptions =
            [
                new(
                    "Investment",
                    $"{_money.Say(_economics.InvestmentEur)} a home, against {Count(_economics.Years, "year")} of the mean gain, discounted at {Share(_economics.DiscountRate)}."
                ),
            ],
            Warnings = _study.Warnings,
        };
    }

    private string Gain()
    {
        string Gains(double eur) =>
            $"{_scenario.Label} {(eur < 0 ? "loses" : "gains")} {_money.Say(Math.Abs(eur))} per home";

        var against = $"against {_baseline.Label}, battery wear included";
        if (_study.MedianGainEur is not { } medianEur)
        {
            var longest = _study.Years.MaxBy(year => year.Days)!;
            return $"no year is whole, so there is no yearly figure. In {Count(longest.Days, "day")} of {longest.Year}, {Gains(longest.GainEur)} {against}";
        }

        if (_whole is [var only])
        {
            return $"in {only.Year}, the one whole year studied, {Gains(medianEur)} {against}";
        }

        var worst = _whole.MinBy(year => year.GainEur)!;
        var best = _whole.MaxBy(year => year.GainEur)!;
        return $"in the median year, {Gains(medianEur)} {against}. The years run from {_money.Say(worst.GainEur)} in {worst.Year} to {_money.Say(best.GainEur)} in {best.Year}";
    }

    private string? Payback()
    {
        if (_study.MeanGainEur is not { } meanEur)
        {
            return null;
        }

        var investment = $"an investment of {_money.Say(_economics.InvestmentEur)}";
        if (_study.PaybackYears is not { } years)
        {
            return $"{investment} never pays back";
        }

        var verdict =
            years <= _economics.Years
                ? "pays back in"
                : $"does not pay back in {Count(_economics.Years, "year")}: it would take";
        return $"at the mean gain of {_money.Say(meanEur)}, {investment} {verdict} {Years(years)}";
    }

    private string? Dilution()
    {
        var homes = HomeProfile.Of(_scenario.Story);
        var cars = homes.Count(home => home.HasCar);
        return cars < homes.Length
            ? $"only {cars} of the {homes.Length} homes have a car, and these means are over all"
            : null;
    }

    private static string Years(double years) => Count(Math.Round(years, years < 20 ? 1 : 0), "year");

    private Tile[] Tiles()
    {
        if (_study is not { MedianGainEur: { } medianEur, MeanGainEur: { } meanEur, NpvEur: { } npvEur })
        {
            return
            [
                .. _study
                    .Years.Take(4)
                    .Select(year => new Tile(NameOf(year), _money.Say(year.GainEur), "gain per home")),
            ];
        }

        return
        [
            new("Gain in the median year", _money.Say(medianEur), "per home"),
            new("Mean gain", _money.Say(meanEur), $"over {Count(_whole.Length, "whole year")}"),
            new(
                "Payback",
                _study.PaybackYears is { } years ? Years(years) : "never",
                $"of {_money.Say(_economics.InvestmentEur)}"
            ),
            new("Net present value", _money.Say(npvEur), $"over {Count(_economics.Years, "year")}"),
        ];
    }

    private Chart YearChart()
    {
        var spread = _scenario.Result.Homes > 1;
        var bars = _study
            .Years.TakeLast(MostBars)
            .Select(year => new Bar(
                NameOf(year),
                year.GainEur,
                _money.Say(year.GainEur),
                year.Whole ? _scenario.Colour : Colours.Grey
            )
            {
                Range = spread ? [year.GainP10Eur, year.GainP90Eur] : [],
            });
        var breakEvenEur = _economics.InvestmentEur / _economics.Years;
        var cut = _study.Years.Length > MostBars ? $"the last {MostBars} years; " : "";
        return new("Gain per home, year by year", cut + (spread ? "the whiskers hold 8 homes in 10" : "one home"))
        {
            Bars = [.. bars],
            Marks =
            [
                new($"{_money.Say(breakEvenEur)} a year pays back in {Count(_economics.Years, "year")}", breakEvenEur),
            ],
        };
    }

    private Table YearTable() =>
        new(
            $"Per home, in {_money.Unit}. The margin is half the 95 % interval of the mean gain. "
                + "Part years count in no summary.",
            [
                "Year",
                "Days",
                "Baseline's cost",
                "Scenario's cost",
                "Gain",
                "Margin",
                "10 % of homes below",
                "10 % above",
            ],
            [
                .. _study.Years.Select(
                    string[] (year) =>
                        [
                            year.Whole ? $"{year.Year}" : $"{year.Year} (part)",
                            $"{year.Days}",
                            _money.Cell(year.Baseline.Mean.FinalCostEur),
                            _money.Cell(year.Scenario.Mean.FinalCostEur),
                            _money.Cell(year.GainEur),
                            year.MarginEur is { } marginEur ? _money.Cell(marginEur) : "",
                            _money.Cell(year.GainP10Eur),
                            _money.Cell(year.GainP90Eur),
                        ]
                ),
            ],
            Numeric: true
        );
}
