using System.CommandLine;
using GeoIntensity.Cli.Options;
using GeoIntensity.Statistics;

namespace GeoIntensity.Cli.Commands;

internal sealed class ValidateCommand : LayerCommand
{
    private const string Monthly = "geointensity validate calls.csv --area city.shp --time date --period month";

    private readonly Option<string> holdout = Define.Value(
        "--holdout",
        "N",
        "Predict each of the last N periods from those before it. Default: 3, or as many as there is room for.");

    private readonly Option<string> hide = Define.Value(
        "--hide", "cells|blocks", "Hide random cells or contiguous blocks instead, which also suits undated events.");

    private readonly Option<string[]> compare = Define.Repeatable(
        "--compare", "M,M...", "Further methods to score on the same counts.");

    private readonly Option<string> hotspotShare = Define.Value(
        "--hotspot-share", "S", "The share of the area flagged for the hit rate, PAI and PEI. Default: 0.05.");

    public ValidateCommand()
        : base(
            "validate",
            "EVENTS... --area FILE [-o OUT] [options]",
            "Test how often the intervals were right, on held-out periods or cells.")
    {
        AddSection("Backtest", holdout, hide, compare, hotspotShare);
        AddPredictionOptions();
    }

    public override IReadOnlyList<(string Purpose, string CommandLine)> Examples =>
    [
        ("How often was it right over the last three months?", Monthly),
        ("Compare methods over a year, with charts", $"{Monthly} --holdout 12 --compare paper,cell-mean -o backtest.html"),
        ("Twelve forecasts of the next three months' sum", $"{Monthly} --holdout 12 --horizon 3"),
        ("Undated events", "geointensity validate trees.shp --area plot.shp --cell-size 25m --hide blocks"),
    ];

    protected override bool NeedsOutput => false;

    protected override Analyze Prepare(Arguments arguments)
    {
        arguments.AtMostOne(holdout, hide);
        var defaults = new BacktestOptions();
        var backtest = new BacktestOptions
        {
            Holdout = arguments.Integer(holdout),
            Hide = arguments.Choice(hide, ("cells", HiddenPart.Cells), ("blocks", HiddenPart.Blocks)) ?? defaults.Hide,
            Compare = arguments.Choices(compare, MethodOptions.Methods),
            HotspotShare = arguments.Share(hotspotShare, "0.05 or 5%") ?? defaults.HotspotShare,
        };
        return (events, area, options, progress, cancellation) =>
            Analysis.Validate(events, area, options, backtest, progress, cancellation);
    }
}
