using Twin.Protocol;

namespace Twin.Questions;

/// <summary>One of a question's runs.</summary>
/// <param name="Name">Unique within the question, and fit to name a folder.</param>
/// <param name="Kept">False for a run that is discarded once the question is answered.</param>
internal sealed record Job(string Name, RunRequest Request, bool Kept = true);
