using GeoIntensity.Statistics;
using static System.FormattableString;

namespace GeoIntensity.Messages;

/// <summary>The one wording of what an impact shows, and what it does not.</summary>
/// <param name="noun">The events, in the plural.</param>
/// <param name="coverage">That of the ranges.</param>
/// <param name="place">What the treated place is called.</param>
/// <param name="treated">Its estimate.</param>
internal sealed class ImpactWords(string noun, double coverage, string place, ImpactEstimate treated)
{
    private const string NoProof =
        "This is an association, and does not prove a cause: "
        + "anything else that changed there at the same time would look the same.";

    public static string Assurance(double coverage) =>
        $"Where nothing was done, such a range holds the actual count about {Wording.Nominal(coverage)} of the time, so "
        + $"the other cases show an effect by chance alone. {NoProof}";

    /// <summary>The days that were counted, as the start of a sentence.</summary>
    public static string Counted(DateSpan after, IReadOnlyList<DateSpan> unrecorded, bool hasOwnDates)
    {
        static string Days(DateSpan span) => $"{Wording.Iso(span.First)} to {Wording.Iso(span.Last)}";
        string span = hasOwnDates ? $"From each site's own date to {Wording.Iso(after.Last)}" : $"From {Days(after)}";
        return unrecorded.Count == 0 ? span : $"{span}, without the unrecorded {Wording.Examples([.. unrecorded.Select(Days)])},";
    }

    /// <summary>The sum of the events' weights. The ratio's range is null where it is too wide to tell anything.</summary>
    public static string OfHarm(double actual, double expected, (double Low, double High)? ratios)
    {
        static string Less(double ratio) => Change(ratio).Replace("fewer", "less", StringComparison.Ordinal);
        string seen = $"Weighted by severity, the harm was {Wording.Amount(actual)} against about {Wording.Amount(expected)}";
        return ratios switch
        {
            null => $"{seen}, of which nothing can be told.",
            ( <= 1 and var low, >= 1 and var high) => $"{seen}, which is no clear change ({Less(low)} to {Less(high)}).",
            var (low, high) => $"{seen}, which is {Less(actual / expected)} ({Less(low)} to {Less(high)}).",
        };
    }

    public string Verdict(string counted, ImpactEstimate? ring, ImpactEstimate? together, string? harm)
    {
        string range = $"{Wording.Nominal(coverage)} range";
        string finding = treated switch
        {
            { IsInconclusive: true } => $"Nothing can be told of {place}: the {noun} are too few or too uneven.",
            { Direction: 0 } => $"No effect is shown at {place}: anything from {Span(treated)} {noun} is possible.",
            _ => $"There were {Change(treated.Ratio)} {noun} than expected at {place} ({range}: {Span(treated)}), "
                + "which is beyond what untreated places usually do.",
        };
        string seen = Invariant($"{counted} the count was {treated.Actual:N0}, where about {Wording.Amount(treated.Expected)} ")
            + Invariant($"were to be expected ({range}: {treated.Low:N0} to {treated.High:N0}).");
        string? smallest = treated is { IsInconclusive: false, SmallestFall: { } fall }
            ? $"A fall of less than {Wording.Percent(fall, 0)} could not have been told from chance."
            : null;
        string?[] sentences = [finding, seen, Allowance(), smallest, harm, OfRing(ring, together), NoProof];
        return string.Join(' ', sentences.OfType<string>());
    }

    private static string Span(ImpactEstimate estimate) => $"{Change(estimate.RatioLow)} to {Change(estimate.RatioHigh)}";

    private static string Change(double ratio) =>
        Invariant($"{Math.Abs(100 * (ratio - 1)):N0}% {(ratio < 1 ? "fewer" : "more")}");

    private string? Allowance()
    {
        if (treated is not { FromOwnPast: { } past, FallExpectedAnyway: { } fall })
        {
            return null;
        }

        string reason = treated.EarlierTrend < 1
            ? "the share there was already falling"
            : "places that stand out tend to fall back";
        return $"The past alone would suggest {Wording.Amount(past)}, and so {Change(treated.Actual / past)}; but a fall of "
            + $"{Wording.Percent(fall, 0)} was to be expected anyway, since {reason}.";
    }

    private string? OfRing(ImpactEstimate? ring, ImpactEstimate? together)
    {
        if (ring is null || together is null)
        {
            return null;
        }

        string seen = Invariant($"The ring around saw {ring.Actual:N0} against about {Wording.Amount(ring.Expected)}");
        string net = together.Direction == 0
            ? "together they show no clear change"
            : $"together they saw {Change(together.Ratio)}";
        return (ring.Direction, treated.Direction) switch
        {
            (0, < 0) => $"{seen}, which is no clear sign that {noun} moved there.",
            (0, _) => $"{seen}, which is no clear change.",
            ( > 0, < 0) => $"{seen}, so {noun} may have moved there; {net}.",
            _ => $"{seen}, which is {Change(ring.Ratio)}; {net}.",
        };
    }
}
