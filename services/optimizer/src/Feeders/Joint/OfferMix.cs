using Twin.Kernel;

namespace Twin.Optimizer;

/// <summary>
/// The two halves of a Dantzig–Wolfe decomposition of a <see cref="JointProgram"/>: the master, which mixes the plans
/// that the homes have offered and prices each row, and the homes, which answer those prices with their best plans.
/// </summary>
internal sealed class OfferMix(JointProgram program, Crew crew)
{
    private double[] _values = [];

    public MasterProgram Master { get; } = new();

    /// <summary>How many of the last answers saved anything.</summary>
    public int NewOffers { get; private set; }

    /// <summary>Starts from each car's first offer, and from one of each row's outlets.</summary>
    public void Open(Func<int, int> firstOutletOfRow)
    {
        Master.Open(program.Rows, program.Cars.Count + program.Rows, program.OverloadEurPerKwh);
        for (var i = 0; i < program.Cars.Count; i++)
        {
            var car = program.Cars[i];
            if (car.Offers.Count == 0)
            {
                car.Offers.Add(car.Problem, car.Own);
            }

            for (var index = 0; index < car.Offers.Count; index++)
            {
                var offer = car.Offers[index];
                offer.Column = Master.Add(i, offer.Eur, 0, ValuesOf(car, offer));
            }
        }

        for (var row = 0; row < program.Rows; row++)
        {
            var outlets = program.Outlets(row);
            var first = firstOutletOfRow(row);
            for (var turn = 0; turn < outlets.Length; turn++)
            {
                var outlet = outlets[(first + turn) % outlets.Length];
                Master.Add(program.Cars.Count + row, outlet.Eur, row, [-outlet.NetKwh]);
            }
        }

        Master.Start();
    }

    /// <summary>
    /// Adds the answers that save anything at the master's prices, and returns what they save together.
    /// </summary>
    public double Ask(LimitPrices prices, bool isQuick)
    {
        WorkCancellation.ThrowIfRequested();
        crew.ForEach(program.Cars, car =>
        {
            car.Answer(prices, program.Now, isQuick, car.Offers.Next.Resize(car.Problem.Count));
            car.Offers.Next.Appraise(car.Problem);
        });

        var savedEur = 0.0;
        NewOffers = 0;
        for (var i = 0; i < program.Cars.Count; i++)
        {
            var car = program.Cars[i];
            var offer = car.Offers.Next;
            var values = ValuesOf(car, offer);
            var eur = Math.Max(0, Master.SavedEur(i, offer.Eur, values));
            if (eur > MasterProgram.TieEur)
            {
                offer.Column = Master.Add(i, offer.Eur, 0, values);
                car.Offers.KeepNext();
                NewOffers++;
            }

            savedEur += eur;
        }

        return savedEur;
    }

    /// <summary>Writes each car's plan.</summary>
    public void WritePlans()
    {
        var shares = Master.Shares();
        foreach (var car in program.Cars)
        {
            for (var index = 0; index < car.Offers.Count; index++)
            {
                car.Offers[index].Share = shares[car.Offers[index].Column];
            }

            car.Offers.Mix(car.Plan);
        }
    }

    // Up to the last row that the stay reaches.
    private Span<double> ValuesOf(PluggedCar car, Offer offer)
    {
        var steps = car.Problem.Steps;
        var moves = offer.Moves;
        var values = Buffers.Reserve(ref _values, program.Rows);
        var count = 0;
        for (; count < values.Length && program.Row(count).From - program.Now < steps.Length; count++)
        {
            var row = program.Row(count);
            var netKwh = 0.0;
            for (var t = row.From - program.Now; t < Math.Min(steps.Length, row.To - program.Now); t++)
            {
                netKwh += steps[t].NetKwh(moves[t]);
            }

            values[count] = row.WeightOf(car.Home) * netKwh;
        }

        return values[..count];
    }
}
