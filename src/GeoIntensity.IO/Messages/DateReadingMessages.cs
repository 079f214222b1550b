using System.Globalization;

namespace GeoIntensity.IO.Messages;

/// <summary>What is said of how a column's dates and times are read.</summary>
internal static class DateReadingMessages
{
    private static readonly DiagnosticCode DateForm =
        new("date-form", "The form of a column's dates or times was settled from its values.");

    private static readonly DiagnosticCode AmbiguousDate =
        new("ambiguous-date", "A date can be read in two ways, and nothing in its column settles it.");

    private static readonly DiagnosticCode MixedOrder =
        new("mixed-date-order", "Day and month have changed places in a part of a column.");

    private static readonly DiagnosticCode SecondColumn =
        new("second-time-column", "The second time column was taken for a month, a week, a quarter or a time of day.");

    private static readonly DiagnosticCode EraYear = new("era-years", "Years of another era were made Gregorian.");

    private static readonly DiagnosticCode FiscalYears =
        new("fiscal-years", "A column names years that need not begin in January.");

    private static readonly DiagnosticCode NoTime =
        new("no-time-of-day", "A part of the day was asked for, but the column has only days.");

    private static readonly DiagnosticCode UtcDays =
        new("utc-days", "Times are stored in UTC, so events may fall on other days and hours than they did locally.");

    private static readonly DiagnosticCode DoubtfulTimes =
        new("doubtful-times", "Hours were chosen, but many times of day seem to be stand-ins, or to lack AM and PM.");

    private static readonly DiagnosticCode UnusedZone =
        new("time-zone-unused", "A time zone was given, but no time in the file says which zone it is in.");

    public static Diagnostic NumbersAreDates(string field, string form, double example, DateOnly? day)
    {
        var meaning = day is null ? Sentence.Empty : Sentence.Of($": {example:0.#####} is {day}");
        return DateForm.Note($"The numbers in {field:quote} are read as {form}{meaning}.");
    }

    public static Diagnostic NumbersAreTimes(string field, string form) =>
        DateForm.Note($"The numbers in {field:quote} are read as {form}.");

    public static Diagnostic TwoDigitYears(string field) =>
        DateForm.Note($"Two-digit years in {field:quote} are read as 1969 to 2068.");

    public static Diagnostic OrderShown(string field, string first, Sentence proof) =>
        DateForm.Note($"Dates in {field:quote} have the {first} first, as {proof} shows.");

    public static Diagnostic DotsPutDayFirst(string field, Sentence example) => DateForm.Note(
        $"Dates in {field:quote}, such as {example}, are read with the day first, as is usual with dots; "
        + $"`--time-format` overrides this.");

    public static GeoIntensityException OrderOpen(string file, string field, Sentence example) => AmbiguousDate.InputError(
        $"In {file}, {example} in the column {field:quote} could have the day or the month first, and no date there "
        + $"settles it. Add `--time-format dd/MM/yyyy` or `--time-format MM/dd/yyyy`.");

    public static GeoIntensityException YearPlaceOpen(string file, string field, Sentence example) =>
        AmbiguousDate.InputError(
            $"In {file}, {example} in the column {field:quote} could begin or end with its year. "
            + $"Add `--time-format yy/MM/dd`, dd/MM/yy or MM/dd/yy.");

    public static GeoIntensityException EraOpen(string file, string field, Sentence example) => AmbiguousDate.InputError(
        $"In {file}, {example} in the column {field:quote} does not say which era its year counts in. Write the era "
        + $"before it, as in 令和5年 or 民國99年, or add `--time-format yy/MM/dd` if it is short for a Western year.");

    public static GeoIntensityException TwoOrders(
        string file, string field, Sentence proof, string first, Sentence contrary, string other) => MixedOrder.InputError(
        $"In {file}, the column {field:quote} mixes two orders: {proof} has the {first} first, and {contrary} the {other}. "
        + $"Mend the dates, or add `--time-format dd/MM/yyyy` or MM/dd/yyyy to count those that do not fit as invalid.");

    public static Diagnostic SwapMended(
        string file, string field, long rows, Sentence example, DateOnly meant, Sentence text) =>
        MixedOrder.Warning(
            $"{HalfConverted(file, field, example, text)} Day and month were changed back in {rows:#row}, so the first "
            + $"of these is {meant}. `--time-format swapped` confirms that, and `--time-format as-written` undoes it.");

    public static GeoIntensityException SwapFound(string file, string field, Sentence example, Sentence text) =>
        MixedOrder.InputError(
            $"{HalfConverted(file, field, example, text)} Add `--time-format swapped` to change day and month back, "
            + $"or `--time-format as-written` if the dates are right.");

    public static Diagnostic SwapSuspected(string file, string field, DateOnly written, Sentence place, DateOnly meant) =>
        MixedOrder.Warning(
            $"In {file}, day and month seem to have changed places in {field:quote} wherever both are 12 or less: "
            + $"{written} ({place}) fits the other dates better as {meant}. If that holds for the whole "
            + $"column, `--time-format swapped` changes them back. Add `--time-format as-written` if they are right.");

    public static Diagnostic PartlySwapped(
        string file, string field, DateOnly written, Sentence place, DateOnly meant, Sentence until) =>
        MixedOrder.Warning(
            $"In a part of {file}, day and month seem to have changed places in {field:quote}: {written} ({place}) fits "
            + $"the rows around it only as {meant}, and so on until about {until}. Other dates fit as they are, so mend "
            + $"those rows in the file, or add `--time-format as-written` if they are right.");

    public static Diagnostic StandInTime(string file, string field, double share, TimeOnly time, bool isKept)
    {
        var clock = time.ToString("HH:mm", CultureInfo.InvariantCulture);
        var harm = isKept ? "keeps them all, and the map is too high" : "leaves them all out, and the map is too low";
        return DoubtfulTimes.Warning(
            $"In {file}, {share:percent} of the times in {field:quote} are exactly {clock}. If that stands for "
            + $"\"unknown\", `--hours` {harm:words}. Check which dates have true times, and keep to those with `--where`.");
    }

    public static Diagnostic HalfDayClock(string file, string field) => DoubtfulTimes.Warning(
        $"Every time in {field:quote} of {file} is from 1:00 to 12:59, so they seem to have lost their AM and PM, and "
        + $"`--hours` cannot tell morning from evening. Export the times again, with 24 hours.");

    public static Diagnostic MayBeUtc(string field, int quietHour, string zone) => UtcDays.Note(
        $"Times in {field:quote} are taken as local, but are rarest around {quietHour:D}:00, which is night here only if "
        + $"they are in UTC. If they are, add `--time-format utc` and the local zone, such as `--time-zone {zone}`.");

    public static Diagnostic SecondColumnTaken(string field, string part) =>
        SecondColumn.Note($"The column {field:quote} is read as the {part}; `--time-part` overrides this.");

    public static Diagnostic EraYears(string field, string era, int written, int year) =>
        EraYear.Note($"Years in {field:quote} are read in {era}: {written:D} is {year:D}.");

    public static Diagnostic NamedEras(string field) =>
        EraYear.Note($"Years in {field:quote} are counted from the eras that they name.");

    public static Diagnostic YearsBeginIn(string field, int firstMonth, bool namedByEnd)
    {
        var month = CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName(firstMonth);
        var end = namedByEnd ? "ends" : "begins";
        return FiscalYears.Note(
            $"Each year in {field:quote} runs from {month}, and is named by the year in which it {end:words}.");
    }

    public static Diagnostic YearsWithoutStart(string file, string field) => FiscalYears.Warning(
        $"The column {field:quote} of {file} names fiscal years, which are read as if they began in January. "
        + $"Give their first month, as in `--year-starts april`.");

    public static GeoIntensityException NoTimeOfDay(string file, string field, string? both) => NoTime.InputError(
        $"The column {field:quote} of {file} has no times of day. If another column has, name both, as in "
        + $"`--time {both ?? "DATE,TIME"}`.");

    public static Diagnostic TimeColumnTaken(string dates, string field) => SecondColumn.Note(
        $"The column {dates:quote} has no times of day, so `--hours` goes by {field:quote}; "
        + $"`--time DATE,TIME` names another.");

    public static Diagnostic DaysAreUtc(string field) =>
        UtcDays.Note($"Times in {field:quote} are in UTC, so their days are UTC days; `--time-zone` names the local zone.");

    public static Diagnostic LocalMarkedUtc(string field) => UtcDays.Note(
        $"Times in {field:quote} are marked as UTC, but their quiet hours fall at night only as they are written, so they "
        + $"seem to be local. They are kept as written; if they are truly in UTC, add `--time-zone ZONE`.");

    /// <param name="file">The file.</param>
    /// <param name="field">Its column of times.</param>
    /// <param name="share">The share of the rows that the sun puts on another day; null where that is unknown.</param>
    /// <param name="zones">The nearest zones, if the place is known.</param>
    public static Diagnostic DaysAreNotLocal(string file, string field, double? share, string[] zones)
    {
        var harm = share is null
            ? Sentence.Of($"their days and hours may not be the local ones")
            : Sentence.Of($"about {share:percent} of the events fall on another day than they did locally");
        var remedy = zones is [var zone, var second, var third]
            ? Sentence.Of($"(such as `--time-zone {zone}`, {second} or {third})")
            : Sentence.Of($"with `--time-zone ZONE`");
        return UtcDays.Warning(
            $"Times in {field:quote} of {file} are in UTC, so {harm}. Name the local zone {remedy}, "
            + $"or give `--time-zone UTC` to keep them as they are.");
    }

    public static Diagnostic MidnightsMoved(string file, string field, string zone) => UtcDays.Warning(
        $"Every time in {field:quote} of {file} is midnight in UTC, as when plain days are stored as instants. "
        + $"`--time-zone {zone}` puts each on the day before; leave it out if they are plain days.");

    public static Diagnostic ZoneUnused(string field) => UnusedZone.Note(
        $"Times in {field:quote} have no offset, so they are taken as local and `--time-zone` changes nothing. "
        + $"If they are in UTC, add `--time-format utc`.");

    private static Sentence HalfConverted(string file, string field, Sentence example, Sentence text) =>
        $"In {file}, a spreadsheet seems to have read {field:quote} in the wrong order: no converted date, "
        + $"such as {example}, has a day past the 12th, and every date left as text, such as {text}, has one.";
}
