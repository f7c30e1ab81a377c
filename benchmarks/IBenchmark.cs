namespace Twin.Benchmarks;

/// <summary>Every class with this interface is found and run, in order of name.</summary>
internal interface IBenchmark
{
    /// <summary>What picks it on the command line.</summary>
    string Name { get; }

    Task RunAsync(Bench bench);
}
