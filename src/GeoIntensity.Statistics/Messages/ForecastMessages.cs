using System.Globalization;

namespace GeoIntensity.Statistics.Messages;

/// <summary>What the default method's forecast found, and how its past ranges did.</summary>
internal static class ForecastMessages
{
    private static readonly DiagnosticCode Season =
        new("season", "The forecast follows a yearly season, or the weekday, that improved past forecasts.");

    private static readonly DiagnosticCode SeasonUnknown =
        new("no-season-yet", "The record is shorter than a year, so the forecast cannot know the time of year's effect.");

    private static readonly DiagnosticCode Peak =
        new("date-peak", "A date in the predicted span has peaked every time, and the forecast expects it to again.");

    private static readonly DiagnosticCode Jump =
        new("total-jump", "The latest period's total is far from its forecast. The intervals hold the old level and the new.");

    private static readonly DiagnosticCode LocalStep =
        new("local-step", "One part of the map has several times more or fewer events than it had, as when reporting changes.");

    private static readonly DiagnosticCode TooLarge =
        new("count-too-large", "An interval would pass the largest count that a layer can hold.");

    private static readonly DiagnosticCode Short =
        new("short-track-record", "Too few earlier periods could be replayed to test the intervals.");

    private static readonly DiagnosticCode Bad =
        new("bad-track-record", "Replayed intervals held clearly less often than they should.");

    private static readonly DiagnosticCode NoDay =
        new("no-day-counts", "The choice of weekdays or dates leaves no day in the predicted span.");

    private static readonly DiagnosticCode ZoneInGap =
        new("zone-in-gap", "A zone holds unobserved cells, where the forecast has no events to go by.");

    private static DateTimeFormatInfo Names => CultureInfo.InvariantCulture.DateTimeFormat;

    public static string Months(int first, int last) =>
        first == last ? Names.GetMonthName(first) : $"{Names.GetMonthName(first)} to {Names.GetMonthName(last)}";

    public static Diagnostic YearlySeason(string peak, double peakFactor, string trough, double troughFactor, bool byMonth) =>
        Season.Note(
            $"{peak} runs at {peakFactor:0.0} times an average {(byMonth ? "month" : "period")}, "
            + $"and {trough} at {troughFactor:0.0#}. The forecast follows this season.");

    /// <summary>Weekdays count from 0 for Monday.</summary>
    public static Diagnostic WeeklySeason(int peakDay, double peakFactor, int troughDay, double troughFactor)
    {
        static string NameOf(int weekday) => Names.GetDayName((DayOfWeek)((weekday + 1) % 7));
        string peak = NameOf(peakDay);
        string trough = NameOf(troughDay);
        return Season.Note(
            $"{peak} runs at {peakFactor:0.0} times an average day, and {trough} at {troughFactor:0.0#}. "
            + $"The forecast follows the weekday.");
    }

    public static Diagnostic DatePeak(DateOnly day, double factor) => Peak.Note(
        $"The days like {day} have peaked every time, so its period is expected to run at {factor:0.0} times an ordinary one.");

    /// <summary>A fall is only noted, because the checks of the record warn of missing rows.</summary>
    public static Diagnostic TotalJumped(long events, double expected, bool rose)
    {
        var what = Sentence.Of(
            $"The latest period had {events:#event}, where about {expected:amount} were expected. One period cannot show "
            + $"whether that will last, so the intervals hold both levels.");
        return rose
            ? Jump.Warning($"{what} If its rows are repeats, leave them out with `--event-id FIELD` or `--to`.")
            : Jump.Note($"{what}");
    }

    public static Sentence Step(int cells, double before, double since, DateOnly? from, int periods)
    {
        var when = from is null ? Sentence.Of($"in the last {periods:#period}") : Sentence.Of($"since {from}");
        return $"A part of the map, in {cells:#cell}, has had {since:amount} events a period {when}, "
            + $"and had {before:amount} before.";
    }

    /// <summary>A fall is only noted, because the checks of the record warn of an area that is silent.</summary>
    public static Diagnostic Stepped(Sentence step, bool isFollowed, bool isRecent, bool rose)
    {
        var forecast = (isFollowed, isRecent) switch
        {
            (false, _) => Sentence.Of($"It is too early to expect that to last, but the intervals there hold both levels."),
            (true, true) => Sentence.Of($"The forecast there follows the new level, and its intervals hold the old one too."),
            (true, false) => Sentence.Of($"The forecast there follows the new level."),
        };
        return isRecent && rose
            ? LocalStep.Warning($"{step} {forecast} Check whether a district or a source has begun to report.")
            : LocalStep.Note($"{step} {forecast}");
    }

    public static GeoIntensityException CountTooLarge(int limit) => TooLarge.InputError(
        $"An interval would pass {limit} events, the most that a cell or zone can hold. "
        + $"Give a shorter `--horizon` or `--period`, or count in larger units.");

    public static Diagnostic NoSeasonYet() =>
        SeasonUnknown.Note($"With less than a year of events, the forecast cannot allow for the time of year.");

    public static Diagnostic ShortRecord(int replayed, int needed)
    {
        var tested = replayed == 0
            ? Sentence.Of($"No earlier forecast")
            : Sentence.Of($"Only {replayed:#earlier forecast}");
        return Short.Warning(
            $"{tested} could be replayed, and it takes {needed} to test the intervals. They assume that events go on "
            + $"much as before. A longer record or a shorter `--period` would test that.");
    }

    public static Diagnostic BadRecord(
        int periods, double nominal, double coverage, double busiestCoverage, double totalCoverage, double? zoneCoverage)
    {
        var zones = zoneCoverage is null ? Sentence.Empty : Sentence.Of($" {zoneCoverage:percent} of the zones' counts,");
        return Bad.Warning(
            $"Over the last {periods:#period}, ranges meant to hold {nominal:percent} held {coverage:percent} of the "
            + $"cells' counts, {busiestCoverage:percent} in the busiest cells,{zones} and {totalCoverage:percent} of the "
            + $"totals. They widen after misses, but may still be too narrow. Look for a change in recording, "
            + $"or give a higher `--coverage`.");
    }

    public static Diagnostic NoDayCounts() => NoDay.Warning(
        $"The predicted span has none of the chosen days, so no events are expected. "
        + $"Give a longer `--period`, or a `--horizon` that reaches one of them.");

    public static Diagnostic ZonesInGaps(int partly, int wholly)
    {
        var inPart = partly == 0
            ? Sentence.Empty
            : Sentence.Of($" In {partly:#zone} with some, the figures are for the observed part, as the total is.");
        var inFull = wholly == 0
            ? Sentence.Empty
            : Sentence.Of($" In {wholly:#zone} with no other, they are sums of the cells' estimates and bounds.");
        return ZoneInGap.Note($"The zones hold unobserved cells.{inPart}{inFull}");
    }
}
