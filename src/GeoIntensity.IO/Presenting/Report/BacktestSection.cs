using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Presenting.Telling;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Presenting.Report;

/// <summary>The verdict of a backtest, its coverage charts and the comparison of methods.</summary>
internal static class BacktestSection
{
    public static void Write(Markup html, AnalysisResult result, CellLayer layer)
    {
        if (layer.Backtest is not { } backtest)
        {
            return;
        }

        using (html.Section("What the test found", backtest.Verdict))
        {
            html.Text("p", backtest.Hidden == HiddenPart.Periods
                ? $"The test predicted {Wording.Count(backtest.HeldOutPeriods, "past period")}, each from earlier ones only, and compared the intervals with what happened. The map shows the last."
                : "The test hid cells from the model, predicted them from the others, and compared the intervals with what was recorded there.");
        }

        var score = backtest.Methods[0];
        string key = $"Dots show the share of counts inside their interval, and bars its 95% confidence range. The dashed line is the aim of {new Story(result).Coverage}. Orange marks a clear shortfall.";
        using (html.Section("Where the intervals held", key))
        {
            Chart(html, "Method", backtest.Methods.Select(method => method.Overall with { Label = method.Method.Name() }), backtest);
            Chart(html, "Expected count", [.. score.ByExpected, .. score.BusiestTenth is { } busiest ? [busiest] : Array.Empty<CoverageBand>()], backtest);
            Chart(html, "Period", Dated(score.ByPeriod, result), backtest);
            Chart(html, "Distance from data", score.ByDistance.Count > 1 || backtest.Hidden != HiddenPart.Periods ? score.ByDistance : [], backtest);
        }

        Compare(html, backtest);
    }

    /// <summary>The held-out periods are the predicted one and those just before it.</summary>
    private static IEnumerable<CoverageBand> Dated(IReadOnlyList<CoverageBand> bands, AnalysisResult result)
    {
        DateSpan[] known = result.Predicts is { } last ? [.. result.Periods.Where(period => period.Last < last.First), last] : [];
        return known.Length < bands.Count ? bands : bands.Zip(known.TakeLast(bands.Count), (band, dates) => band with { Label = Words.Dates(dates) });
    }

    private static void Chart(Markup html, string heading, IEnumerable<CoverageBand> bands, BacktestResult backtest)
    {
        var rows = bands.ToList();
        if (rows.Count == 0)
        {
            return;
        }

        void WriteRow(CoverageBand band)
        {
            html.Text("th", band.Label, ("scope", "row"));
            html.Cells(Numbers.Readable(band.Cases), Wording.Percent(band.Coverage, 0));
            html.RangeCell(band.CoverageLow, band.CoverageHigh, band.Coverage, band.CoverageHigh < backtest.NominalCoverage ? "short" : "held", backtest.NominalCoverage);
        }

        html.Table("coverage", [heading, "Counts", "Inside"], rows, WriteRow, () => html.AxisHeading((0, "0%"), (backtest.NominalCoverage, "aim")));
    }

    private static void Compare(Markup html, BacktestResult backtest)
    {
        static string Share(double? share) => share is { } value ? Wording.Percent(value) : "–";
        static string Figure(double? figure) => figure is { } value ? Numbers.Readable(value) : "–";

        using (html.Section(backtest.Methods.Count > 1 ? "The methods compared" : "The method's scores"))
        {
            html.Table("methods", ["Method", "Inside", "In busiest tenth", "Mean width", "Interval score", "Hit rate", "PAI", "PEI"], backtest.Methods, method =>
            {
                html.Text("th", method.Method.Name(), ("scope", "row"));
                html.Cells(
                    Share(method.Overall.Coverage), Share(method.BusiestTenth?.Coverage), Figure(method.Overall.MeanWidth), Figure(method.Overall.IntervalScore),
                    Share(method.HitRate), Figure(method.Pai), Figure(method.Pei));
            });
            html.Text(
                "p",
                "The interval score adds a penalty for misses to the width, so lower is better. The hit rate is the share of events inside the predicted hot spots. "
                + "PAI says how many times better that is than picking places at random, and PEI how near it comes to perfect hindsight, which is 1.",
                ("class", "aside"));
        }
    }
}
