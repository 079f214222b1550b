using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Presenting.Charts;

/// <summary>
/// How the rate goes with one covariate. Ratios climb by doubling, so that a half looks as large as a double.
/// </summary>
internal static class CovariateChart
{
    public const double Height = 96;

    private const int MostLevels = 4;

    /// <summary>Draws a curve through the points, into an SVG element that lets its labels overflow.</summary>
    public static void Draw(Markup svg, IReadOnlyList<CovariatePoint> curve)
    {
        var (least, most) = Doublings(curve);
        double Y(double ratio) => Height * (most - Math.Log2(ratio)) / (most - least);

        int step = (int)Math.Ceiling((double)(most - least) / MostLevels);
        foreach (int level in Enumerable.Range(least, most - least + 1).Where(level => level % step == 0))
        {
            double y = Y(Math.Pow(2, level));
            svg.Line(0, y, Svg.Across(1), y, level == 0 ? Palette.Muted : Palette.Grid);
            svg.Label(-6, y + 4, LabelOf(level), 11, "end", Palette.Muted);
        }

        // The points are spaced evenly, because a density's values crowd near 0.
        string X(int index) => Svg.Across(index / Math.Max(1.0, curve.Count - 1));
        for (int index = 1; index < curve.Count; index++)
        {
            svg.Line(X(index - 1), Y(curve[index - 1].Ratio), X(index), Y(curve[index].Ratio), Palette.Accent, 2);
        }

        (int Index, string Anchor)[] ticks = [(0, "start"), (curve.Count - 1, "end"), (curve.Count / 2, "middle")];
        foreach (var (index, anchor) in ticks.DistinctBy(tick => tick.Index))
        {
            svg.Dot(X(index), Y(curve[index].Ratio), 3, Palette.Accent);
            svg.Label(X(index), Height + 16, ChartAxis.Short(curve[index].Value), 11, anchor, Palette.Muted);
        }
    }

    /// <summary>The powers of two that enclose the ratios and 1.</summary>
    public static (int Least, int Most) Doublings(IReadOnlyList<CovariatePoint> curve) => (
        Math.Min(-1, (int)Math.Floor(curve.Min(point => Math.Log2(point.Ratio)))),
        Math.Max(1, (int)Math.Ceiling(curve.Max(point => Math.Log2(point.Ratio)))));

    private static string LabelOf(int doublings) =>
        (doublings < 0 ? "÷" : "×") + Numbers.Readable(Math.Pow(2, Math.Abs(doublings)));
}
