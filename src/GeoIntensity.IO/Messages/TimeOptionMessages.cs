namespace GeoIntensity.IO.Messages;

/// <summary>What is wrong with the options that say how to read dates and times.</summary>
internal static class TimeOptionMessages
{
    private static readonly DiagnosticCode TimesOfDay =
        new("times-of-day", "The busiest hours were taken from a column that was not named, or could not be told.");

    public static Diagnostic HoursTakenFrom(string field) =>
        TimesOfDay.Note($"Took the times of day from the column {field:quote}; `--time DATE,TIME` names another.");

    public static Diagnostic HoursAreUtc(string field) =>
        TimesOfDay.Note(
            $"The times in {field:quote} are in UTC, so no busiest hours are given. Give `--time-zone ZONE` for them.");

    public static GeoIntensityException ShiftAndHours() => CommonCodes.ConflictingOptions.UsageError(
        $"`--shift` gives both the days and the hours, so it cannot go with `--hours` or `--weekdays`.");

    public static GeoIntensityException NoHourRange(string given) => CommonCodes.InvalidOption.UsageError(
        $"`--hours` takes two different hours from 0 to 24, such as 22-6 or 7:30-9, not {given:quote}.");

    public static GeoIntensityException NoDatePattern(string given) => CommonCodes.InvalidOption.UsageError(
        $"`--time-format` {given:quote} is not a date pattern with a year. Give one such as dd/MM/yyyy, MM/dd/yyyy or "
        + $"%d.%m.%Y; or excel, epoch, epoch-ms, utc, swapped or as-written.");

    public static GeoIntensityException NoSuchMonth(int given) =>
        CommonCodes.InvalidOption.UsageError($"`--year-starts` takes a month from 1 to 12, not {given}.");

    public static GeoIntensityException NoSuchZone(string given, string? meant)
    {
        var hint = meant is null ? Sentence.Empty : Sentence.Of($" Did you mean `--time-zone {meant}`?");
        return CommonCodes.InvalidOption.UsageError(
            $"`--time-zone` takes an IANA name such as America/Chicago, Europe/London or UTC, not {given:quote}.{hint}");
    }

    public static GeoIntensityException WrongTimeColumns() => CommonCodes.InvalidOption.UsageError(
        $"`--time` takes one date column; a date and a time of day; a year and its month, week or quarter; "
        + $"or year, month, day and perhaps the time of day.");

    public static GeoIntensityException PartWithoutSecondColumn() => CommonCodes.ConflictingOptions.UsageError(
        $"`--time-part` says what a second column holds, but `--time` names only one.");

    public static GeoIntensityException NeedsTime(OptionMention option) =>
        CommonCodes.ConflictingOptions.UsageError($"{option} needs `--time FIELD`.");
}
