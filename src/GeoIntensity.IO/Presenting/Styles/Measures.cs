using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Styles;

/// <summary>The values of a forecast that maps colour, other than its densities.</summary>
internal static class Measures
{
    public static readonly Measure Expected = new("expected", row => row.Cell.Interval?.Expected);
    public static readonly Measure Low = new("low", row => row.Cell.Interval?.Low);
    public static readonly Measure High = new("high", row => row.Cell.Interval?.High);
    public static readonly Measure Width = new("width", row => CellFields.Width(row.Cell), "\"high\" - \"low\"");
    public static readonly Measure Actual = new("actual", row => row.Cell.Actual);
    public static readonly Measure Recorded = new("count", row => row.Cell.Interval?.Observed == true ? row.Cell.Count : null);
    public static readonly Measure Chance = new("chance", row => row.Cell.Chance);
    public static readonly Measure Rank = new("rank", row => row.Cell.Rank);
    public static readonly Measure Last = new("last", row => row.Cell.Last);
    public static readonly Measure Rate = new("rate", row => row.Cell.Rate);
    public static readonly Measure Outside = new("outside", row => CellFields.Outside(row.Cell));
    public static readonly Measure Exposure = new("exposure", row => row.Cell.Exposure);
    public static readonly Measure Harm = new("harm", row => row.Cell.Harm?.Expected);

    public static readonly Measure Change =
        new("change", row => row.Cell.ShownChange(), $"if({RareEvents.OwnEventsFilter}, \"change\", NULL)");

    public static readonly Measure Trend =
        new("trend", row => row.Cell.ShownTrend(), $"if({RareEvents.OwnEventsFilter}, \"trend\", 0 * \"trend\")");

    public static readonly Measure Excess = new(
        "excess",
        row => row.Cell.ExcessOverTypical() is { } excess ? Math.Max(0, excess) : null,
        "if(\"expected\" < \"typical\", 0, \"expected\" - \"typical\")");

    /// <summary>How many more events a street expects than is typical of its kind.</summary>
    public static double? ExcessOverTypical(this CellResult cell) => cell.Interval?.Expected - cell.Street?.Typical;
}
