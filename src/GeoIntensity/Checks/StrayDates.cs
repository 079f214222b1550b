using GeoIntensity.Checks.Measures;
using GeoIntensity.Messages;
using GeoIntensity.Periods;

namespace GeoIntensity.Checks;

/// <summary>
/// Finds dates such as 1900-01-01 or a mistyped month: a few rows, cut off from the rest by a silence that is long in any
/// record, or that this one's rate rules out. A long trickle of rows beyond an end is such dates too.
/// </summary>
internal sealed class StrayDates : IRecordCheck
{
    /// <summary>How unlikely the silence must be. Each record has two ends, so far fewer chances than for a gap.</summary>
    private const double Chance = 1e-4;

    /// <summary>More dates or a larger share of the rows than this are a part of the record.</summary>
    private const int MostDates = 10;

    private const double MostShare = 0.1;

    /// <summary>Recording has resumed where the dates beyond the silence have this share of the usual rate.</summary>
    private const double ResumedShare = 0.25;

    /// <summary>Two rows are no sign that it has, and nor is one date after four weeks.</summary>
    private const int FewRows = 2, LongSilenceDays = 28;

    /// <summary>Rows that come at less than this share of the rate, for four weeks or more, are slips.</summary>
    private const double TrickleShare = 0.03;

    /// <summary>How unlikely such a trickle must be. It leaves out more days than a single date does.</summary>
    private const double TrickleChance = 1e-6;

    public IEnumerable<Finding> Examine(RecordFacts record)
    {
        var recording = record.Recording!;
        var dates = record.Dates;
        var (first, last) = DateBulk.Of(dates);
        var bulk = recording.Over(Recording.SpanOf(dates[first..(last + 1)])).Span;

        var near = dates.FindAll(date => date.Span.Meets(bulk));
        var grain = DateStamps.GrainOf(near, record.Schedule.Period);
        var series = RowSeries.Of(near, recording with { Grain = grain }, bulk);
        DateSpan? AtEnd(RowSeries run) => (record.Schedule.SilenceIsZero ? null : TrickleAtEnd(run)) ?? StraysAtEnd(run);
        var early = recording.StartIsKnown ? null : AtEnd(series.Reversed());
        var late = recording.EndIsKnown ? null : AtEnd(series);

        bool IsStray(DatedRows date) =>
            !date.Span.Meets(bulk) || early?.Holds(date.Span.Middle()) == true || late?.Holds(date.Span.Middle()) == true;

        var strays = dates.FindAll(IsStray);
        if (strays.Count > 0)
        {
            var kept = recording.Over(Recording.SpanOf(dates.FindAll(date => !IsStray(date))));
            string[] days = [.. strays.Select(stray => Wording.Iso(stray.Date))];
            var whole = new DateSpan(grain.Around(kept.Span.First).First, grain.Around(kept.Span.Last).Last);
            var finding = DateMessages.Strays(
                strays.Sum(stray => stray.Rows), days, whole, strays[0].Date < whole.First, strays[^1].Date > whole.Last);

            // Rows that the conditions leave out anyway are worth no warning.
            finding = strays.Exists(stray => stray.Wanted > 0) ? finding : finding with { Severity = Severity.Note };
            yield return new Finding(finding) { Mend = _ => kept };
        }
    }

    private static DateSpan? TrickleAtEnd(RowSeries series)
    {
        if (Lull.AtEnd(series) is not { } lull || lull.Days.Days < LongSilenceDays)
        {
            return null;
        }

        // The rate is the slower of the whole record's and that beside the trickle, so that a busy spell makes none.
        double expected = Math.Min(lull.Expected, series.Over(0, lull.Start).Rate * series.WeightOf(lull.Start, lull.End));
        bool isThin = lull.Rows <= TrickleShare * expected && lull.Rows <= MostShare * series.AllRows;
        return isThin && !HasResumed(lull) && lull.IsRarerThan(TrickleChance) ? lull.Days : null;
    }

    /// <summary>Whether the last days are back at the usual rate, as after a long outage.</summary>
    private static bool HasResumed(Lull lull)
    {
        var series = lull.Series;
        var last = series.Over(series.StartOfRows(series.Count), series.Count);
        return last.Rows > FewRows && last.Rate > ResumedShare * lull.Baseline.Rate;
    }

    /// <summary>The days from the first of the strays to the end; null where there are none.</summary>
    private static DateSpan? StraysAtEnd(RowSeries series)
    {
        DateSpan? strays = null;
        int start = series.StartOfSilence(series.Count) - 1;
        for (int dates = 1; dates <= MostDates && start > 0; dates++)
        {
            double rows = series.RowsIn(start, series.Count);
            var silence = Lull.Following(series, series.StartOfSilence(start), start);
            if (rows > MostShare * series.AllRows)
            {
                break;
            }

            if (silence.End > silence.Start)
            {
                bool isSlow = rows <= ResumedShare * silence.Baseline.Rate * series.WeightOf(start, series.Count);
                bool isAlone = rows <= FewRows || (dates == 1 && silence.Days.Days >= LongSilenceDays);
                bool isStray = (isSlow || (isAlone && series.StepDays == 1)) && silence.IsRarerThan(Chance);
                strays = isStray ? series.DaysOf(start, series.Count) : strays;
            }

            start = silence.Start - 1;
        }

        return strays;
    }
}
