using System.Text.Json.Nodes;
using Twin.Ledger.Answers;
using Twin.Ledger.Results;
using Twin.Scenarios;

namespace Twin.Questions.Kinds;

/// <summary>Every combination of some settings, each against unidirectional charging at the same settings.</summary>
internal sealed class SettingSweep : Inquiry
{
    private static readonly Assignment OneWay = new("strategy", "unidirectional", "sweep");

    private readonly List<Point> _points = [];
    private readonly OrderedDictionary<string, Job> _baselines = [];

    public SettingSweep(Question question)
    {
        foreach (var varied in SweepAxis.Points(question.Vary))
        {
            var job = new Job(NameOf(_points.Count), question.With(varied));

            // Resolving each point's scenario here refuses a bad value before any run is made.
            var scenario = job.Request.ToScenario();
            var values = varied.Select(setting =>
                KeyValuePair.Create(setting.Key, Settings.JsonValue(scenario, setting.Key))
            );

            // Points that differ only in strategy share their baseline.
            var shared = string.Join(
                '\n',
                varied.Where(setting => setting.Key != OneWay.Key).Select(setting => setting.Value)
            );
            _baselines.TryAdd(shared, new($"baseline-of-{job.Name}", question.With([.. varied, OneWay]), Kept: false));
            _points.Add(new(job, new(values), _baselines.IndexOf(shared)));
        }
    }

    public override IReadOnlyList<Job> KeptJobs => _points.ConvertAll(point => point.Job);

    public static string NameOf(int point) => $"point-{point:000}";

    public override async Task<object> AnswerAsync(JobRunner runner)
    {
        var results = Array.ConvertAll(await runner.RunAsync([.. KeptJobs, .. _baselines.Values]), run => run.Result);
        var baselines = results[_points.Count..];
        var points = _points.Zip(results, (point, result) =>
            point.With(result, baselines[point.Baseline], runner.KeepsFolders)
        );
        return new Sweep([.. points], [.. results.SelectMany(result => result.Warnings).Distinct()]);
    }

    private sealed record Point(Job Job, OrderedDictionary<string, JsonNode?> Settings, int Baseline)
    {
        public SweepPoint With(RunResult result, RunResult baseline, bool inFolder) =>
            new(
                Settings,
                result.Mean,
                GainEur: baseline.Mean.FinalCostEur - result.Mean.FinalCostEur,
                baseline.Mean,
                FeederPeaks.Of(result),
                result.RunId,
                result.Digest,
                Folder: inFolder ? Job.Name : null
            );
    }
}
