using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Presenting.Sections;

/// <summary>The verdict of a backtest, its coverage charts and the comparison of methods.</summary>
internal static class BacktestSection
{
    public static void Write(Markup html, ResultView view, CellLayer layer)
    {
        if (layer.Backtest is not { } backtest)
        {
            return;
        }

        using (html.Section("What the test found", backtest.Verdict))
        {
            html.Text("p", backtest.Hidden == HiddenPart.Periods
                ? $"The test made {Wording.Count(backtest.HeldOutPeriods, "forecast")} of the past, "
                    + "each from earlier periods only, and compared the intervals with what happened. "
                    + "The forecast on the map is the last."
                : $"The test hid {view.Place}s from the model, predicted them from the others, "
                    + "and compared the intervals with what was recorded there.");
        }

        if (backtest.Harm is { } harm)
        {
            WriteHarm(html, view, harm);
        }

        var score = backtest.Methods[0];
        string key = "Dots show the share of counts inside their interval, and bars its 95% confidence range. "
            + $"The dashed line is the aim of {view.Coverage}. Orange marks a clear shortfall.";
        bool distanceMatters = score.ByDistance.Count > 1 || backtest.Hidden != HiddenPart.Periods;
        using (html.Section("Where the intervals held", key, "long"))
        {
            void Chart(string heading, IEnumerable<CoverageBand?> bands) =>
                WriteBands(html, heading, [.. bands.OfType<CoverageBand>()], backtest.NominalCoverage);

            Chart("Method", backtest.Methods.Select(method => method.Overall with { Label = method.Method.Name() }));
            Chart("Expected count", [.. score.ByExpected, score.BusiestTenth, score.Zones]);
            Chart("Period", HeldOutPeriod.Labelled(view.Result, backtest));
            Chart("Distance from data", distanceMatters ? score.ByDistance : []);
        }

        Compare(html, view, backtest);
    }

    private static void WriteHarm(Markup html, ResultView view, HarmScore harm)
    {
        static string? Share(double? share) => share is { } known ? Wording.Percent(known, 0) : null;

        (string Name, string? Value)[] scores =
        [
            ("Expected in all", Words.Amount(harm.ExpectedTotal)),
            ("Actual in all", Words.Amount(harm.ActualTotal)),
            ($"Inside its {view.Place}'s range", Share(harm.Coverage)),
            ("The same, in the tenth that expected most", Share(harm.BusiestCoverage)),
            ("Totals inside their range", Share(harm.TotalCoverage)),
            ("In the predicted hot spots", Share(harm.HitRate)),
        ];
        string introduction = $"Harm weights the {view.Noun} by severity. The ranges aim to hold {view.Coverage}.";
        using (html.Section("How the forecasts of harm did", introduction))
        {
            html.Table(
                "harm",
                scores.Where(score => score.Value is not null),
                HtmlBlocks.Names<(string Name, string? Value)>("Harm", score => score.Name),
                new("Held out", score => score.Value!));
        }
    }

    private static void WriteBands(Markup html, string heading, CoverageBand[] bands, double aim)
    {
        string Outcome(CoverageBand band) => band.CoverageHigh < aim ? "short" : "held";
        RangeBar Bar(CoverageBand band) =>
            new(band.CoverageLow, band.CoverageHigh, band.Coverage, Outcome(band)) { Target = aim };

        if (bands.Length > 0)
        {
            html.Table(
                "coverage",
                bands,
                HtmlBlocks.Names<CoverageBand>(heading, band => band.Label),
                new("Expected", band => band.ExpectedTotal is { } total ? Words.Amount(total) : Words.Nothing, "wide"),
                new("Actual", band => Numbers.Readable(band.ActualTotal), "wide"),
                new("Counts", band => Numbers.Readable(band.Cases)),
                new("Inside", band => Wording.Percent(band.Coverage, 0)),
                HtmlBlocks.Ranges<CoverageBand>(Bar, (0, "0%"), (aim, "aim")));
        }
    }

    private static void Compare(Markup html, ResultView view, BacktestResult backtest)
    {
        static string Share(double? share) => share is { } value ? Wording.Percent(value) : Words.Nothing;
        static string Figure(double? figure) =>
            Numbers.Finite(figure) is { } value ? Numbers.Readable(value) : Words.Nothing;

        using (html.Section(backtest.Methods.Count > 1 ? "The methods compared" : "The method's scores"))
        {
            html.Table(
                "methods",
                backtest.Methods,
                HtmlBlocks.Names<MethodScore>("Method", score => score.Method.Name()),
                new("Inside", score => Share(score.Overall.Coverage)),
                new("Above", score => Share(score.Overall.Above)),
                new("Below", score => Share(score.Overall.Below)),
                new("In busiest tenth", score => Share(score.BusiestTenth?.Coverage)),
                new("Mean width", score => Figure(score.Overall.MeanWidth)),
                new("Interval score", score => Figure(score.Overall.IntervalScore)),
                new("Log score", score => Figure(score.Overall.LogScore)),
                new("Hit rate", score => Share(score.HitRate)),
                new("PAI", score => Figure(score.Pai)),
                new("PEI", score => Figure(score.Pei)));
            html.Aside(
                "The interval score adds a penalty for misses to the width, and the log score measures surprise at the "
                + $"actual counts: for both, lower is better. The hit rate is the share of {view.Noun} in the predicted "
                + "hot spots. PAI says how many times better that is than picking places at random, "
                + "and PEI how near it comes to perfect hindsight, which is 1.");
        }
    }
}
