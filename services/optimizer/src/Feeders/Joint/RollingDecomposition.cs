using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>
/// Improves the last step's mix of plans, from the last step's prices. Each row's price is held in a band around where
/// it stood, so that a mix of few plans cannot throw it far: a row may be missed at the band's edge. The band follows
/// the price, and widens while the price presses on the same edge.
/// </summary>
internal sealed class RollingDecomposition(JointProgram program, Crew crew)
{
    // These prices are shares of the program's price scale.
    private const double ColdWidth = 0.05;
    private const double WarmWidth = 0.02;
    private const double Spread = 0.01;

    /// <summary>A band is wider by this share of its own price.</summary>
    private const double WidthOfPrice = 0.1;

    private const double Widening = 2;
    private const double Narrowing = 0.7;

    /// <summary>The search ends when a round gains less for each car than this costs at the price scale.</summary>
    private const double EnoughKwhPerCar = 0.01;

    /// <summary>The master leaves out a plan that would save less than this costs.</summary>
    private const double LeastSavingKwh = 0.001;

    // Counts, not times, so that the plan is the same on every run.
    private const int MostColdRounds = 20;
    private const int MostWarmRounds = 6;

    /// <summary>The current step's limits hold whatever the plan, so its bands are so many times wider.</summary>
    private const double NowWider = 8;

    private readonly OfferMix _mix = new(program, crew);
    private Band[] _bands = [];

    /// <summary>Writes each car's plan.</summary>
    /// <param name="prices">Those to start from. They become those that it ends with.</param>
    public void Plan(LimitPrices prices)
    {
        var isCold = prices.IsEmpty;
        var bands = Buffers.Reserve(ref _bands, program.Rows);
        var leastWidth = (isCold ? ColdWidth : WarmWidth) * program.PriceScaleEurPerKwh;
        for (var row = 0; row < bands.Length; row++)
        {
            var eurPerKwh = prices.EurPerKwh(program.Row(row).Limit, program.Row(row).From);
            var width = leastWidth + (WidthOfPrice * Math.Abs(eurPerKwh));
            bands[row] = new(eurPerKwh, program.Row(row).From == program.Now ? NowWider * width : width, 0);
        }

        _mix.Open(row => program.OutletAt(row, _bands[row].EurPerKwh));
        var enoughEur = EnoughKwhPerCar * program.PriceScaleEurPerKwh * program.Cars.Count;
        var savedEur = isCold ? double.PositiveInfinity : 0;
        var mostRounds = isCold ? MostColdRounds : MostWarmRounds;
        for (var round = 0; ; round++)
        {
            var missedEur = Solve(bands, prices);
            // With no price before or after, the homes' own plans are already their answers.
            var isFree = isCold && round == 0 && prices.IsEmpty;
            if (isFree || round >= mostRounds || savedEur + missedEur <= enoughEur)
            {
                break;
            }

            savedEur = _mix.Ask(prices, isQuick: !isCold);
        }

        _mix.WritePlans();
    }

    // Moves the bands and the prices on. Returns what the missed rows cost beyond the bands' middles.
    private double Solve(Span<Band> bands, LimitPrices prices)
    {
        var master = _mix.Master;
        for (var row = 0; row < bands.Length; row++)
        {
            var band = bands[row];
            var mostEurPerKwh = program.OverloadEurPerKwh(row);
            master.HoldPrice(
                row,
                Math.Clamp(band.EurPerKwh - band.Width, -mostEurPerKwh, mostEurPerKwh),
                Math.Clamp(band.EurPerKwh + band.Width, -mostEurPerKwh, mostEurPerKwh)
            );
        }

        master.Solve(LeastSavingKwh * program.PriceScaleEurPerKwh, firstBlock: program.Cars.Count);
        var missedEur = 0.0;
        prices.Clear();
        for (var row = 0; row < bands.Length; row++)
        {
            var eurPerKwh = master.PriceEurPerKwh(row);
            var missedKwh = master.MissedKwh(row);
            missedEur += Math.Abs(missedKwh * (eurPerKwh - bands[row].EurPerKwh));
            var spread = Spread * program.PriceScaleEurPerKwh;
            var isRounding = Math.Abs(eurPerKwh) < 1e-9 * program.PriceScaleEurPerKwh;
            prices.Add(program.Row(row), isRounding ? 0 : eurPerKwh, Math.Min(spread, Math.Abs(eurPerKwh)));
            bands[row] = bands[row].MovedTo(eurPerKwh, Math.Abs(missedKwh) < 1e-6 ? 0 : Math.Sign(missedKwh));
        }

        return missedEur;
    }

    /// <param name="Width">To either side.</param>
    /// <param name="Edge">The one that the price last pressed on: 1, -1, or 0 for neither.</param>
    private readonly record struct Band(double EurPerKwh, double Width, int Edge)
    {
        public Band MovedTo(double eurPerKwh, int edge)
        {
            var keepsPressing = edge != 0 && edge != -Edge;
            return new(eurPerKwh, Width * (keepsPressing ? Widening : Narrowing), edge);
        }
    }
}
