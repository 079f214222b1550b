using GeoIntensity.Checks.Measures;
using GeoIntensity.Messages;
using GeoIntensity.Periods;

namespace GeoIntensity.Checks;

/// <summary>Finds a last period that looks whole and is still filling. A true fall can look the same, so it only warns.</summary>
internal sealed class IncompletePeriod : IRecordCheck
{
    /// <summary>How unlikely a nearly empty end must be.</summary>
    private const double Chance = 1e-4;

    /// <summary>A period that lacks this share of its events is worth a warning.</summary>
    private const double Noticeable = 0.05;

    /// <summary>A period that lacks less than this share is complete.</summary>
    private const double Negligible = 0.02;

    /// <summary>A shorter fade in days that are left out anyway is only the hour of the export.</summary>
    private const int ShortestNoted = 7;

    public IEnumerable<Finding> Examine(Evidence record)
    {
        if (record.Recording is not { } recording || record.Schedule.SilenceIsZero)
        {
            yield break;
        }

        // The quiet days at the end of a period that is kept are evidence too.
        var periods = record.Census!.Timeline.Periods;
        var span = recording.Span with { Last = periods[^1].Last > recording.Span.Last ? periods[^1].Last : recording.Span.Last };

        // The delay may be that of the wanted kind alone, or show only in all rows together.
        bool hasCounts = record.Sources.Any(source => source.HasCounts);
        bool isFiltered = record.Tally.Dates.Exists(date => date.Wanted < date.Rows);
        var shortfall = Shortfall.Of(record.PaceOver(span, date => hasCounts ? date.Events : date.Wanted))
            ?? (isFiltered && !hasCounts ? Shortfall.Of(record.PaceOver(span)) : null);
        if (shortfall is null)
        {
            yield break;
        }

        var fall = shortfall.Describe(hasCounts);
        if (shortfall.ShareOf(periods[^1]) >= Noticeable)
        {
            var complete = periods.Where(period => shortfall.ShareOf(period) < Negligible).Select(period => period.Last);
            var dayBefore = Spans.DateOf(shortfall.Days.First.DayNumber - 1L);
            yield return new Finding(GapMessages.StillFilling(fall, complete.DefaultIfEmpty(dayBefore).Last()));
        }
        else if (shortfall.Days.Days >= ShortestNoted)
        {
            yield return new Finding(GapMessages.FillingHarmlessly(fall));
        }
    }

    /// <summary>The last steps of a record, and the share of its rows that each has, counted from the end.</summary>
    private sealed record Shortfall(Pace Pace, int Length, Func<int, double> ShareAt)
    {
        public DateSpan Days => Pace.DaysOf(Pace.Count - Length, Pace.Count);

        public static Shortfall? Of(Pace pace)
        {
            var lull = Lull.AtEnd(pace) is { } end && end.IsBeyond(Chance) ? end : null;
            var fade = Fade.Of(pace);

            // The nearly empty days at the end of a fade are only its last part.
            if (lull is not null && !(fade?.Length > lull.End - lull.Start && !IsAbrupt(lull)))
            {
                return new Shortfall(pace, lull.End - lull.Start, _ => lull.Rows / lull.Expected);
            }

            return fade is null ? null : new Shortfall(pace, fade.Length, fade.ShareAt);
        }

        /// <summary>The share of a period's events that are missing.</summary>
        public double ShareOf(DateSpan period)
        {
            double lostDays = 0;
            for (int fromEnd = 1; fromEnd <= Length && period.Meets(Days); fromEnd++)
            {
                var step = Pace.DaysOf(Pace.Count - fromEnd, Pace.Count - fromEnd + 1);
                bool isRecorded = Pace.Weights[^fromEnd] > 0;
                lostDays += isRecorded ? (step.Overlap(period)?.Days ?? 0) * (1 - ShareAt(fromEnd)) : 0;
            }

            return lostDays / period.Days;
        }

        /// <summary>Beside the steps just before, in figures that occurred.</summary>
        public Sentence Describe(bool hasCounts)
        {
            int start = Pace.Count - Length;
            int first = Math.Max(0, start - Length);
            return GapMessages.Fall(
                Days, (long)Pace.RowsIn(start, Pace.Count), Pace.DaysOf(first, start), (long)Pace.RowsIn(first, start), hasCounts);
        }

        /// <summary>Whether the last few steps before a lull still had most of the usual pace.</summary>
        private static bool IsAbrupt(Lull lull)
        {
            const double Most = 0.8;
            int first = Math.Max(0, lull.Start - Math.Max(lull.Pace.StepsIn(3), lull.Pace.StepsFor(20)));
            return lull.Pace.RowsIn(first, lull.Start) >= Most * lull.Beside.Rate * lull.Pace.WeightOf(first, lull.Start);
        }
    }
}
