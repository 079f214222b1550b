using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Charts;

/// <summary>What one period saw and what was expected of it. Null stands for what is not known.</summary>
internal sealed record ChartPeriod(DateSpan Dates, double? Actual, double? Expected, double? Low, double? High)
{
    public bool IsOutside => Actual < Low || Actual > High;

    /// <summary>Such as "June 2017: 210 recorded; 230 expected (190 to 270)".</summary>
    public string Description
    {
        get
        {
            string range = (Low, High) is ({ } low, { } high) ? $" ({Words.Range(low, high)})" : "";
            string?[] parts =
            [
                Actual is { } actual ? $"{Numbers.Readable(actual)} recorded" : null,
                Expected is { } expected ? $"{Words.Amount(expected)} expected{range}" : null,
            ];
            return $"{Words.Dates(Dates)}: {string.Join("; ", parts.OfType<string>().DefaultIfEmpty("not recorded"))}";
        }
    }
}

internal enum KeyShape
{
    Line,
    Band,
    Dot,
}

/// <summary>One entry of a chart's key.</summary>
internal sealed record ChartKey(string Label, KeyShape Shape, string Color)
{
    public const double Width = 22, Height = 12;

    /// <summary>Draws its sample, from the origin.</summary>
    public void Draw(Markup svg)
    {
        switch (Shape)
        {
            case KeyShape.Line:
                svg.Line(0, Height / 2, Width, Height / 2, Color, 2);
                break;
            case KeyShape.Band:
                svg.Box(0, 0, Width, Height, Color);
                break;
            default:
                svg.Dot(Width / 2, Height / 2, 3.5, Color);
                break;
        }
    }
}

/// <summary>Counts over time beside what was expected, with ranges. It fills any width.</summary>
/// <param name="Heading">What it shows.</param>
/// <param name="Past">The recorded periods, oldest first; at least one.</param>
/// <param name="ExpectedLabel">What the expected line is.</param>
/// <param name="RangeLabel">What the band is.</param>
internal sealed record TimeChart(string Heading, IReadOnlyList<ChartPeriod> Past, string ExpectedLabel, string RangeLabel)
{
    /// <summary>The plot's height. Labels need <see cref="Margin"/> more on the left, above and below.</summary>
    public const double Height = 200, Margin = 24;

    /// <summary>With more periods, dots would run together.</summary>
    private const int MostDots = 40;

    /// <summary>A sentence or two under the heading.</summary>
    public string Caption { get; init; } = "";

    /// <summary>The new forecast.</summary>
    public ChartPeriod? Next { get; init; }

    /// <summary>The first day of an intervention.</summary>
    public DateOnly? Divider { get; init; }

    public IEnumerable<ChartKey> Keys
    {
        get
        {
            (bool IsShown, ChartKey Key)[] keys =
            [
                (true, new("Recorded", KeyShape.Line, Palette.Ink)),
                (Past.Any(period => period.Expected is not null), new(ExpectedLabel, KeyShape.Line, Palette.Accent)),
                (Past.Any(period => period.Low is not null), new(RangeLabel, KeyShape.Band, Palette.Band)),
                (Past.Any(period => period.IsOutside), new("Outside the range", KeyShape.Dot, Palette.Above)),
                (Next is not null, new("This forecast", KeyShape.Dot, Palette.Accent)),
            ];
            return keys.Where(entry => entry.IsShown).Select(entry => entry.Key);
        }
    }

    private IEnumerable<ChartPeriod> All => Next is null ? Past : Past.Append(Next);

    private DateSpan Span => new(Past[0].Dates.First, (Next ?? Past[^1]).Dates.Last);

    /// <summary>Draws into an SVG element that is <see cref="Height"/> high and lets its labels overflow.</summary>
    public void Draw(Markup svg)
    {
        double most = All.Max(period => Math.Max(period.Actual ?? 0, Math.Max(period.High ?? 0, period.Expected ?? 0)));
        double top = ChartAxis.DrawCounts(svg, most, Height);
        double Y(double count) => Height * (1 - (count / top));

        DrawDates(svg);
        foreach (var period in All)
        {
            DrawRange(svg, period, Y);
        }

        DrawCurve(svg, period => period.Expected, Y, Palette.Accent, 1.5);
        DrawCurve(svg, period => period.Actual, Y, Palette.Ink, 1.8);
        foreach (var period in Past.Where(period => period.IsOutside || Past.Count <= MostDots))
        {
            if (period.Actual is { } actual)
            {
                var (radius, color) = period.IsOutside ? (3.5, Palette.Above) : (2.5, Palette.Ink);
                svg.Dot(Middle(period), Y(actual), radius, color);
            }
        }

        if (Next is { Expected: { } expected })
        {
            svg.Dot(Middle(Next), Y(expected), 4.5, Palette.Accent, Svg.White);
            double above = Y(Next.High ?? expected) - 9;
            svg.Label(Svg.Across(1), above, Words.Amount(expected), 13, "end", Palette.Accent, bold: true);
        }

        DrawDivider(svg);
        DrawTips(svg);
    }

    private double ShareAt(DateOnly day) => (double)(day.DayNumber - Span.First.DayNumber) / Span.Days;

    private string Start(ChartPeriod period) => Svg.Across(ShareAt(period.Dates.First));

    private string Width(ChartPeriod period) => Svg.Across((double)period.Dates.Days / Span.Days);

    private string Middle(ChartPeriod period) =>
        Svg.Across(ShareAt(period.Dates.First) + (0.5 * period.Dates.Days / Span.Days));

    private void DrawDates(Markup svg)
    {
        foreach (var (day, label) in ChartAxis.Dates(Span))
        {
            string x = Svg.Across(ShareAt(day));
            svg.Line(x, Height, x, Height + 5, Palette.Muted);
            svg.Label(x, Height + 18, label, anchor: ShareAt(day) > 0.95 ? "end" : "middle", color: Palette.Muted);
        }
    }

    private void DrawRange(Markup svg, ChartPeriod period, Func<double, double> y)
    {
        if (period is { Low: { } low, High: { } high })
        {
            string color = ReferenceEquals(period, Next) ? Palette.StrongBand : Palette.Band;
            using (svg.Open("g", ("shape-rendering", "crispEdges")))
            {
                svg.Box(Start(period), y(high), Width(period), Math.Max(1, y(low) - y(high)), color);
            }
        }
    }

    /// <summary>A period without a value breaks the line.</summary>
    private void DrawCurve(Markup svg, Func<ChartPeriod, double?> value, Func<double, double> y, string color, double width)
    {
        using (svg.Open("g", ("stroke-linecap", "round")))
        {
            foreach (var (index, period) in Past.Index())
            {
                var next = index + 1 < Past.Count && value(Past[index + 1]) is not null ? Past[index + 1] : period;
                if ((value(period), value(next)) is ({ } from, { } to))
                {
                    svg.Line(Middle(period), y(from), Middle(next), y(to), color, width);
                }
            }
        }
    }

    private void DrawDivider(Markup svg)
    {
        if (Divider is { } day)
        {
            string x = Svg.Across(ShareAt(day));
            svg.Line(x, -4, x, Height, dashed: true);
            svg.Label(x, -9, "From " + Words.Day(day), anchor: ShareAt(day) > 0.5 ? "end" : "start", bold: true);
        }
    }

    /// <summary>Unseen columns, which give each period's numbers on hover.</summary>
    private void DrawTips(Markup svg)
    {
        foreach (var period in All)
        {
            using (svg.Open("rect", ("x", Start(period)), ("width", Width(period)), ("height", Height), ("fill-opacity", 0)))
            {
                svg.Text("title", period.Description);
            }
        }
    }
}
