namespace GeoIntensity.Messages;

/// <summary>What a run says of cutting time into periods.</summary>
internal static class PeriodMessages
{
    private static readonly DiagnosticCode PartialPeriod =
        new("partial-period", "Recording covers only part of the first or last period.");

    private static readonly DiagnosticCode HistoryCut = new("history-cut", "The oldest periods are left out, as asked.");

    private static readonly DiagnosticCode NoPeriod = new("no-whole-period", "The dates leave no period to count.");

    public static GeoIntensityException NoSuchPeriod(string text) => CommonCodes.InvalidOption.UsageError(
        $"`--period` takes day, week, month, quarter, year or a number of days such as 28d, not '{text}'.");

    public static GeoIntensityException UnrecordedReversed() =>
        CommonCodes.InvalidOption.UsageError($"A span of `--unrecorded` ends before it begins.");

    public static GeoIntensityException NoDateInWindow(DateSpan dates) =>
        NoPeriod.InputError($"No event is dated within `--from` and `--to`. The dates run from {dates}.");

    public static GeoIntensityException NoDayRecorded(DateSpan dates) => NoPeriod.InputError(
        $"No day from {dates} is left to count. Check `--unrecorded` and `--weekdays`.");

    public static GeoIntensityException NoWholePeriod(DateSpan dates, string period) => NoPeriod.InputError(
        $"Recording ran from {dates}, which covers no whole period ({period}). "
        + $"Choose a shorter `--period`, or give `--from` and `--to` if it ran for longer.");

    public static Diagnostic PartialLeftOut(bool isFirst, DateSpan period, int recordedDays) => PartialPeriod.Note(
        $"The {(isFirst ? "first" : "last")} period, {period}, is left out: "
        + $"recording covers only {recordedDays} of its {period.Days} days.");

    public static Diagnostic EndUnrecorded(bool isFirst, DateSpan days)
    {
        var option = isFirst ? Sentence.Of($"`--from {days.First}`") : Sentence.Of($"`--to {days.Last}`");
        return PartialPeriod.Note(
            $"The {(isFirst ? "first" : "last")} period has no row from {days}, too long for chance, so those days "
            + $"are taken as unrecorded. If they were only quiet, give {option}.");
    }

    public static Diagnostic HistoryLeavesOut(int oldest, int periods) =>
        HistoryCut.Note($"`--history` leaves out the {oldest} oldest of {periods} periods.");
}
