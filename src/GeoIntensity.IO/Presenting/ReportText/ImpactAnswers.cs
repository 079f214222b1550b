using GeoIntensity.IO.Tabulating;
using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Presenting.ReportText;

/// <summary>What an impact found, on which days, how much of it was luck, and what it could have missed.</summary>
internal static class ImpactAnswers
{
    private const string NoProof =
        "This is an association, and does not prove a cause: "
        + "anything else that changed there at the same time would look the same.";

    public static IEnumerable<Answer> Of(ResultView view, ImpactResult impact)
    {
        var treated = impact.Treated;
        yield return Finding(view, impact);
        yield return new Answer(
            "What happened",
            Numbers.Readable(treated.Actual),
            $"{view.Noun} {Counted(impact)}",
            $"Without the intervention, about {Words.Amount(treated.Expected)} were to be expected "
            + $"({view.Coverage} range: {Words.Range(treated.Low, treated.High)}).{Allowance(treated)}");
        if (impact.Ring is { } ring)
        {
            string caption = $"in the ring of {RingWidth(impact)} around";
            string figure = ring.Direction == 0 ? "No clear change" : Words.Change(ring.Ratio);
            yield return new Answer("Did they move next door", figure, caption, OfRing(view, impact, ring));
        }

        string placebos = treated.SeparatePlacebos > 0
            ? $"The range rests on about {Wording.Count(treated.SeparatePlacebos, "separate trial")} where nothing was done. "
            : "";
        yield return treated is { IsInconclusive: false, SmallestFall: { } fall }
            ? new Answer(
                "What could be seen", Wording.Percent(fall, 0), "is the smallest fall that would show", placebos + NoProof)
            : new Answer("What could be seen", "Hardly any fall", "would show in this record", placebos + NoProof);
    }

    /// <summary>The days that were really counted, with their preposition.</summary>
    public static string Counted(ImpactResult impact)
    {
        string span = impact.HasOwnDates
            ? $"from each site's own date to {Words.Day(impact.After.Last)}"
            : Words.During(impact.After);
        return impact.Unrecorded.Count == 0
            ? span
            : $"{span}, without the unrecorded {Wording.Examples([.. impact.Unrecorded.Select(Words.Dates)])}";
    }

    public static string OfHarm(ResultView view, HarmImpact harm)
    {
        string seen = $"Weighted by severity, the harm at the treated places was {Words.Amount(harm.Actual)}, against about "
            + $"{Words.Amount(harm.Expected)} expected.";
        string range = $"{view.Coverage} range: {Words.Change(harm.RatioLow)} to {Words.Change(harm.RatioHigh)}";
        return harm switch
        {
            { IsInconclusive: true } => $"{seen} Severe {view.Noun} are too few to tell anything from that.",
            { RatioLow: <= 1, RatioHigh: >= 1 } => $"{seen} That is no clear change ({range}).",
            _ => $"{seen} The difference is {Words.Change(harm.Ratio)} ({range}).",
        };
    }

    public static string RingWidth(ImpactResult impact) => impact.RingWidth.Value switch
    {
        >= 1000 and var meters => $"{Numbers.Readable(meters / 1000)} km",
        var meters => $"{Numbers.Readable(meters)} m",
    };

    public static string RatioRange(ImpactEstimate estimate) =>
        estimate.IsInconclusive ? "too wide to tell" : $"{Words.Change(estimate.RatioLow)} to {Words.Change(estimate.RatioHigh)}";

    private static Answer Finding(ResultView view, ImpactResult impact)
    {
        const string Question = "The finding";
        var treated = impact.Treated;
        string range = $"The {view.Coverage} range is {RatioRange(treated)}";
        return treated switch
        {
            { IsInconclusive: true } => new Answer(
                Question,
                "Nothing can be told",
                $"of {impact.Place}",
                $"The {view.Noun} there are too few or too uneven to tell any effect from chance."),
            { Direction: 0 } => new Answer(
                Question,
                "No effect is shown",
                $"at {impact.Place}",
                $"The difference is {Words.Change(treated.Ratio)}. {range}: untreated places often differ as much by chance."),
            _ => new Answer(
                Question,
                Words.Change(treated.Ratio),
                $"{view.Noun} at {impact.Place}, against what was expected",
                $"{range}. That is a larger {(treated.Direction < 0 ? "fall" : "rise")} "
                + "than untreated places usually show by chance."),
        };
    }

    private static string Allowance(ImpactEstimate treated)
    {
        if (treated.FallExpectedAnyway is not { } fall)
        {
            return "";
        }

        string reason = treated.EarlierTrend < 1
            ? "the share there was already falling"
            : "places that stand out tend to fall back";
        return $" The past alone would suggest {Words.Amount(treated.FromOwnPast!.Value)}, but a fall of "
            + $"{Wording.Percent(fall, 0)} was to be expected anyway: {reason}.";
    }

    private static string OfRing(ResultView view, ImpactResult impact, ImpactEstimate ring)
    {
        string seen = $"It saw {Numbers.Readable(ring.Actual)} against about {Words.Amount(ring.Expected)} "
            + $"({view.Coverage} range: {RatioRange(ring)}).";
        string? moved = ring.Direction > 0 && impact.Treated.Direction < 0 ? $" So {view.Noun} may have moved there." : null;
        string? net = impact.Together is { } together && ring.Direction != 0
            ? $" With the ring, the difference is {Words.Change(together.Ratio)} ({RatioRange(together)})."
            : null;
        return seen + moved + net;
    }
}
