using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>
/// Solves a <see cref="JointProgram"/> from nothing, to a proved gap: what the homes' answers would save bounds how far
/// the mix is from the optimum. That suits hourly steps and linear homes, whose answers are exact and take a
/// microsecond.
/// </summary>
internal sealed class Decomposition(JointProgram program, Crew crew)
{
    /// <summary>The search ends when the mix is proved within this share of the optimum.</summary>
    private const double GapShare = 2e-3;

    private const double GapEur = 1e-7;

    /// <summary>
    /// Far from the optimum, the master leaves this share of the gap unused: the next answers would undo finer work.
    /// </summary>
    private const double UnusedShare = 0.3;

    /// <summary>A count, not a time, so that the plan is the same on every run.</summary>
    private const int MostRounds = 100;

    private readonly OfferMix _mix = new(program, crew);
    private readonly LimitPrices _prices = new();

    /// <summary>Writes each car's plan.</summary>
    public void Plan()
    {
        var master = _mix.Master;
        _mix.Open(firstOutletOfRow: _ => 0);
        var leastEur = 0.0;
        for (var round = 0; round < MostRounds; round++)
        {
            master.Solve(leastEur);
            _prices.Clear();
            for (var row = 0; row < program.Rows; row++)
            {
                _prices.Add(program.Row(row), master.PriceEurPerKwh(row));
            }

            var gapEur = _mix.Ask(_prices, isQuick: false) + master.UnusedEur(program.Cars.Count);
            if (gapEur <= GapEur + (GapShare * Math.Abs(master.PlansEur)) || (_mix.NewOffers == 0 && leastEur == 0))
            {
                break;
            }

            leastEur = _mix.NewOffers == 0 ? 0 : UnusedShare * gapEur / (program.Cars.Count + program.Rows);
        }

        master.Solve(0);
        _mix.WritePlans();
    }
}
