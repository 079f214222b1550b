using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Presenting.Charts;

/// <summary>
/// Recorded events as a percentage of those expected, by time since each site's own date. Counts would rise and fall with
/// the number of sites that the record reaches.
/// </summary>
internal sealed class ImpactChart
{
    public const double Height = TimeChart.Height;

    /// <summary>In per cent. A lone event where few were expected is drawn at the top, and does not flatten the rest.</summary>
    private const double HighestLevel = 300;

    private const int MostPeriodsEachSide = 60;

    /// <summary>The round numbers of periods that a step of the mean line, and of the axis, may span.</summary>
    private static readonly int[] StepLengths = [1, 2, 3, 6, 12, 26, 52];

    private readonly ImpactPeriod[] periods;
    private readonly string periodName;
    private readonly int first;
    private readonly int count;
    private readonly int step;

    /// <param name="estimate">With the periods since the start.</param>
    /// <param name="periodName">Such as "month".</param>
    public ImpactChart(ImpactEstimate estimate, string periodName)
    {
        // The far ends rest on a few sites.
        int most = estimate.SinceStart.Max(period => period.Places);
        bool IsShown(ImpactPeriod period) =>
            period.Expected > 0 && (2 * period.Places >= most || period.Offset == 0)
                && Math.Abs(OffsetOf(period)) <= MostPeriodsEachSide;

        this.periodName = periodName;
        periods = [.. estimate.SinceStart.Where(IsShown)];
        first = periods.Select(OffsetOf).Append(-1).Min();
        count = periods.Select(OffsetOf).Append(0).Max() - first + 1;
        step = Array.Find(StepLengths, length => count <= 8 * length);
    }

    public IEnumerable<ChartKey> KeysFor(string coverage) =>
    [
        new($"One {periodName}", KeyShape.Dot, Palette.Muted),
        new($"Mean of {Wording.Periods(step, periodName)}", KeyShape.Line, Palette.Ink),
        new("As expected without the intervention", KeyShape.Line, Palette.Accent),
        new($"Its {coverage} range in one {periodName}", KeyShape.Band, Palette.Band),
    ];

    public void Draw(Markup svg)
    {
        double most = periods.Select(period => PerCent(period, Math.Max(period.Actual, period.High ?? 0))).Append(150).Max();
        double top = ChartAxis.DrawCounts(svg, Math.Min(HighestLevel, most), Height);
        double Y(double perCent) => Height * (1 - (Math.Min(top, perCent) / top));

        foreach (var period in periods.Where(period => period.Low is not null))
        {
            double upper = Y(PerCent(period, period.High!.Value));
            double lower = Y(PerCent(period, period.Low!.Value));
            using (svg.Open("g", ("shape-rendering", "crispEdges")))
            {
                svg.Box(X(OffsetOf(period)), upper, Svg.Across(1.0 / count), lower - upper, Palette.Band);
            }
        }

        svg.Line(0, Y(100), Svg.Across(1), Y(100), Palette.Accent, 1.5);
        foreach (var period in periods)
        {
            using (svg.Open("g"))
            {
                svg.Text("title", Describe(period));
                svg.Dot(X(OffsetOf(period) + 0.5), Y(PerCent(period, period.Actual)), 2.5, Palette.Muted);
            }
        }

        foreach (var run in periods.GroupBy(period => Math.Floor((double)OffsetOf(period) / step)))
        {
            double level = Y(100 * run.Sum(period => period.Actual) / run.Sum(period => period.Expected!.Value));
            svg.Line(X(run.Min(OffsetOf)), level, X(run.Max(OffsetOf) + 1), level, Palette.Ink, 2.5);
        }

        DrawAxis(svg);
    }

    private static int OffsetOf(ImpactPeriod period) => period.Offset!.Value;

    private static double PerCent(ImpactPeriod period, long events) => 100 * events / period.Expected!.Value;

    private string X(double offset) => Svg.Across((offset - first) / count);

    private string Describe(ImpactPeriod period)
    {
        int offset = OffsetOf(period);
        string when = offset < 0
            ? $"{Wording.Periods(-offset, periodName)} before"
            : $"{Wording.Periods(offset, periodName)} after";
        return $"{when}: {Numbers.Readable(period.Actual)} recorded; {Words.Amount(period.Expected!.Value)} expected";
    }

    private void DrawAxis(Markup svg)
    {
        foreach (int offset in Enumerable.Range(first, count).Where(offset => offset % step == 0))
        {
            string label = (offset < 0 ? "−" : "") + Numbers.Readable(Math.Abs(offset));
            svg.Line(X(offset), Height, X(offset), Height + 5, Palette.Muted);
            svg.Label(X(offset), Height + 18, label, anchor: "middle", color: Palette.Muted);
        }

        svg.Line(X(0), -4, X(0), Height, dashed: true);
        svg.Label(X(0), -9, "Each site's start", anchor: -2 * first > count ? "end" : "start", bold: true);
    }
}
