using Twin.Contracts;
using Twin.Definitions;
using Twin.Kernel;
using Twin.PowerFlow;

namespace Twin.Ledger.Results;

/// <summary>The home whose voltage came nearest to a limit, or went furthest past one.</summary>
/// <param name="Home">Counted over the whole run.</param>
/// <param name="Load">Its name in the network's file.</param>
internal sealed record WeakestHome(int Home, string Load, double Volts, string Time);

/// <summary>The line that carried most for its rating, or where none has one, the highest current.</summary>
internal sealed record WeakestCable(string Name, double Amps, double? LoadingPct, string Time);

/// <summary>Sums up what the network service said of a feeder's steps.</summary>
internal static class NetworkFigures
{
    public static FeederFigures AddTo(FeederFigures figures, Run run, int feeder, FeederFlexibility series)
    {
        if (run.Network is not { } network || series.NetworkFaults is not { } faults)
        {
            return figures;
        }

        var hours = run.Timeline.StepHours;
        double HoursOf(NetworkFaults kind) => hours * faults.Count(sum => ((NetworkFaults)sum).HasFlag(kind));

        return figures with
        {
            MinVolts = Known(series.MinVolts).Min(),
            MaxVolts = Known(series.MaxVolts).Max(),
            VoltageViolationHours = HoursOf(NetworkFaults.Voltage),
            CableOverloadHours = HoursOf(NetworkFaults.Cable),
            TransformerOverloadHours = HoursOf(NetworkFaults.Transformer),
            UnsolvedHours = HoursOf(NetworkFaults.NoSolution),
            LossesKwh = hours * Known(series.LossesKw).Sum(),
            PeakTransformerLoadingPct = Known(series.TransformerLoadingPct).Max(),
            PeakHotSpotC = Known(series.HotSpotC).Max(),
            LossOfLifeHours = new TransformerBank(series.TransformerHeat).LifeUsedHours,
            WeakestHome = HomeOf(run, network, feeder, series),
            WeakestCable = CableOf(run, network, series),
        };
    }

    public static IEnumerable<string> Warnings(IReadOnlyList<FeederFigures> feeders)
    {
        if (feeders.Any(feeder => feeder.UnsolvedHours > 0))
        {
            yield return "In some steps the network cannot carry its loads, and the flow has no solution. They count "
                + "as voltage violations, have no voltages or losses, and their currents are too low.";
        }

        if (feeders.Any(feeder => feeder.PeakHotSpotC > ThermalModel.HotSpotLimitC))
        {
            yield return $"A transformer's hot spot passes {ThermalModel.HotSpotLimitC} °C, the usual limit in "
                + "normal service.";
        }
    }

    private static IEnumerable<double?> Known(double[]? series) =>
        (series ?? []).Where(double.IsFinite).Select(double? (number) => number);

    private static WeakestHome? HomeOf(Run run, NetworkModel network, int feeder, FeederFlexibility series)
    {
        WeakestHome? weakest = null;
        var leastMarginVolts = double.PositiveInfinity;
        void Consider(int step, double marginVolts, double volts, double load)
        {
            if (marginVolts < leastMarginVolts)
            {
                leastMarginVolts = marginVolts;
                var home = (feeder * run.Scenario.Feeder.Homes) + (int)load;
                weakest = new(home, network.Loads[(int)load].Label(), volts, Clocks.Iso(run.Timeline.StartOf(step)));
            }
        }

        for (var step = 0; step < series.MinVolts!.Length; step++)
        {
            var limits = run.Phases[run.PhaseAt(step)].Scenario.Network;
            var low = series.MinVolts[step];
            var high = series.MaxVolts![step];
            Consider(step, low - limits.MinVolts, low, series.MinVoltsHome![step]);
            Consider(step, limits.MaxVolts - high, high, series.MaxVoltsHome![step]);
        }

        return weakest;
    }

    private static WeakestCable? CableOf(Run run, NetworkModel network, FeederFlexibility series)
    {
        var isRated = Known(series.CableLoadingPct).Any();
        var measure = isRated ? series.CableLoadingPct! : series.CableAmps!;
        if (Known(measure).Max() is not { } most)
        {
            return null;
        }

        var step = Array.IndexOf(measure, most);
        return new(
            network.Lines[(int)series.Cable![step]].Name,
            series.CableAmps![step],
            isRated ? most : null,
            Clocks.Iso(run.Timeline.StartOf(step))
        );
    }
}
