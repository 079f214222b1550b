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

    /// <summary>A shorter delay in days that are left out anyway is only the hour of the export.</summary>
    private const int ShortestNoted = 7;

    /// <summary>A holiday leaves at least this share of the usual rate. Late reports leave less of the last days.</summary>
    private const double LeftOnHolidays = 0.35;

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
        var ofWanted = Shortfall.Of(record.SeriesOver(span, date => hasCounts ? date.Events : date.Wanted));
        var ofAll = record.IsFiltered && !hasCounts ? Shortfall.Of(record.SeriesOver(span)) : ofWanted;
        if ((ofWanted ?? ofAll) is not { } shortfall)
        {
            yield break;
        }

        if (shortfall.ShareOf(periods[^1]) >= Noticeable)
        {
            int complete = periods.ToList().FindLastIndex(period => shortfall.ShareOf(period) < Negligible);
            var lastComplete = complete < 0 ? Spans.DateOf(shortfall.Days.First.DayNumber - 1L) : periods[complete].Last;
            var fall = InPeriods(shortfall, record.Counts, complete) ?? InDays(shortfall, hasCounts);
            var finding = IsHolidayDip(shortfall)
                ? GapMessages.HolidayDip(fall, lastComplete)
                : GapMessages.StillFilling(fall, lastComplete, othersGoOn: ofAll is null, MeetsHolidays(shortfall.Days));
            yield return new Finding(finding) { Days = [shortfall.Days] };
        }
        else if (shortfall.Days.Days >= ShortestNoted)
        {
            yield return new Finding(GapMessages.FillingHarmlessly(InDays(shortfall, hasCounts)));
        }
    }

    /// <summary>The days around the Christmas and New Year that are nearest to a date.</summary>
    private static DateSpan HolidaysNear(DateOnly date)
    {
        int year = Math.Clamp(date.Month <= 6 ? date.Year - 1 : date.Year, 1, DateOnly.MaxValue.Year - 1);
        return new DateSpan(new DateOnly(year, 12, 18), new DateOnly(year + 1, 1, 7));
    }

    private static bool MeetsHolidays(DateSpan days) => days.Meets(HolidaysNear(days.Last));

    /// <summary>Whether the fall lies within the holidays, and is as shallow as theirs up to its last days.</summary>
    private static bool IsHolidayDip(Shortfall shortfall)
    {
        const int LastDays = 3;
        var holidays = HolidaysNear(shortfall.Days.Last);
        var series = shortfall.Series;
        var last = series.Over(Math.Max(shortfall.Start, series.Count - series.StepsIn(LastDays)), series.Count);
        return holidays.Holds(shortfall.Days.First)
            && holidays.Holds(shortfall.Days.Last)
            && last.Rate >= LeftOnHolidays * series.Before(shortfall.Start).Rate;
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
        var series = shortfall.Series;
        int start = shortfall.Start;
        int first = Math.Max(0, start - shortfall.Length);
        long rows = (long)series.RowsIn(start, series.Count);
        return GapMessages.Fall(shortfall.Days, rows, series.DaysOf(first, start), (long)series.RowsIn(first, start), hasCounts);
    }
}
