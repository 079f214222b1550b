namespace GeoIntensity.Messages;

/// <summary>What is said of rows that repeat those of another source, or their ids.</summary>
internal static class RepeatMessages
{
    private static readonly DiagnosticCode RepeatedRows =
        new("repeated-rows", "Several rows seem to describe one event, within a file or across files.");

    private static readonly DiagnosticCode ReusedId =
        new("reused-event-id", "Rows with one event id seem to be different events, of which only the first counts.");

    public static Diagnostic SourcesOverlap(
        string file, string earlier, long rows, DateSpan? days, string[] others, Sentence remedy)
    {
        var when = days is null ? Sentence.Empty : Sentence.Of($" and date ({days})");
        var more = others.Length == 0 ? Sentence.Empty : Sentence.Of($" Other files overlap too: {others:examples}.");
        return RepeatedRows.Warning(
            $"About {rows:#row} of {file} repeat rows of {earlier} in place{when}, so those events count twice."
            + $"{more} {remedy}");
    }

    public static Sentence NameTheId(string? field)
    {
        var option = field is null
            ? Sentence.Of($"name the events' id with `--event-id FIELD`")
            : Sentence.Of($"add `--event-id {field}`");
        return $"Leave one file out, or {option}.";
    }

    public static Sentence IdsDiffer() => $"Their ids differ: check `--event-id`, or leave one file out.";

    public static Diagnostic IdsReused(string file, long rows, long repeats, string example) => ReusedId.Warning(
        $"Of the {repeats:#row} of {file} left out as repeats, {rows} differ in date or place from the first row with "
        + $"their id, such as {example:quote}. If the ids start again in each file or year, events are lost: "
        + $"give `--event-id` a field that names one event, or leave it out.");
}
