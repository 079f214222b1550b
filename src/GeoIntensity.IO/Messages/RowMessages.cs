namespace GeoIntensity.IO.Messages;

/// <summary>What is said of a file's rows as events: their counts, groups, ids and repeats.</summary>
internal static class RowMessages
{
    private static readonly DiagnosticCode Multipoints =
        new("multipoints", "Each point of a multipoint counts as an event.");

    private static readonly DiagnosticCode NegativeCount =
        new("negative-count", "A count is negative, as in a correction of earlier rows, and was left out.");

    private static readonly DiagnosticCode FractionalCount = new("fractional-count", "A count is not a whole number.");

    private static readonly DiagnosticCode CumulativeCounts =
        new("cumulative-counts", "Counts seem to be running totals, which count each event again on every later date.");

    private static readonly DiagnosticCode RepeatedRows =
        new("repeated-rows", "Several rows seem to describe one event, within a file or across files.");

    private static readonly DiagnosticCode MissingIds =
        new("missing-event-id", "Some rows have no event id, so each is an event of its own.");

    private static readonly DiagnosticCode RoundedIds =
        new("rounded-event-id", "Event ids have lost their last digits, so different events may share one.");

    private static readonly DiagnosticCode Lookalikes =
        new("lookalike-groups", "Values that look the same, but are stored differently, form one group.");

    private static readonly DiagnosticCode RoundCount =
        new("round-row-count", "A file has just as many rows as a portal gives in one page.");

    public static Diagnostic RoundRowCount(string file, long rows) => RoundCount.Note(
        $"{file} has exactly {rows:#row}, which is where many portals cut a download off. Check that it is whole.");

    public static GeoIntensityException CellsAndCoordinates() => CommonCodes.ConflictingOptions.UsageError(
        $"With `--cell-field` rows need no coordinates, so leave out `--x` and `--y`.");

    public static GeoIntensityException Refusal(Diagnostic reason) => new(reason, FailureKind.Input, null);

    public static Diagnostic SeveralPoints(long features) =>
        Multipoints.Note($"Each point of a multipoint counts as an event; features with several points: {features}.");

    public static Diagnostic NoRows(string file) =>
        TableMessages.NoUsableRows.Error($"{file} has no rows. Check the export that made it.");

    public static Diagnostic NoRowUsable(string file, Sentence place, string problem, string[] values)
    {
        var has = values.Length == 0 ? Sentence.Empty : Sentence.Of($"; it has {values:list}");
        var remedy = problem == RowProblems.UnreadableDate
            ? Sentence.Of($"Check `--time`, or give the dates' pattern, as in `--time-format dd/MM/yyyy`.")
            : Sentence.Of($"Check how it is read: `--x`, `--y`, `--time`, `--count-field` and `--delimiter` change that.");
        return TableMessages.NoUsableRows.Error(
            $"No row of {file} can be used. In {place}, for one, {problem}{has}. {remedy}");
    }

    public static Diagnostic NegativeCounts(string file, string field, long rows, Sentence first) => NegativeCount.Warning(
        $"The count in {field:quote} is negative in {rows:#row} of {file}, first {first}. Such rows are left out. "
        + $"If they correct earlier counts, those stay too high: subtract the corrections in the file. "
        + $"If they mean \"unknown\", add `--where {field}>=0`.");

    public static Diagnostic FewFractions(string file, string field, long rows, Sentence first) => FractionalCount.Warning(
        $"The count in {field:quote} is not whole in {rows:#row} of {file}, first {first}. Such rows are left out: "
        + $"mend them, or check `--decimal`.");

    public static GeoIntensityException Weights(string file, string field, long rows, Sentence first) =>
        FractionalCount.InputError(
            $"Counts must be whole, but {field:quote} has a fraction in {rows:#row} of {file}, first {first}. "
            + $"Weights and rates cannot be predicted as counts: give `--count-field` a column of whole counts, "
            + $"or leave it out to count each row once.");

    public static Diagnostic CountsAccumulate(string file, string field, double share) => CumulativeCounts.Warning(
        $"In {file}, {share:percent} of the changes in a place's {field:quote} from date to date are rises. If these are "
        + $"running totals, each event counts again on every later date: give `--count-field` each date's new events.");

    public static Diagnostic RowsWithoutId(string field, long rows) =>
        MissingIds.Note($"There is no {field:quote} in {rows:#row}; each counts as an event of its own.");

    public static GeoIntensityException IdsRounded(string file, string field, Sentence example) => RoundedIds.InputError(
        $"In {file}, the id {example} has lost its last digits, as in a spreadsheet, so different events would be taken "
        + $"for one. Export {field:quote} as text, or give `--event-id` another field.");

    public static Diagnostic GroupsJoined(string field, IReadOnlyList<string> groups) => Lookalikes.Note(
        $"Values of {field:quote} that differ only in spaces, or in how accents are stored, form one group: {groups:list}.");

    public static Sentence Repeating(Sentence place, Sentence earlier) => $"{place} repeats {earlier}";

    public static Diagnostic IdsRepeat(string file, string field, double share, Sentence example, bool matters)
    {
        var sentence = Sentence.Of(
            $"In {file}, {share:percent} of the rows have the {field:quote}, place and date of an earlier row "
            + $"({example}). Each counts as an event; add `--event-id {field}` to count each {field:quote} once, "
            + $"or `--event-id none` if they are separate events.");
        return matters ? RepeatedRows.Warning(sentence) : RepeatedRows.Note(sentence);
    }

    /// <param name="file">The file.</param>
    /// <param name="share">The share of its rows that are copies.</param>
    /// <param name="numbering">The fields in which copies differ; null where not all fields were compared.</param>
    /// <param name="example">A copy, with its original.</param>
    /// <param name="key">The fields that could serve as an id together.</param>
    /// <param name="matters">Whether it is a warning.</param>
    public static Diagnostic RowsCopied(
        string file, double share, string[]? numbering, Sentence example, string? key, bool matters)
    {
        var but = numbering switch
        {
            null => Sentence.Of($" in the fields that were read"),
            [] => Sentence.Empty,
            _ => Sentence.Of($" but for their {numbering:list}"),
        };
        var sentence = Sentence.Of(
            $"In {file}, {share:percent} of the rows are copies of an earlier row{but} ({example}). "
            + $"Each counts as an event. {CountOnce(key)}");
        return matters ? RepeatedRows.Warning(sentence) : RepeatedRows.Note(sentence);
    }

    public static Diagnostic RowsCoincide(string file, double share, Sentence example, string? key) =>
        RepeatedRows.Warning(
            $"In {file}, {share:percent} of the rows have the place and date of an earlier row ({example}). "
            + $"That is far beyond chance, as with a row for each person or vehicle. {CountOnce(key)}");

    private static Sentence CountOnce(string? key) =>
        $"Add `--event-id {key ?? "FIELD"}` to count them once, or `--event-id none` if they are separate events.";
}
