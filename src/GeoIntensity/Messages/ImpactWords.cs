using GeoIntensity.Statistics;
using static System.FormattableString;

namespace GeoIntensity.Messages;

/// <summary>The one wording of what an impact shows, and what it does not.</summary>
internal static class ImpactWords
{
    private const string NoProof =
        "This does not prove a cause: anything else that changed there at the same time would look the same.";

    public static string Assurance(double coverage) =>
        $"Where nothing was done, such a range holds the actual count about {Wording.Nominal(coverage)} of the time, so "
        + $"the other cases show an effect by chance alone. {NoProof}";

    public static string Verdict(
        DateSpan after,
        double coverage,
        ImpactEstimate treated,
        ImpactEstimate? ring,
        ImpactEstimate? together,
        bool afterSpike)
    {
        string seen = $"From {Wording.Iso(after.First)} to {Wording.Iso(after.Last)} the treated area saw "
            + $"{Wording.Count(treated.Actual, "event")}, "
            + Invariant($"where its past and the rest of the map suggest about {Wording.Amount(treated.Expected)} ")
            + Invariant($"({Wording.Nominal(coverage)} range: {treated.Low:N0} to {treated.High:N0}).");
        string size = treated.Direction == 0
            ? $"That is within what untreated places do, so no effect is shown; anything from {Span(treated)} is possible."
            : $"That is {Change(treated.Ratio)} ({Span(treated)}), beyond what untreated places usually do.";
        string? spike = afterSpike ? "The area had run unusually high just before, so some fall was due anyway." : null;
        string?[] sentences = [seen, size, spike, OfRing(treated, ring, together), NoProof];
        return string.Join(' ', sentences.OfType<string>());
    }

    private static string? OfRing(ImpactEstimate treated, ImpactEstimate? ring, ImpactEstimate? together)
    {
        if (ring is null || together is null)
        {
            return null;
        }

        string seen = Invariant($"The ring around it saw {ring.Actual:N0} against about {Wording.Amount(ring.Expected)}");
        string net = together.Direction == 0
            ? "together they show no clear change"
            : $"together they saw {Change(together.Ratio)}";
        return (ring.Direction, treated.Direction) switch
        {
            (0, < 0) => $"{seen}, which is no clear sign that events moved there.",
            (0, _) => $"{seen}, which is no clear change.",
            ( > 0, < 0) => $"{seen}, so events may have moved there; {net}.",
            _ => $"{seen}, which is {Change(ring.Ratio)}; {net}.",
        };
    }

    private static string Span(ImpactEstimate estimate) => $"{Change(estimate.RatioLow)} to {Change(estimate.RatioHigh)}";

    private static string Change(double ratio) =>
        Invariant($"{Math.Abs(100 * (ratio - 1)):N0}% {(ratio < 1 ? "fewer" : "more")}");
}
