using System.Globalization;
using System.Security.Cryptography;

namespace Twin.Cli.Tests.Simulation;

internal enum Fault
{
    Dropped,
    Doubled,
    Delayed,

    /// <summary>A process stands still for seconds, as in a long collection or on a busy machine.</summary>
    Paused,
    Killed,
    StoreAway,

    /// <summary>The store has committed a write, and its answer is lost.</summary>
    AnswerLost,
    DiskFull,
}

/// <summary>
/// A schedule's dice, and the log of what they decided. Each schedule has only some kinds of fault, at rates of its
/// own, since rare meetings of two kinds drown among all the others. Its faults run out, so that every story can end.
/// </summary>
internal sealed class Faults
{
    private readonly Scheduler _clock;
    private readonly Random _dice;
    private readonly Dictionary<Fault, double> _rates = [];
    private int _left;

    /// <param name="seed">Null for a schedule without faults.</param>
    public Faults(Scheduler clock, int? seed)
    {
        _clock = clock;

        // Random's first draws from neighbouring seeds are alike.
        _dice = new(BitConverter.ToInt32(SHA256.HashData(BitConverter.GetBytes(seed ?? 0))));
        _left = seed is null ? 0 : _dice.Next(4, 40);
        foreach (var kind in Enum.GetValues<Fault>())
        {
            _rates[kind] = Chance(0.6) ? _dice.NextDouble() * MostRate(kind) : 0;
        }
    }

    public List<string> Log { get; } = [];

    public List<Fault> Struck { get; } = [];

    public bool Strikes(Fault kind, string where)
    {
        if (_left == 0 || !Chance(_rates[kind]))
        {
            return false;
        }

        _left--;
        Struck.Add(kind);
        Note($"{kind}: {where}");
        return true;
    }

    public void Stop() => _left = 0;

    public bool Chance(double share) => _dice.NextDouble() < share;

    public T OneOf<T>(IReadOnlyList<T> choices) => choices[_dice.Next(choices.Count)];

    public TimeSpan UpToSeconds(double most) => TimeSpan.FromMilliseconds(1 + _dice.Next((int)(1000 * most)));

    public void Note(string what) => Log.Add(string.Create(CultureInfo.InvariantCulture, $"{_clock.Elapsed} {what}"));

    private static double MostRate(Fault kind) =>
        kind switch
        {
            Fault.Dropped => 0.05,
            Fault.Doubled or Fault.Delayed or Fault.DiskFull => 0.2,
            Fault.AnswerLost => 0.15,
            Fault.StoreAway => 0.03,
            _ => 0.01,
        };
}
