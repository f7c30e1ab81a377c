using Twin.Kernel;

namespace Twin.Inputs.Tests;

/// <summary>Random choices that are the same in every run of a test.</summary>
internal sealed class Dice(int seed, int round)
{
    private Draws _draws = new(seed, 0, round, "test");

    public static void Rounds(int rounds, Action<Dice> check) =>
        Assert.All(Enumerable.Range(0, rounds), round => check(new(1, round)));

    public int Below(int count) => (int)(_draws.Uniform() * count);

    public T OneOf<T>(params T[] choices) => choices[Below(choices.Length)];

    public int[] Many(int count, int least, int most) =>
        [.. Enumerable.Range(0, count).Select(_ => least + Below(most - least + 1))];
}
