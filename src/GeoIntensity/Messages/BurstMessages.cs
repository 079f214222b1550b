namespace GeoIntensity.Messages;

/// <summary>What a run says of a burst: far more events in one cell and period than its forecast allows.</summary>
internal static class BurstMessages
{
    private static readonly DiagnosticCode Code =
        new("burst", "One cell had far more events in one period than could be expected. The rest of the map ignores them.");

    public static Sentence Burst(int events, double usual, string cell, string? place, DateSpan period)
    {
        var name = place is null ? Sentence.Empty : Sentence.Of($" ({place})");
        return $"Cell {cell}{name} had a burst of {events:#event} in {period}, where about {usual:amount} were to be expected";
    }

    /// <summary>Only the latest period's is a warning, since it still shapes the forecast there.</summary>
    public static Diagnostic Found(Sentence burst, DateOnly? day, long? eventsThatDay, bool isLatest)
    {
        var peak = day is null ? Sentence.Empty : Sentence.Of($"; {eventsThatDay} came on {day}");
        return isLatest
            ? Code.Warning(
                $"{burst}{peak}. The burst is kept from lifting the rest of the map, but the intervals there and of the "
                + $"total allow for its coming again. If its rows are repeats or a default address, "
                + $"leave them out with `--event-id FIELD` or `--where`.")
            : Code.Note($"{burst}{peak}. It is kept from lifting the rest of the map.");
    }
}
