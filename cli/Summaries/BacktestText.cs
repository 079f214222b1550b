using GeoIntensity.Cli.Display;
using GeoIntensity.Statistics;

namespace GeoIntensity.Cli.Summaries;

/// <summary>A backtest's tables and verdict.</summary>
internal static class BacktestText
{
    private const int LabelWidth = 11;

    private const string Key =
        "Coverage is the share of counts inside their intervals; the rest fell above or below. "
        + "Score is the width plus a penalty for misses, and log score the surprise at the actual counts: lower is better. "
        + "Hit rate is the share of events in the predicted hot spots; PAI compares it with chance, and PEI with hindsight.";

    private static readonly string[] BandColumns = ["Counts", "Coverage", "95% range", "Width", "Score"];
    private static readonly string[] BiasColumns = ["Expected", "Actual", "Above", "Below", "Log score"];

    public static void Add(TextPage page, CellLayer layer, bool inDetail)
    {
        var backtest = layer.Backtest!;
        string group = layer.Group is null ? "" : $" of {layer.Group}";
        page.Heading($"Backtest{group}: {WhatWasHeldOut(backtest)}");
        page.Line().Table(
        [
            ["Method", .. BandColumns, "Busiest tenth", "Hit rate", "PAI", "PEI"],
            .. backtest.Methods.Select(MethodRow),
        ]);
        page.Line().Table([["Method", .. BiasColumns, "Total in range"], .. backtest.Methods.Select(BiasRow)]);
        if (backtest.Harm is { } harm)
        {
            string[] scores = [Share(harm.Coverage), Share(harm.BusiestCoverage), Share(harm.HitRate)];
            string[] totals = [Events(harm.ExpectedTotal), Events(harm.ActualTotal), Share(harm.TotalCoverage)];
            page.Line().Table(
            [
                ["", "Coverage", "Busiest tenth", "Hit rate", "Expected", "Actual", "Total in range"],
                ["Harm", .. scores, .. totals],
            ]);
        }

        if (inDetail)
        {
            AddDetail(page, backtest.Methods[0]);
        }

        page.Line().Entry("Verdict", backtest.Verdict, LabelWidth);
    }

    private static string WhatWasHeldOut(BacktestResult backtest) => backtest switch
    {
        { Hidden: HiddenPart.Cells } => "random cells, hidden and predicted from the others",
        { Hidden: HiddenPart.Blocks } => "blocks of cells, hidden and predicted from the others",
        { Horizon.Last: > 1 } => $"{Wording.Count(backtest.HeldOutPeriods, "forecast")} of {Reach(backtest.Horizon)}",
        { HeldOutPeriods: 1 } => "the last period, predicted from those before it",
        _ => $"each of the last {backtest.HeldOutPeriods} periods, predicted from those before it",
    };

    private static string Reach(Horizon horizon) => horizon switch
    {
        { First: 1 } => $"the sum of the next {horizon.Last} periods",
        { Periods: 1 } => $"the period {horizon.Last} ahead",
        _ => $"the sum of periods {horizon.First} to {horizon.Last} ahead",
    };

    private static void AddDetail(TextPage page, MethodScore chosen)
    {
        string name = chosen.Method.Name();
        if (chosen.ByPeriod.Count > 1)
        {
            page.Line().Table(
            [
                [$"{name}, by period", "Coverage", "Above", "Below", "Score", "Expected", "Range", "Actual"],
                .. chosen.ByPeriod.Select(PeriodRow),
            ]);
        }

        AddBands(page, $"{name}, by expected count", chosen.ByExpected);
        AddBands(page, $"{name}, by distance from data", chosen.ByDistance);
        page.Line().Paragraph(Key);
    }

    private static void AddBands(TextPage page, string title, IReadOnlyList<CoverageBand> bands)
    {
        if (bands.Count > 1)
        {
            page.Line().Table([[title, .. BandColumns], .. bands.Select(band => BandRow(band.Label, band))]);
        }
    }

    private static string[] MethodRow(MethodScore score) =>
    [
        .. BandRow(score.Method.Name(), score.Overall),
        Share(score.BusiestTenth?.Coverage), Share(score.HitRate), Figure(score.Pai), Figure(score.Pei),
    ];

    private static string[] BiasRow(MethodScore score)
    {
        var all = score.Overall;
        return
        [
            score.Method.Name(), Events(all.ExpectedTotal), $"{all.ActualTotal:N0}", Share(all.Above), Share(all.Below),
            all.LogScore is { } known ? $"{known:0.000}" : "-", Share(all.TotalCoverage),
        ];
    }

    private static string[] PeriodRow(CoverageBand band) =>
    [
        band.Label, Share(band.Coverage), Share(band.Above), Share(band.Below), Figure(band.IntervalScore),
        Events(band.ExpectedTotal), band.Total is { Low: { } low, High: { } high } ? $"{low:N0}-{high:N0}" : "-",
        $"{band.ActualTotal:N0}",
    ];

    private static string[] BandRow(string label, CoverageBand band) =>
    [
        label, $"{band.Cases:N0}", Share(band.Coverage), $"{100 * band.CoverageLow:0}-{100 * band.CoverageHigh:0}%",
        Figure(band.MeanWidth), Figure(band.IntervalScore),
    ];

    private static string Events(double? events) => events is { } known ? Wording.Amount(known) : "-";

    private static string Share(double? share) => share is { } known ? $"{100 * known:0.0}%" : "-";

    private static string Figure(double? value) => value is { } known ? $"{known:0.00}" : "-";
}
