using GeoIntensity.Events;
using GeoIntensity.Periods;
using GeoIntensity.Placement;

namespace GeoIntensity.Counting;

/// <summary>What a pass saw of one source.</summary>
/// <param name="Source">The source.</param>
/// <param name="Dates">The dates of all its rows, earliest first.</param>
/// <param name="Hits">Where its rows fell.</param>
internal sealed record SourceSummary(PlacedSource Source, List<DatedRows> Dates, SourceHits Hits);

/// <summary>All that one pass over the events found.</summary>
internal sealed class PassResult
{
    private readonly CountingSink[] sinks;

    public PassResult(PassCounts passCounts, IReadOnlyList<PlacedSource> sources, CountingSink[] sinks)
    {
        SourceSummary Of(PlacedSource source, int index) => new(
            source,
            DayHistogram.Merge(sinks.Select(sink => sink.Dates[index])),
            SourceHits.Sum(sinks.Select(sink => sink.Hits[index])));

        this.sinks = sinks;
        Counts = passCounts;
        Sources = [.. sources.Select(Of)];
        Dates = Sources is [var only] ? only.Dates : DayHistogram.Merge(Sources.Select(source => source.Dates));
    }

    public PassCounts Counts { get; }

    public SourceSummary[] Sources { get; }

    /// <summary>The dates of all rows, earliest first.</summary>
    public List<DatedRows> Dates { get; }

    public long Rows => sinks.Sum(sink => sink.Rows);

    public long Repeated => sinks.Sum(sink => sink.Repeated);

    public bool HasLabels => Array.Exists(sinks, sink => sink.SawLabels);

    /// <summary>A random sample of the distinct locations inside.</summary>
    public LocationSample Sample => field ??= LocationSample.Merge(sinks.Select(sink => sink.Sample));

    /// <summary>The busiest locations inside, and then mixtures of the others.</summary>
    public Spot[] BusiestLocations() => RepeatedLocations.Ranked(sinks.Select(sink => sink.Repeats));

    /// <summary>Whether dropping the unwanted periods leaves just what a pass with the timeline's bins would count.</summary>
    public bool Serves(Timeline timeline)
    {
        var (counted, wanted) = (Counts.Bins, timeline.Bins);
        bool bordersMoved = wanted.Period is { CountsFromStart: true } && counted.Origin != wanted.Origin;
        if (bordersMoved || Counts.Overflowed || Array.Exists(sinks, sink => sink.SawVagueDates))
        {
            return false;
        }

        int first = timeline.FirstNumber;
        bool IsUnwantedInKeptPeriod(DatedRows date) =>
            date.Wanted > 0
            && wanted.DayOf(date.Span) is null
            && counted.DayOf(date.Span) is { } day
            && (uint)(counted.NumberOf(day) - first) < timeline.Count;

        return !Dates.Exists(IsUnwantedInKeptPeriod);
    }
}
