using Twin.Contracts;
using Twin.Kernel;
using Twin.PowerFlow;

namespace Twin.Optimizer;

/// <summary>Takes the homes of a feeder with limits through their day together.</summary>
internal sealed class FeederDispatcher
{
    private readonly ReadOnlyMemory<CarDay> _cars;
    private readonly FeederFlexibility _figures;
    private readonly FeederStep _feeder;
    private readonly JointPlanner _planner;
    private readonly Sharing _sharing;
    private readonly StepCheck _check;
    private readonly FeederReserve? _reserve;
    private readonly StepMove[] _moves;

    public FeederDispatcher(DayForecast day, FeederDay feederDay, FeederLimits limits, Crew crew)
    {
        var homes = feederDay.Homes;
        var order = day.Dispatch.Feeder;
        _cars = day.Cars.AsMemory(feederDay.First, homes.Length);
        _figures = feederDay.Figures;
        _feeder = new(day.Day.Frame, homes, limits)
        {
            Crew = crew,
            Network = order.Network is { } network ? new(ReducedNetwork.For(network), homes.Length) : null,
        };
        var hasPeaks = day
            .Dispatch.Homes.Skip(feederDay.First)
            .Take(homes.Length)
            .Any(home => day.Dispatch.Tariffs[home.Tariff].Peaks.Length > 0);
        _planner = new(_feeder, day.Dispatch.Solver, hasPeaks);
        _sharing = new(_feeder, new(_feeder, _cars, order.Foresight));
        _check = new(_feeder, _sharing);
        _reserve = homes[0].Reserve is null ? null : new(_feeder);
        _moves = new StepMove[homes.Length];
    }

    public void Dispatch()
    {
        var homes = _feeder.Homes;
        for (var step = 0; step < _feeder.Frame.Steps; step++)
        {
            WorkCancellation.ThrowIfRequested();
            var isPinned = homes[0].IsPinned(step);
            var isCutOff = homes[0].IsCutOff(step);

            // A fork plans its pinned steps too, so that it goes on from the prices and plans that its parent had.
            if (!isCutOff && (!isPinned || _planner.CarriesOver))
            {
                _planner.Plan(step);
            }

            if (isPinned || isCutOff)
            {
                Array.ForEach(homes, home => home.Apply(step, home.Fixed(step)));
                continue;
            }

            ChooseMoves();
            _reserve?.Grant(_moves);
            AddFigures(step);
            for (var home = 0; home < homes.Length; home++)
            {
                homes[home].Apply(step, _moves[home]);
            }
        }
    }

    private void ChooseMoves()
    {
        var vehicleKwh = _sharing.Share();
        var isRounded = _check.Round(vehicleKwh);
        Curtailment.Settle(_feeder, vehicleKwh, _moves);
        if (isRounded || _feeder.Network is not null)
        {
            _check.Keep(_moves);
        }
    }

    private void AddFigures(int step)
    {
        for (var home = 0; home < _moves.Length; home++)
        {
            if (_feeder.CarOf(home) is not { } car)
            {
                continue;
            }

            _figures.Add(step, car.Problem, _moves[home]);

            // A plan that the horizon cuts short does not end in a pickup.
            var endsInPickup = _cars.Span[home].StayAt(step)!.DeclaredDeparture == step + car.Problem.Count;
            if (endsInPickup && !car.Own[0].Equals(_moves[home]))
            {
                _figures.DeniedKwh[step] += car.DeniedKwh(_moves[home].VehicleKwh);
            }
        }
    }
}
