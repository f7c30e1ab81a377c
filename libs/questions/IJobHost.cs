using Twin.Ledger.Answers;
using Twin.Protocol;
using Twin.Reports;

namespace Twin.Questions;

/// <summary>Where a question's runs are made and kept.</summary>
internal interface IJobHost
{
    IRuns Runs { get; }

    IStories Stories { get; }

    /// <summary>How many runs to keep going at once.</summary>
    int Parallelism { get; }

    /// <summary>Makes room for the job's run. True if an earlier attempt has stored it already.</summary>
    Task<bool> PrepareAsync(Job job, string runId);

    /// <summary>The job's settings and inputs were accepted, and its run is stored.</summary>
    void Accepted(Job job);

    Task FinishedAsync(Job job, RunStory run);

    /// <summary>The question is answered, and this run is not to be kept.</summary>
    Task DiscardAsync(Job job, string runId);
}
