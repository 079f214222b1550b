using GeoIntensity.Cli.Display;
using GeoIntensity.Statistics;

namespace GeoIntensity.Cli.Summaries;

/// <summary>A backtest's tables and verdict.</summary>
internal static class BacktestText
{
    private static readonly string[] BandColumns = ["Counts", "Coverage", "95% range", "Width", "Score"];

    public static void Add(TextPage page, CellLayer layer, bool inDetail)
    {
        var backtest = layer.Backtest!;
        string test = backtest.Hidden switch
        {
            HiddenPart.Periods when backtest.HeldOutPeriods == 1 => "the last period, predicted from those before it",
            HiddenPart.Periods => $"each of the last {backtest.HeldOutPeriods} periods, predicted from those before it",
            HiddenPart.Cells => "random cells, hidden and predicted from the others",
            _ => "blocks of cells, hidden and predicted from the others",
        };
        page.Heading($"Backtest{(layer.Group is { } group ? $" of {group}" : "")}: {test}").Line().Table(
        [
            ["Method", .. BandColumns, "Busiest tenth", "Hit rate", "PAI", "PEI"],
            .. backtest.Methods.Select(score => (string[])
            [
                .. Row(score.Method.Name(), score.Overall), Share(score.BusiestTenth?.Coverage), Share(score.HitRate), Figure(score.Pai), Figure(score.Pei),
            ]),
        ]);

        if (inDetail)
        {
            var chosen = backtest.Methods[0];
            foreach (var (title, bands) in new[] { ("period", chosen.ByPeriod), ("expected count", chosen.ByExpected), ("distance from data", chosen.ByDistance) })
            {
                if (bands.Count > 1)
                {
                    page.Line().Table([[$"{chosen.Method.Name()}, by {title}", .. BandColumns], .. bands.Select(band => Row(band.Label, band))]);
                }
            }

            page.Line().Paragraph("Coverage is the share of counts inside their intervals. Score is the width plus a penalty for misses: lower is better. "
                + "Hit rate is the share of events in the predicted hot spots; PAI compares it with chance, and PEI with hindsight.");
        }

        page.Line().Entry("Verdict", backtest.Verdict, 11);
    }

    private static string[] Row(string label, CoverageBand band) =>
        [label, $"{band.Cases:N0}", Share(band.Coverage), $"{100 * band.CoverageLow:0}-{100 * band.CoverageHigh:0}%", Figure(band.MeanWidth), Figure(band.IntervalScore)];

    private static string Share(double? share) => share is { } known ? $"{100 * known:0.0}%" : "-";

    private static string Figure(double? value) => value is { } known ? $"{known:0.00}" : "-";
}
