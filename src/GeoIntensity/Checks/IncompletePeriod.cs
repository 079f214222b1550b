using GeoIntensity.Checks.Measures;
using GeoIntensity.Counting;
using GeoIntensity.Messages;
using GeoIntensity.Periods;

namespace GeoIntensity.Checks;

/// <summary>Finds a last period that looks whole and is still filling. A true fall looks the same, so it only warns.</summary>
internal sealed class IncompletePeriod : IRecordCheck
{
    /// <summary>A period that lacks this share of its events is worth a warning.</summary>
    private const double Noticeable = 0.05;

    /// <summary>A period that lacks less than this share is complete.</summary>
    private const double Negligible = 0.02;

    /// <summary>A shorter fade in days that are left out anyway is only the hour of the export.</summary>
    private const int ShortestNoted = 7;

    public IEnumerable<Finding> Examine(RecordFacts record)
    {
        if (record.Recording is not { } recording || record.Schedule.SilenceIsZero)
        {
            yield break;
        }

        // The quiet days at the end of a period that is kept are evidence too.
        var periods = record.Counts!.Timeline.Periods;
        var span = periods[^1].Last > recording.Span.Last ? recording.Span with { Last = periods[^1].Last } : recording.Span;

        // The delay may be that of the wanted kind alone, or show only in all rows together.
        bool hasCounts = record.HasCounts;
        var ofWanted = Shortfall.Of(record.PaceOver(span, date => hasCounts ? date.Events : date.Wanted));
        var ofAll = record.IsFiltered && !hasCounts ? Shortfall.Of(record.PaceOver(span)) : ofWanted;
        if ((ofWanted ?? ofAll) is not { } shortfall)
        {
            yield break;
        }

        if (shortfall.ShareOf(periods[^1]) >= Noticeable)
        {
            int complete = periods.ToList().FindLastIndex(period => shortfall.ShareOf(period) < Negligible);
            var lastComplete = complete < 0 ? Spans.DateOf(shortfall.Days.First.DayNumber - 1L) : periods[complete].Last;
            var fall = InPeriods(shortfall, record.Counts, complete) ?? InDays(shortfall, hasCounts);
            var finding = GapMessages.StillFilling(fall, lastComplete, othersGoOn: ofAll is null);
            yield return new Finding(finding) { Days = [shortfall.Days] };
        }
        else if (shortfall.Days.Days >= ShortestNoted)
        {
            yield return new Finding(GapMessages.FillingHarmlessly(InDays(shortfall, hasCounts)));
        }
    }

    /// <summary>The last period beside the last complete one; null where the fall does not show that well in them.</summary>
    private static Sentence? InPeriods(Shortfall shortfall, EventCounts eventCounts, int complete)
    {
        var periods = eventCounts.Timeline.Periods;
        long EventsIn(Index period) => eventCounts.Groups.Sum(group => group.Totals[period]);

        bool isPlain = complete >= 0 && shortfall.Days.First <= periods[^1].First && 2 * EventsIn(^1) <= EventsIn(complete);
        return isPlain ? GapMessages.Fall(periods[^1], EventsIn(^1), periods[complete], EventsIn(complete), true) : null;
    }

    /// <summary>The shortfall's days beside as many before them.</summary>
    private static Sentence InDays(Shortfall shortfall, bool hasCounts)
    {
        var pace = shortfall.Pace;
        int start = shortfall.Start;
        int first = Math.Max(0, start - shortfall.Length);
        long rows = (long)pace.RowsIn(start, pace.Count);
        return GapMessages.Fall(shortfall.Days, rows, pace.DaysOf(first, start), (long)pace.RowsIn(first, start), hasCounts);
    }
}
