using System.Globalization;

namespace GeoIntensity.Messages;

/// <summary>What a run says of counts that are too large, and of rows that it could not count.</summary>
internal static class CountingMessages
{
    public const string BlankGroup = "(blank)";

    private const int ShortestYear = 365;

    private static readonly DiagnosticCode TooMany =
        new("too-many-counts", "There are more cells, periods, groups or events than a run can count.");

    private static readonly DiagnosticCode NoUsableRows = new("no-usable-rows", "No row can be counted.");

    private static readonly DiagnosticCode InvalidRows =
        new("invalid-rows", "Rows have no usable location, date or count. The message says why, and how many.");

    private static readonly DiagnosticCode OutsideRows = new("rows-outside", "Many rows lie outside the study area.");

    private static readonly DiagnosticCode GroupsAlike = new("groups-differ-in-case", "Groups differ only in letter case.");

    private static Sentence FewerCounts =>
        $"Use larger cells, a longer `--period`, or fewer periods with `--history` or `--from`.";

    public static GeoIntensityException TooManyFeatures(int cells, int groups, long limit) => TooMany.UsageError(
        $"{cells:#cell} × {groups:#group} is more than the limit of {limit} features. "
        + $"Use larger cells, or keep some groups with `--where`.");

    public static GeoIntensityException TooManyCounts(int cells, int periods, long limit) =>
        TooMany.UsageError($"{cells:#cell} × {periods:#period} is more than the limit of {limit} counts. {FewerCounts}");

    public static GeoIntensityException TooMuchMemory(int cells, int periods, int groups, long bytes) => TooMany.UsageError(
        $"The counts of {cells:#cell} × {periods:#period} × {groups:#group} take over {bytes / 1e9:0} GB. {FewerCounts}");

    public static GeoIntensityException TooManyGroups(int limit) => TooMany.UsageError(
        $"The `--group-by` field has more than {limit} values. Choose a field of categories, or keep some with `--where`.");

    public static GeoIntensityException CountOverflows(int limit) => TooMany.InputError(
        $"One cell holds more than {limit} events in one period. Check that `--count-field` names a count.");

    public static GeoIntensityException NamedCellsNeedGrid(string file) => CommonCodes.ConflictingOptions.UsageError(
        $"The rows of {file} name their cell, so `--cell-field` needs those cells: give `--grid`, or `--area` with `--h3`.");

    public static GeoIntensityException NoRows(string[] files) =>
        NoUsableRows.InputError($"There are no rows in {files:examples}.");

    public static GeoIntensityException AllUnobserved(string[] files) => NoUsableRows.InputError(
        $"Every event of {files:examples} in the study area lies in an unobserved cell. Check `--missing`.");

    public static GeoIntensityException NoneUsable(
        long rows, string[] files, string file, long row, string reason, Sentence remedy) => NoUsableRows.InputError(
        $"None of the {rows:#row} of {files:examples} can be used. "
        + $"The first that is not filtered out is row {row:D} of {file}: {reason.TrimEnd('.')}. {remedy}");

    public static GeoIntensityException AllFiltered(long rows, string[] files, DateSpan? periods)
    {
        var dates = periods is null ? null : Sentence.Of($" and lies in the periods used ({periods})");
        return NoUsableRows.InputError(
            $"None of the {rows:#row} of {files:examples} meets `--where`{dates}. 'geointensity info' shows sample rows.");
    }

    public static Sentence ForVagueDates(DateSpan dates)
    {
        if (dates.Days < ShortestYear)
        {
            return $"Choose a longer `--period`.";
        }

        string month = dates.First.ToString("MMMM", CultureInfo.InvariantCulture).ToLowerInvariant();
        return dates.First.Month == 1
            ? Sentence.Of($"Choose a longer `--period`: years that begin in January.")
            : Sentence.Of($"Give `--period year` and `--year-starts {month}`.");
    }

    public static Sentence ForNoDates() => $"Name the date column with `--time`.";

    public static Sentence ForUnknownCell(string cell) =>
        $"Check that `--grid` or `--h3` gives the cells that the rows name, such as {cell:quote}.";

    public static Sentence ForUnreadableRows() => $"'geointensity info' shows how the file is read.";

    /// <param name="rows">The invalid rows.</param>
    /// <param name="wanted">The rows that are not filtered.</param>
    /// <param name="byReason">The commonest reason first.</param>
    /// <param name="isMany">Whether the totals suffer.</param>
    public static Diagnostic Invalid(long rows, long wanted, IEnumerable<KeyValuePair<string, long>> byReason, bool isMany)
    {
        string[] reasons = [.. byReason.Select(reason => $"{reason.Key.TrimEnd('.')} ({Wording.Count(reason.Value, "row")})")];
        string why = string.Join("; ", reasons.Take(Wording.MostListed));
        double share = (double)rows / wanted;
        var finding = isMany
            ? InvalidRows.Warning(
                $"{share:percent} of the rows ({rows} of {wanted}) have no usable location, date or count, so the map "
                + $"understates the totals: {why:words}. `--rejects` lists them.")
            : InvalidRows.Note($"Left out {rows:#row} of {wanted} as invalid: {why:words}. `--rejects` lists them.");
        return finding with { Values = new Dictionary<string, object>(finding.Values) { ["reasons"] = reasons } };
    }

    public static Diagnostic ManyOutside(long rows, long wanted) => OutsideRows.Warning(
        $"{(double)rows / wanted:percent} of the rows ({rows} of {wanted}) lie outside the study area. "
        + $"If that is not intended, check the boundary and the coordinate systems; `--rejects` lists them.");

    public static Diagnostic DifferOnlyInCase(IEnumerable<IEnumerable<string>> sets)
    {
        string[] groups = [.. sets.Select(set => string.Join(" and ", set.Select(name => $"'{name}'")))];
        return GroupsAlike.Warning(
            $"Some groups differ only in letter case: {groups:examples}. "
            + $"They are kept apart, although `--where` takes them as one value.");
    }
}
