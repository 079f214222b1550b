using GeoIntensity.IO.Tabulating;
using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Presenting.ReportText;

/// <summary>How the held-out forecasts did.</summary>
internal static class BacktestAnswers
{
    public static IEnumerable<Answer> Of(ResultView view, CellLayer layer, BacktestResult backtest)
    {
        var score = backtest.Methods[0];
        bool areRare = RareEvents.AreIn(layer);
        var held = Held(view, score.Overall, areRare);
        Answer?[] answers = areRare
            ? [Caught(view, score), Total(view, score.Overall), held, Busiest(view, score)]
            : [held, Busiest(view, score), Total(view, score.Overall), Caught(view, score)];
        return answers.OfType<Answer>();
    }

    private static Answer Held(ResultView view, CoverageBand all, bool areRare) => new(
        "How often they held",
        Wording.Percent(all.Coverage),
        $"of {Wording.Count(all.Cases, "held-out count")} fell inside their interval",
        $"The aim is {view.Coverage}. {Wording.Percent(all.Above)} lay above it, and {Wording.Percent(all.Below)} below."
        + (areRare ? " Most counts are 0, which makes that easy." : ""));

    private static Answer? Busiest(ResultView view, MethodScore score)
    {
        string caption = $"held in the busiest tenth of {view.Place}s";
        string zones = score.Zones is { } band ? $"In the zones, {Wording.Percent(band.Coverage, 0)} did." : "";
        return score.BusiestTenth is { } busiest
            ? new Answer("Where it matters most", Wording.Percent(busiest.Coverage), caption, zones)
            : null;
    }

    private static Answer? Total(ResultView view, CoverageBand all)
    {
        if (all is not { ExpectedTotal: { } expected, ActualTotal: > 0 })
        {
            return null;
        }

        string range = all.TotalCoverage is { } held ? $" The total's range held {Wording.Percent(held, 0)} of the time." : "";
        return new Answer(
            "Too high or too low",
            Words.Change(expected / all.ActualTotal),
            $"expected against actual {view.Noun}",
            $"It expected {Words.Amount(expected)}, and {Numbers.Readable(all.ActualTotal)} came.{range}");
    }

    private static Answer? Caught(ResultView view, MethodScore score)
    {
        if (score is not { HitRate: > 0 and var hits, Pai: > 0 and var pai })
        {
            return null;
        }

        string share = Wording.Percent(hits / pai);
        string picked = view.IsStreets ? $"on the {share} of the streets' length" : $"in the {share} of the area";
        return new Answer("Hot spots", Wording.Percent(hits, 0), $"of {view.Noun} fell {picked} picked beforehand", "");
    }
}
