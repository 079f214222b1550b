namespace GeoIntensity.IO.Messages;

/// <summary>What is said of conditions on rows.</summary>
internal static class ConditionMessages
{
    private static readonly DiagnosticCode Idle =
        new("idle-condition", "A condition matches no row, or none in a part of the record.");

    private static readonly DiagnosticCode AsText = new("compared-as-text", "A condition orders texts letter by letter.");

    private static readonly DiagnosticCode AsNumbers =
        new("compared-as-numbers", "A condition matched a value that is the same number, but is written otherwise.");

    public static GeoIntensityException NoCondition(OptionMention condition) => CommonCodes.InvalidOption.UsageError(
        $"{condition} is not a condition. Write FIELD=VALUE, or use !=, ~, !~, >=, <=, > or <, "
        + $"and put it in quotes for the shell.");

    public static GeoIntensityException NumberInDoubt(OptionMention condition) => CommonCodes.InvalidOption.UsageError(
        $"The number in {condition} can be read in two ways. Write it with a decimal point and no thousands separator.");

    public static GeoIntensityException DateNotIso(OptionMention condition) => CommonCodes.InvalidOption.UsageError(
        $"In {condition}, write the date as a whole ISO day, such as 2024-03-31, whatever form the file has.");

    public static Diagnostic ComparesText(OptionMention condition) =>
        AsText.Note($"{condition} compares text, letter by letter.");

    public static Sentence MeetsNothing(
        string file, string field, OptionMention condition, IReadOnlyList<string> values, OptionMention? pattern) =>
        $"No row of {file} meets {Quoted(condition)}. {ValuesOf(field, values, pattern)}";

    public static Sentence ExcludesNothing(
        string file, string field, OptionMention condition, IReadOnlyList<string> values, OptionMention? pattern) =>
        $"{condition} leaves out no row of {file}. {ValuesOf(field, values, pattern)}";

    public static Diagnostic Unmet(Sentence evidence, Severity severity) => severity switch
    {
        Severity.Note => Idle.Note(evidence),
        Severity.Warning => Idle.Warning(evidence),
        _ => Idle.Error(evidence),
    };

    public static Diagnostic RenamedTo(
        string file, string field, OptionMention condition, DateOnly last, string other, OptionMention remedy) =>
        Idle.Warning(
            $"In {file}, the value of {condition} ends on {last}, about when {other:quote} first appears in "
            + $"{field:quote}. If it was renamed, the later rows are chosen wrongly: add {remedy}.");

    public static Diagnostic RenamedFrom(
        string file, string field, OptionMention condition, DateOnly first, string other, OptionMention remedy) =>
        Idle.Note(
            $"In {file}, the value of {condition} begins on {first}, about when {other:quote} last appears in "
            + $"{field:quote}. If that was its earlier name, add {remedy}.");

    public static Diagnostic NeverTogether(string file, OptionMention option, IReadOnlyList<string> conditions) =>
        Idle.Error(
            $"No row of {file} meets all of {option} {conditions:list} at once, though each is met by some. "
            + $"Drop or widen one of them.");

    public static Diagnostic NoneAtThoseTimes(string file, OptionMention[] options, bool hasConditions)
    {
        var times = options is [var only] ? Sentence.Of($"{only}") : Sentence.Of($"{options[0]} and {options[1]}");
        var kept = hasConditions ? Sentence.Of($" that meets `--where`") : Sentence.Empty;
        return Idle.Error($"No row of {file}{kept} falls within {times}. Check the times in the file, and their zone.");
    }

    public static Diagnostic MatchedAsNumber(
        string field, OptionMention condition, string other, OptionMention exact, bool too)
    {
        var matched = Sentence.Of($"{condition} compares numbers, so {other:quote} in {field:quote} matched");
        return too
            ? AsNumbers.Warning($"{matched} too. If these are different codes, give {exact} to match the text.")
            : AsNumbers.Note($"{matched}; {exact} matches the text.");
    }

    private static Sentence ValuesOf(string field, IReadOnlyList<string> values, OptionMention? pattern)
    {
        var advice = pattern is null ? Sentence.Empty : Sentence.Of($" For wildcards, give {pattern}.");
        return $"The values of {field:quote} are {values:list}.{advice}";
    }

    /// <summary>The option, with its condition as text beside it.</summary>
    private static Sentence Quoted(OptionMention given)
    {
        var condition = given.Value;
        return $"{given with { Value = null }} {condition:quote}";
    }
}
