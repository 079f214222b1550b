using GeoIntensity.IO.Tabulating;
using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Presenting.ReportText;

/// <summary>What a treated area saw, what it would have seen, and whether the difference is more than chance.</summary>
internal static class ImpactAnswers
{
    public const string NoProof =
        "This does not prove a cause: anything else that changed there at the same time would look the same.";

    public const string Spike =
        "The area ran unusually high just before the date, so it would probably have fallen anyway.";

    public static IEnumerable<Answer> Of(ResultView view, ImpactResult impact)
    {
        var treated = impact.Treated;
        yield return new Answer(
            "What happened",
            Numbers.Readable(treated.Actual),
            $"{view.Noun} in the treated area {Words.During(impact.After)}",
            $"Without the intervention, about {Words.Amount(treated.Expected)} were to be expected "
            + $"({view.Coverage} range: {Words.Range(treated.Low, treated.High)}).");
        yield return new Answer(
            "The difference", Words.Change(treated.Ratio), "against what was expected", Verdict(view, treated));
        if (impact.Ring is { } ring)
        {
            string caption = $"in the ring of {RingWidth(impact)} around it";
            yield return new Answer("Did they move next door", Words.Change(ring.Ratio), caption, Verdict(view, ring));
        }

        yield return new Answer(
            "How far to trust it",
            Numbers.Readable(treated.Placebos),
            "trials on untreated places and dates set the range",
            impact.AfterSpike ? $"{Spike} {NoProof}" : NoProof);
    }

    public static string RingWidth(ImpactResult impact) => impact.RingWidth.Value switch
    {
        >= 1000 and var meters => $"{Numbers.Readable(meters / 1000)} km",
        var meters => $"{Numbers.Readable(meters)} m",
    };

    public static string RatioRange(ImpactEstimate estimate) =>
        $"{Words.Change(estimate.RatioLow)} to {Words.Change(estimate.RatioHigh)}";

    private static string Verdict(ResultView view, ImpactEstimate estimate) =>
        $"The {view.Coverage} range is {RatioRange(estimate)}. " + estimate.Direction switch
        {
            < 0 => "That is a larger fall than untreated places usually show by chance.",
            > 0 => "That is a larger rise than untreated places usually show by chance.",
            _ => "Untreated places often differ as much by chance.",
        };
}
