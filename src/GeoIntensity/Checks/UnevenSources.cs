using GeoIntensity.Checks.Measures;
using GeoIntensity.Counting;
using GeoIntensity.Messages;
using GeoIntensity.Periods;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Checks;

/// <summary>
/// Finds a source that ends early, starts late or pauses while others go on, as when one district's file is older than
/// the rest. Files that follow each other, such as one a year, are no such thing.
/// </summary>
internal sealed class UnevenSources : IRecordCheck
{
    private const double Chance = 1e-4;

    /// <summary>A source that takes over from another has rows within so many days of it.</summary>
    private const int HandoverDays = 31;

    public IEnumerable<Finding> Examine(RecordFacts record)
    {
        if (record.Schedule.SilenceIsZero || record.Pass.Sources.Length < 2)
        {
            return [];
        }

        var recording = record.Recording!;
        Source[] sources = [.. record.Pass.Sources.Select(pass => Source.Of(pass, recording)).OfType<Source>()];
        return sources.SelectMany(source => Examine(source, Array.FindAll(sources, other => other != source), recording));
    }

    private static IEnumerable<Finding> Examine(Source source, Source[] others, Recording recording)
    {
        var own = source.Days;
        var all = recording.Span;
        bool RunsAlongside(Source other) => 2 * other.Days.Overlap(own)?.Days >= Math.Min(own.Days, other.Days.Days);
        if (!others.Any(RunsAlongside))
        {
            yield break;
        }

        bool GoesOnIn(Lull lull) => others.Any(other => other.IsBusyIn(lull.Days));
        bool IsTakenOver(Lull lull) => others.Any(other => other.TakesOver(source, lull.Days));
        bool IsUneven(Lull lull) => GoesOnIn(lull) && !IsTakenOver(lull);

        var toEnd = RowSeries.Of(source.Dates, recording, all with { First = own.First });
        if (Lull.AtEnd(toEnd) is { } end && IsUneven(end) && end.IsRarerThan(Chance))
        {
            var finding = GapMessages.SourceEndsEarly(source.Name, end.Days, (long)end.Rows);
            yield return new Finding(finding) { Days = [end.Days] };
        }

        var toStart = RowSeries.Of(source.Dates, recording, all with { Last = own.Last }).Reversed();
        if (Lull.AtEnd(toStart) is { } start && IsUneven(start) && start.IsRarerThan(Chance))
        {
            var finding = GapMessages.SourceStartsLate(source.Name, start.Days, (long)start.Rows);
            yield return new Finding(finding) { Days = [start.Days] };
        }

        foreach (var (pause, _) in Outages.In(RowSeries.Of(source.Dates, recording, own)).Where(outage => IsUneven(outage.Lull)))
        {
            var finding = GapMessages.SourcePauses(source.Name, pause.Days, (long)pause.Rows, pause.WholeExpected);
            yield return new Finding(finding) { Days = [pause.Days] };
        }
    }

    /// <summary>A source's dates in the recording, the days of their bulk, and where its rows lie.</summary>
    private sealed class Source(SourceSummary pass, List<DatedRows> dates, DateSpan days)
    {
        public string Name => pass.Source.Name;

        public List<DatedRows> Dates => dates;

        public DateSpan Days => days;

        private Envelope Extent => pass.Hits.InsideExtent;

        private CoordinateSystem Crs => pass.Source.Crs;

        /// <summary>Null for a source that adds nothing to the map.</summary>
        public static Source? Of(SourceSummary pass, Recording recording)
        {
            var dates = pass.Dates.FindAll(date => date.Span.Meets(recording.Span));
            if (!dates.Exists(date => date.Kept > 0) || pass.Hits is { Inside: 0, Missed: > 0 })
            {
                return null;
            }

            var (first, last) = DateBulk.Of(dates);
            return new Source(pass, dates, Recording.SpanOf(dates[first..(last + 1)]).Overlap(recording.Span)!.Value);
        }

        /// <summary>Whether it keeps more of its own rate on these days than a lull would.</summary>
        public bool IsBusyIn(DateSpan span)
        {
            if (span.Overlap(days) is not { } shared)
            {
                return false;
            }

            double inside = dates.Where(date => date.Span.Meets(shared)).Sum(date => date.Rows);
            return inside / shared.Days > 2 * Lull.MostLeft * dates.Sum(date => date.Rows) / days.Days;
        }

        /// <summary>Whether it covers the place and days that another lacks, and did not run beside it all along.</summary>
        public bool TakesOver(Source other, DateSpan lacking)
        {
            var (first, last) = (other.Days.First.DayNumber, other.Days.Last.DayNumber);
            var near = Spans.Between(first - HandoverDays, last + HandoverDays);
            bool reachesIn = days.Meets(lacking) && days.Meets(near);
            bool ranBeside = 4 * days.Overlap(other.Days)?.Days > 3 * other.Days.Days;
            return reachesIn && !ranBeside && SharesPlaceWith(other);
        }

        private bool SharesPlaceWith(Source other) =>
            Extent.IsNull || other.Extent.IsNull || Crs != other.Crs
            || (Extent.Intersects(other.Extent)
                && 2 * Extent.Intersection(other.Extent).Area >= Math.Min(Extent.Area, other.Extent.Area));
    }
}
