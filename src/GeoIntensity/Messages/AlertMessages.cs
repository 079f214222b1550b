namespace GeoIntensity.Messages;

/// <summary>What a run says of its alerts, and of the rows that it keeps out of them.</summary>
internal static class AlertMessages
{
    private static readonly DiagnosticCode Current =
        new("current-alert", "The last periods held far more events than were forecast, in some place or on the whole map.");

    private static readonly DiagnosticCode TooShort =
        new("short-alert-history", "The record is too short for alerts, or for a threshold from its own history.");

    private static readonly DiagnosticCode Incident =
        new("rows-of-one-incident", "Rows that share a point and a day count as one event in alerts.");

    private static readonly DiagnosticCode Address =
        new("default-address", "So many of the latest rows share one point that they are kept out of the alerts.");

    private static readonly DiagnosticCode Backlog =
        new("one-day-rise", "A rise came on one day, as a backlog does, and is kept out of the alerts.");

    private static readonly DiagnosticCode Start =
        new("reporting-starts", "A part of the map that never had an event now has many, and is kept out of the alerts.");

    private static readonly DiagnosticCode Filling =
        new("filling-period", "The last period has days still to come, and is searched as far as it goes.");

    private static Sentence IfReal => $"If the rise is real, `--unrecorded none` lets it alert.";

    public static GeoIntensityException NeedsPeriod() => CommonCodes.ConflictingOptions.UsageError(
        $"Alerts compare the last periods with their forecasts: give `--time FIELD` and `--period P`.");

    public static GeoIntensityException OnlyForPredictions() => CommonCodes.ConflictingOptions.UsageError(
        $"`--covariate` and `--horizon` shape predictions, and have no part in alerts.");

    public static GeoIntensityException RecurrenceTooShort() =>
        CommonCodes.InvalidOption.UsageError($"`--recurrence` takes a number of periods, of at least 2.");

    public static GeoIntensityException TooFewPeriods(int needed) => TooShort.InputError(
        $"Alerts need {needed:#period} from the first event on, before the period that they judge. Give a longer record, or "
        + $"a shorter `--period`.");

    public static GeoIntensityException LastUnrecorded(DateSpan days) => TooShort.InputError(
        $"No day of the last period, {days}, is recorded, so it cannot alert. Give `--to {days.First.AddDays(-1)}`.");

    public static Diagnostic RestsOnModel(int periods) => TooShort.Note(
        $"A record of {periods:#period} is too short to set the alerts' threshold, which therefore rests mostly on the model. "
        + $"False alarms may be commoner than it says.");

    public static Diagnostic StillFilling(DateSpan days, int wholeDays) => Filling.Note(
        $"The last period, from {days}, has {days.Days} of its {wholeDays} days. It is searched as far as it goes; "
        + $"`--to {days.First.AddDays(-1)}` leaves it out.");

    public static Diagnostic Incidents(long rows, long largest, DateOnly day, double x, double y) => Incident.Note(
        $"In the periods searched, {rows:#row} repeat the point and day of another, and do not count towards an alert. The "
        + $"largest such incident has {largest:#row}, at ({x}, {y}) on {day}. `--event-id none` counts every row.");

    /// <summary>A warning only while it is new, so that a weekly job is not stopped for ever.</summary>
    public static Diagnostic DefaultAddress(long rows, DateSpan days, double x, double y, bool isNew)
    {
        Sentence sentence = $"{rows:#row} from {days} lie at one point, ({x}, {y}), as at a default address. They raise no "
            + $"alert. `--skip-location {x},{y}` leaves them out altogether. {IfReal}";
        return isNew ? Address.Warning(sentence) : Address.Note(sentence);
    }

    public static Diagnostic OneDayRise(string place, long events, double usual, DateOnly day, bool isNew)
    {
        Sentence sentence = $"{events:#event} are dated {day} ({place}), where a day has about {usual:amount}. That looks like a "
            + $"backlog entered on one day, or one storm or incident, so the day raises no alert. {IfReal}";
        return isNew ? Backlog.Warning(sentence) : Backlog.Note(sentence);
    }

    public static Diagnostic ReportingStarts(string place, int cells, long events, DateOnly first, bool isNew)
    {
        Sentence sentence = $"A part of the map that had no events, in {cells:#cell} ({place}), has had {events} since {first}. "
            + $"That looks like a district that has begun to report, so it raises no alert until it has a past. {IfReal}";
        return isNew ? Start.Warning(sentence) : Start.Note(sentence);
    }

    public static Diagnostic TooManyToScreen(long rows) => Incident.Note(
        $"With more than {rows:#row}, alerts take each row as an event of its own, and look for no default address or backlog.");

    public static Diagnostic CurrentAlert(string place, long actual, double expected, DateSpan days, string rarity, int others)
    {
        var more = others > 0 ? Sentence.Of($" and {others} more") : null;
        return Current.Note(
            $"An alert: {actual:#event} from {days} ({place}), where {expected:amount} were forecast. Chance gives a rise as "
            + $"strong {rarity:words}. 'geointensity alerts' maps it{more}.");
    }
}
