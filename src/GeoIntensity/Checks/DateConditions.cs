using GeoIntensity.Messages;
using GeoIntensity.Periods;

namespace GeoIntensity.Checks;

/// <summary>A condition on the date or the weekday narrows the recording: the days that it excludes are no zeros.</summary>
internal sealed class DateConditions : IRecordCheck
{
    public IEnumerable<Finding> Examine(RecordFacts record)
    {
        // The run counts the days that any source speaks for.
        SourceTraits[] sources = [.. record.Sources];
        var allowed = new DateSpan(sources.Min(source => source.Days.First), sources.Max(source => source.Days.Last));
        DateSpan[] skipped = [.. sources[0].SkippedDays.Where(days => sources.All(other => !other.Speaks(days)))];

        var (span, limits) = (record.Recording!.Span, record.Recording.Limits);
        if (span.Overlap(allowed) is { } narrowed && (narrowed != span || skipped.Length > 0))
        {
            var known = new DateSpan(
                allowed.First >= span.First ? narrowed.First : limits.First,
                allowed.Last <= span.Last ? narrowed.Last : limits.Last);
            yield return new Finding(DateMessages.ConditionNarrows(narrowed, skipped))
            {
                Mend = recording => recording.Without(skipped) with { Span = narrowed, Limits = known },
            };
        }

        if (Array.TrueForAll(sources, source => source.Weekdays.Count > 0))
        {
            var weekdays = sources.SelectMany(source => source.Weekdays);
            yield return new Finding(null) { Mend = recording => recording with { Days = recording.Days.OnlyOn(weekdays) } };
        }
    }
}

file static class TraitsExtensions
{
    public static bool Speaks(this SourceTraits source, DateSpan days) =>
        source.Days.Meets(days) && !source.SkippedDays.Any(skipped => skipped.Meets(days));
}
