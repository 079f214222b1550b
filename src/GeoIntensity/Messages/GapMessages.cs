namespace GeoIntensity.Messages;

/// <summary>What the checks say of days on which rows are missing.</summary>
internal static class GapMessages
{
    private static readonly DiagnosticCode RecordingGap =
        new("recording-gap", "Recording seems to have stopped for a time, in all files or in one.");

    private static readonly DiagnosticCode Incomplete =
        new("incomplete-period", "The last days have far fewer rows than those before, as when reports come late.");

    private static readonly DiagnosticCode Thin =
        new("thin-start", "Only a trickle of rows comes before recording really began.");

    private static readonly DiagnosticCode EndsEarly =
        new("source-ends-early", "One file's rows stop while the others go on.");

    private static readonly DiagnosticCode StartsLate =
        new("source-starts-late", "One file's rows begin long after those of the others.");

    private static readonly DiagnosticCode AreaStops =
        new("silent-area", "A part of the map has no events in the latest periods, while the rest goes on.");

    private static readonly DiagnosticCode Losses =
        new("uneven-losses", "In some periods far more rows are invalid or outside than in the others.");

    private static Sentence IfTrue => $"`--unrecorded none` takes the record as it is.";

    public static Diagnostic Silent(DateSpan[] silences, long expected)
    {
        string[] days = [.. silences.Select(span => span.ToString())];
        var options = silences.Skip(1).Aggregate(
            Unrecorded(silences[0]), (earlier, span) => Sentence.Of($"{earlier} {Unrecorded(span)}"));
        return RecordingGap.Warning(
            $"No row is dated {days}, where the days around suggest {expected}. These days are taken as unrecorded, and "
            + $"not as zeros. Confirm this with {options}; {IfTrue}");
    }

    public static Diagnostic NearlySilent(DateSpan days, long rows, long expected) => RecordingGap.Warning(
        $"The record has only {rows:#row} from {days}, where the days around suggest {expected}. They count as they are, "
        + $"which lowers the forecast. If recording failed, give {Unrecorded(days)}; {IfTrue}");

    public static Diagnostic WantedSilent(DateSpan days, long rows, long expected) => RecordingGap.Warning(
        $"The conditions match {Few(rows)} from {days}, where the days around suggest {expected} and other rows go on. "
        + $"Those days count as quiet. If the events bear another name there, add it to `--where`; if they were not "
        + $"recorded, give {Unrecorded(days)}. {IfTrue}");

    public static Diagnostic ThinStart(DateSpan days, long rows, long expected) => Thin.Warning(
        $"The record has only {rows:#row} from {days}, where the days after suggest {expected}. If recording had not begun, "
        + $"they lower the forecast: give `--from {days.Last.AddDays(1)}`. {IfTrue}");

    public static Sentence Fall(DateSpan days, long count, DateSpan daysBefore, long countBefore, bool hasCounts)
    {
        string recent = Wording.Count(count, hasCounts ? "event" : "row");
        return $"The record ends with {recent:words} ({days}), after {countBefore} ({daysBefore}).";
    }

    public static Diagnostic StillFilling(Sentence fall, DateOnly lastComplete, bool othersGoOn, bool inHolidays)
    {
        var others = othersGoOn ? Sentence.Of($" The rows that do not meet the conditions go on as before.") : null;
        var holidays = inHolidays ? Sentence.Of($" The holidays of Christmas and New Year may explain some of that.") : null;
        return Incomplete.Warning(
            $"{fall}{others}{holidays} If reports are still to come, the last period is incomplete and the forecast too low: "
            + $"give `--to {lastComplete}`. If the fall is real, {IfTrue}");
    }

    public static bool IsStillFilling(Diagnostic finding) =>
        finding.Code == Incomplete.Name && finding.Severity == Severity.Warning;

    public static Diagnostic HolidayDip(Sentence fall, DateOnly lastComplete) => Incomplete.Note(
        $"{fall} Those days are the holidays of Christmas and New Year, so the fall is taken as real. If reports are still "
        + $"to come, give `--to {lastComplete}`.");

    public static Diagnostic FillingHarmlessly(Sentence fall) =>
        Incomplete.Note($"{fall} Reports may still be to come, but the periods that are counted hardly depend on them.");

    public static Diagnostic SourceEndsEarly(string file, DateSpan days, long rows) => EndsEarly.Warning(
        $"{file} has {Few(rows)} from {days}, while the other files go on. Those days count as quiet for it, so the "
        + $"forecast is too low where its events lie. Get a newer file, or give {EndBefore(days)}; {IfTrue}");

    public static Diagnostic SourceStartsLate(string file, DateSpan days, long rows) => StartsLate.Warning(
        $"{file} has {Few(rows)} from {days}, when the other files had begun. Those days count as quiet for it, so the "
        + $"forecast may be too low where its events lie. Give `--from {days.Last.AddDays(1)}`; {IfTrue}");

    public static Diagnostic SourcePauses(string file, DateSpan days, long rows, long expected) => RecordingGap.Warning(
        $"{file} has {Few(rows)} from {days}, where its days around suggest {expected} and the other files go on. "
        + $"If its recording failed, leave those days out for all files with {Unrecorded(days)}; {IfTrue}");

    public static Diagnostic AreaSilent(string[] cells, DateSpan days, long events, long expected) => AreaStops.Warning(
        $"A part of the map, in {cells.Length:#cell} ({cells:examples}), has {events:#event} from {days}, where its earlier "
        + $"share suggests {expected}. If it has stopped reporting, the forecast is too low there: get the missing rows, or "
        + $"give {EndBefore(days)}. {IfTrue}");

    public static Diagnostic RowsLost(DateSpan days, long lost, long rows, double usualShare, bool isAtEnd) => Losses.Warning(
        $"From {days}, {lost} of {rows:#row} are invalid or outside the study area, against about {usualShare:percent} at "
        + $"other times. Those days look quieter than they were, which lowers the forecast. `--rejects` lists the rows: mend "
        + $"them, or give {(isAtEnd ? EndBefore(days) : Unrecorded(days))}.");

    private static Sentence EndBefore(DateSpan days) => $"`--to {days.First.AddDays(-1)}`";

    private static Sentence Few(long rows) => rows == 0 ? Sentence.Of($"no row") : Sentence.Of($"only {rows:#row}");

    private static Sentence Unrecorded(DateSpan days) => $"`--unrecorded {days.First}..{days.Last}`";
}
