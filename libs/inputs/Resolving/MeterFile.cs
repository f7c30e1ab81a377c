using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using NodaTime;
using Twin.Contracts;
using Twin.Inputs.Series;

namespace Twin.Inputs.Resolving;

/// <summary>
/// The meters of one file, as read. The runs of a comparison or a sweep share their files, so each is read only once.
/// </summary>
/// <param name="Warnings">About the file as a whole.</param>
internal sealed record MeterFile(string Format, string[] Warnings, Candidate<TimeSeries>[] Meters)
{
    private static readonly ConditionalWeakTable<InputFile, Readings> Known = [];

    /// <summary>
    /// Adds the file's warnings to the source. Each meter gets a source of its own, unless it is the only one.
    /// </summary>
    public static MeterFile Read(Source source)
    {
        var readings = Known.GetOrCreateValue(source.File);
        var file = readings.GetOrAdd((source.Zone, source.Spelling), _ => new(() => ReadAnew(source.Part()))).Value;
        source.Warnings.AddRange(file.Warnings);
        return file with
        {
            Meters = Array.ConvertAll(file.Meters, meter =>
                meter with
                {
                    Source = meter.IsOneOfMany ? meter.Source.Copy() : source,
                }
            ),
        };
    }

    private static MeterFile ReadAnew(Source source)
    {
        var file = new SeriesFile(source);
        if (file.Parts is [var only])
        {
            var series = SeriesReader.Read(file, only, source);
            var meter = new Candidate<TimeSeries>(source.Part(), only.Id, IsOneOfMany: file.Count > 1);
            return new(file.Layout.Format, [.. source.Warnings], [meter.Reading(() => series)]);
        }

        var meters = InParallel.Map(file.Parts, part =>
        {
            var own = source.Part();
            return new Candidate<TimeSeries>(own, part.Id, IsOneOfMany: true).Reading(() =>
                SeriesReader.Read(file, part, own)
            );
        });
        return new(file.Layout.Format, [.. source.Warnings], meters);
    }

    private sealed class Readings : ConcurrentDictionary<(DateTimeZone Zone, Spelling Spelling), Lazy<MeterFile>>;
}
