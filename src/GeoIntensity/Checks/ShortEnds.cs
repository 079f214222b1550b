using GeoIntensity.Checks.Measures;
using GeoIntensity.Messages;
using GeoIntensity.Periods;

namespace GeoIntensity.Checks;

/// <summary>
/// Finds a first or last period that is whole enough to keep, although recording plainly missed its outer days, as a
/// year whose rows end on 26 November. Those days become unrecorded.
/// </summary>
internal sealed class ShortEnds : IRecordCheck
{
    /// <summary>How unlikely it must be that the days were only quiet.</summary>
    private const double Chance = 1e-4;

    public IEnumerable<Finding> Examine(RecordFacts record)
    {
        if (record.Schedule is not { Period: { } period, SilenceIsZero: false })
        {
            yield break;
        }

        var recording = record.Recording!;
        var span = recording.Span;
        var first = period.Around(span.First, span.First);
        if (!recording.StartIsKnown && first.First < span.First && !Timeline.IsPartial(first, span))
        {
            if (Unrecorded(record.SeriesOver(span with { First = first.First }).Reversed(), isFirst: true) is { } finding)
            {
                yield return finding;
            }
        }

        var last = period.Around(span.Last, span.First);
        if (!recording.EndIsKnown && last.Last > span.Last && !Timeline.IsPartial(last, span))
        {
            if (Unrecorded(record.SeriesOver(span with { Last = last.Last }), isFirst: false) is { } finding)
            {
                yield return finding;
            }
        }
    }

    private static Finding? Unrecorded(RowSeries series, bool isFirst)
    {
        var silence = Lull.Following(series, series.StartOfSilence(series.Count), series.Count);
        if (silence.Length == 0 || !silence.IsRarerThan(Chance))
        {
            return null;
        }

        var days = silence.Days;
        var finding = PeriodMessages.EndUnrecorded(isFirst, days);
        return new Finding(finding) { Days = [days], Mend = recording => recording.Without(days) };
    }
}
