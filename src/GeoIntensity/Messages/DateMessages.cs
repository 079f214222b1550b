namespace GeoIntensity.Messages;

/// <summary>What the checks say of the record's dates.</summary>
internal static class DateMessages
{
    private static readonly DiagnosticCode StrayDate =
        new("stray-date", "A few rows are dated far before or after all the others, and are left out.");

    private static readonly DiagnosticCode DateCondition =
        new("date-condition", "A condition on the date narrows the recording.");

    private static readonly DiagnosticCode EmptyPeriod =
        new("empty-period", "A period has no event of the wanted kind, although recording ran.");

    private static readonly DiagnosticCode HeapedDate =
        new("heaped-date", "One day has so many rows that it may be a default date.");

    public static Diagnostic Strays(long rows, string[] dates, DateSpan recording, bool areEarly, bool areLate)
    {
        var options = (areEarly, areLate) switch
        {
            (false, _) => Sentence.Of($"`--to {recording.Last}`"),
            (_, false) => Sentence.Of($"`--from {recording.First}`"),
            _ => Sentence.Of($"`--from {recording.First}` and `--to {recording.Last}`"),
        };
        return StrayDate.Warning(
            $"Left out {rows:#row} dated far from all the others ({dates:examples}), which run from {recording}. "
            + $"Confirm this with {options}, or give the true dates there if recording ran for longer.");
    }

    public static Diagnostic ConditionNarrows(DateSpan recording, DateSpan[] skippedDays)
    {
        string[] skipped = Texts(skippedDays);
        var but = skipped.Length == 0 ? null : Sentence.Of($", without {skipped:examples}");
        return DateCondition.Note(
            $"The condition on the date narrows the recording to {recording}{but}. The other days are no zeros.");
    }

    public static Diagnostic Empty(string[] periods, long usual) => EmptyPeriod.Warning(
        $"No event at all in {periods.Length:#period} ({periods:examples}), while the others hold about {usual} each. "
        + $"They count as zeros and lower the forecast; if rows are missing there, use `--unrecorded`, `--from` or `--to`.");

    public static Diagnostic Heaped(DateOnly day, long rows, long busiest, IEnumerable<DateOnly> otherDays)
    {
        string[] others = [.. otherDays.Select(Wording.Iso)];
        var alike = others.Length == 0 ? null : Sentence.Of($" The like holds for {others:examples}.");
        return HeapedDate.Warning(
            $"{rows:#row} are dated {day}, and at most {busiest} on any day within two weeks.{alike} All of them count. "
            + $"If that date stands for an unknown one, or for the day of an import, it makes a false peak: leave it out "
            + $"with `--unrecorded {day}..{day}`. `--unrecorded none` takes the record as it is.");
    }

    private static string[] Texts(IEnumerable<DateSpan> spans) => [.. spans.Select(span => span.ToString())];
}
