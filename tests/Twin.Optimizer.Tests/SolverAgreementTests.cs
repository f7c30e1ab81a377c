using System.Text.Json;
using Twin.Benchmarks;
using Twin.Contracts;
using Twin.Scenarios;

namespace Twin.Optimizer.Tests;

public sealed class SolverAgreementTests
{
    [Theory]
    [MemberData(nameof(Plans.Solvers), MemberType = typeof(Plans))]
    public void Every_reference_stay_has_its_expected_objective_and_shortfall(string solver)
    {
        var lines = File.ReadAllLines(Checkout.Shared("cases/stays.jsonl"));
        Assert.NotEmpty(lines);
        Assert.All(lines, line =>
        {
            var json = JsonElement.Parse(line);
            var plan = Plans.Checked(StayReader.Read(json, []), solver);
            Assert.Equal(json.GetProperty("expected").GetProperty("objectiveEur").GetDouble(), plan.ObjectiveEur, 1e-4);
            Assert.Equal(json.GetProperty("expected").GetProperty("shortfallKwh").GetDouble(), plan.ShortfallKwh, 1e-3);
        });
    }

    [Fact]
    public void The_solvers_agree_on_a_thousand_random_stays() =>
        Assert.All(Enumerable.Range(0, 1000), seed => Agree(RandomStays.Of(seed)));

    [Fact]
    public void The_solvers_agree_on_stays_that_no_real_tariff_makes() =>
        Assert.All(Enumerable.Range(1000, 2000), seed => Agree(RandomStays.Of(seed, RandomStays.Kind.Wild)));

    [Fact]
    public void The_solvers_agree_on_long_non_convex_stays() => Assert.All(Enumerable.Range(0, 60), seed =>
        {
            var stay = RandomStays.TwoDaysNonConvex(seed);
            Agree(seed < 2 ? stay : stay with { LoadKwh = stay.LoadKwh[..56], ReserveFromStep = 28 });
        });

    private static void Agree(StayToPlan stay) =>
        Assert.Equal(
            Plans.Checked(stay with { Solver = PlanningSolver.OrTools }).ObjectiveEur,
            Plans.Checked(stay).ObjectiveEur,
            1e-4
        );
}
