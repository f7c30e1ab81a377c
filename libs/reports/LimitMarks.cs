using Twin.Contracts;

namespace Twin.Reports;

/// <summary>Feeders' usual limits, to draw across a chart of peaks.</summary>
internal static class LimitMarks
{
    private const int MostMarks = 4;

    public static Mark[] Of(IReadOnlyList<FeederSettings> feeders)
    {
        var importKw = feeders.Select(feeder => feeder.ImportLimitKw).OfType<double>().ToHashSet();
        var exportKw = feeders.Select(feeder => feeder.ExportLimitKw).OfType<double>().Except(importKw);
        return
        [
            .. importKw.Order().Take(MostMarks).Select(kw => new Mark($"Limit, {Phrases.Kw(kw)}", kw)),
            .. exportKw.Order().Take(MostMarks).Select(kw => new Mark($"Export limit, {Phrases.Kw(kw)}", kw)),
        ];
    }
}
