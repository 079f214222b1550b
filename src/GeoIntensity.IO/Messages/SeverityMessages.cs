using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Messages;

/// <summary>What is said of the events' severities and weights.</summary>
internal static class SeverityMessages
{
    public static readonly OptionMention Flag = new() { Name = "--severity" };

    private static readonly DiagnosticCode Unusable =
        new("unusable-severity", "A column of severities holds no weights, or none of the values that were weighed.");

    private static readonly DiagnosticCode Unmatched = new("weight-unmatched", "A value was given a weight, but no row has it.");

    private static readonly DiagnosticCode Unweighted = new("severity-unweighted", "Some values of the severity weigh 0.");

    private static readonly DiagnosticCode Codes =
        new("severity-looks-like-codes", "The numbers that were taken as weights look like the codes of a scale.");

    private static readonly DiagnosticCode CountsAreWeights =
        new("counts-look-like-weights", "The column of counts seems to hold weights of severity.");

    private static readonly DiagnosticCode FewOfMany =
        new("few-events-of-many", "A condition keeps few events, which the others could help to forecast.");

    public static GeoIntensityException WeightsWithoutSeverity() =>
        CommonCodes.ConflictingOptions.UsageError($"`--weights` needs `--severity FIELD`.");

    public static GeoIntensityException WeightOutOfRange(string value, double limit) =>
        CommonCodes.InvalidOption.UsageError(
            $"In `--weights`, the weight of {value:quote} must be a number from 0 to {limit:N0}.");

    public static GeoIntensityException WeighedTwice(string value) =>
        CommonCodes.InvalidOption.UsageError($"`--weights` names {value:quote} twice. Give each value one weight.");

    public static GeoIntensityException NoPositiveWeight() =>
        CommonCodes.InvalidOption.UsageError($"`--weights` must give some value a weight above 0.");

    public static GeoIntensityException NotAWeight(string file, string field, Sentence cited) => Unusable.InputError(
        $"In {file}, {cited} in the column {field:quote} is no weight: a number of zero or more. " +
        $"If the column holds classes, weigh them, as in `--weights Fatal=10,Serious=3`.");

    public static GeoIntensityException NothingWeighs(string file, string field, string[] values) => Unusable.InputError(
        $"No row of {file} that is kept has a weight above 0. The column {field:quote} holds {values:list}. " +
        $"Name some of those in `--weights`.");

    public static Diagnostic NoSuchValue(string file, string field, string[] absent, string[] values, bool isOneOfSeveral)
    {
        var sentence = Sentence.Of(
            $"`--weights` names {absent:list}, which no kept row of {file} has. The column {field:quote} holds {values:list}.");
        return isOneOfSeveral ? Unmatched.Note(sentence) : Unmatched.Warning(sentence);
    }

    public static Diagnostic WeighNothing(string field, string[] values, long rows) => Unweighted.Note(
        $"{rows:#row} with {values:list} in {field:quote} weigh 0. They add no harm, but still show where events happen.");

    public static Diagnostic LookLikeCodes(string file, string field, double heaviest) => Codes.Warning(
        $"The numbers in {field:quote} of {file} are taken as weights, but the heaviest, {heaviest}, is the commonest. " +
        $"If they are codes, weigh them, as in `--weights 1=10,2=3,3=1`.");

    public static Diagnostic CountsLookLikeWeights(string file, string field, string[] values) => CountsAreWeights.Warning(
        $"The counts in {field:quote} of {file} are only ever {values}, like weights of severity. A weight of 10 would count as " +
        $"10 events. If they are weights, give `--severity {field}` in place of `--count-field`.");

    public static Diagnostic FewKept(long kept, long rows, string field, string value) => FewOfMany.Note(
        $"`--where` keeps {kept} of {rows:#row}. If the others are events of a milder kind, they show where these will happen: " +
        $"`--severity {field}` with `--weights {value}=1` uses them all, and forecasts these as harm.");
}
