using GeoIntensity.Messages;
using GeoIntensity.Periods;

namespace GeoIntensity.Checks;

/// <summary>
/// Finds a first or last day of recording that falls within a month or year that rows stand for. Nothing says which of
/// those rows lie inside, so the month is left out, or the run is refused where that changes what it predicts.
/// </summary>
internal sealed class SplitDates : IRecordCheck
{
    public IEnumerable<Finding> Examine(RecordFacts record)
    {
        var recording = record.Recording!;
        var (grain, span) = (recording.Grain, recording.Span);
        var period = record.Schedule.Period;

        // Weeks go by their middle day, and periods that the dates do not fit have had their warning.
        if (grain.IsDaily || (period is not null && (grain.Unit.MeanDays <= 7 || !period.IsMadeOf(grain.Unit))))
        {
            yield break;
        }

        bool IsSplit(DateSpan unit)
        {
            var dates = record.Pass.Dates.FindAll(date => unit.Holds(date.Span.Middle()));
            bool losesRows = dates.Exists(date => !date.Span.Meets(span));

            // A unit that is a whole period falls to the rule for partial periods.
            bool isLeftOutAnyway = period?.MeanDays == grain.Unit.MeanDays && Timeline.IsPartial(unit, span);
            return dates.Count > 0 && !isLeftOutAnyway && (losesRows || Timeline.IsPartial(unit, span));
        }

        var first = grain.Around(span.First);
        var last = grain.Around(span.Last);
        bool splitsFirst = recording.StartIsKnown && IsSplit(first);
        bool splitsLast = recording.EndIsKnown && IsSplit(last);
        if (!splitsFirst && !splitsLast)
        {
            yield break;
        }

        long firstDay = splitsFirst ? first.Last.DayNumber + 1L : span.First.DayNumber;
        long lastDay = splitsLast ? last.First.DayNumber - 1L : span.Last.DayNumber;
        if (firstDay > lastDay || (period is null && grain.Unit.MeanDays > 7))
        {
            throw CoarseDateMessages.WindowSplits(grain.Unit.Name, span, new DateSpan(first.First, last.Last));
        }

        var whole = Spans.Between(firstDay, lastDay);
        var finding = CoarseDateMessages.SplitLeftOut(grain.Unit.Name, whole);
        yield return new Finding(finding) { Mend = mended => mended.Within(whole) };
    }
}
