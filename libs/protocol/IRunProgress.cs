using Twin.Definitions;
using Twin.Storage;

namespace Twin.Protocol;

/// <summary>Tells how far a stored run has come, for lists that have already read it.</summary>
internal interface IRunProgress
{
    Task<RunProgress> ProgressAsync(StoredRun stored, RunDefinition definition);
}
