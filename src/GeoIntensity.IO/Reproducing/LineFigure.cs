using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Reproducing;

internal enum TraceKind
{
    Line,
    Dots,
    Band,
}

/// <summary>One value per cell of the line; NaN leaves a dot out.</summary>
internal sealed record Trace(string Label, string Color, TraceKind Kind, double[] Values)
{
    /// <summary>A band's lower edge.</summary>
    public double[] Lower { get; init; } = [];
}

internal sealed record LinePanel(string Title, (double From, double To) Gap, Trace[] Traces);

/// <summary>Charts over the synthetic line, side by side, with the first one's legend.</summary>
internal static class LineFigure
{
    // In pixels.
    private const double Width = 1000, Height = 420;
    private const double Top = 84, Bottom = 330;
    private const double Margin = 20, AxisRoom = 36;

    private const double BandOpacity = 0.35;
    private const string GapFill = Palette.Zero;

    public static string Draw(string title, string unit, IReadOnlyList<LinePanel> panels)
    {
        var svg = new Markup();
        using (svg.Drawing(Width, Height, title))
        {
            svg.Label(Margin, 30, title, 17, bold: true);
            string axes = $"Vertical axis: {unit}. Horizontal axis: position x. A flat top in a gap is the search limit.";
            svg.Label(Margin, 49, axes, color: Palette.Muted);
            double slot = (Width - Margin) / panels.Count;
            for (int i = 0; i < panels.Count; i++)
            {
                DrawPanel(svg, panels[i], Margin + AxisRoom + (i * slot), slot - AxisRoom - Margin);
            }

            double left = Margin + AxisRoom;
            double y = Bottom + 58;
            foreach (var trace in panels[0].Traces)
            {
                DrawTrace(svg, trace, trace.Kind switch
                {
                    TraceKind.Band => [(left, y - 6), (left + 22, y - 6), (left + 22, y + 6), (left, y + 6)],
                    TraceKind.Line => [(left, y), (left + 22, y)],
                    _ => [(left + 11, y)],
                });
                svg.Label(left + 28, y + 4, trace.Label);
                left += Svg.WidthOf(trace.Label, 12) + 52;
            }

            svg.Box(left, y - 6, 22, 12, GapFill, Palette.Rule);
            svg.Label(left + 28, y + 4, "no data");
        }

        return svg.ToString();
    }

    private static void DrawPanel(Markup svg, LinePanel panel, double left, double width)
    {
        double most = Math.Max(1, panel.Traces.SelectMany(trace => trace.Values).Where(double.IsFinite).Max());
        double step = ClassBreaks.RoundNumbers(most / 8, most)[0];
        int steps = (int)Math.Ceiling(most / step);
        double X(double position) => left + (width * position / LineProcess.Length);
        double Y(double value) => Bottom - ((Bottom - Top) * value / (steps * step));
        (double, double)[] Stair(double value, int cell) =>
            [(X(cell * LineProcess.CellWidth), Y(value)), (X((cell + 1) * LineProcess.CellWidth), Y(value))];

        (double X, double Y) Dot(double value, int cell) => (X(LineProcess.CenterOf(cell)), Y(value));

        svg.Label(left, Top - 9, panel.Title, 13, bold: true);
        svg.Box(X(panel.Gap.From), Top, X(panel.Gap.To) - X(panel.Gap.From), Bottom - Top, GapFill);
        for (int tick = 0; tick <= steps; tick++)
        {
            svg.Line(left, Y(tick * step), left + width, Y(tick * step), tick == 0 ? Palette.Ink : Palette.Rule);
            svg.Label(left - 6, Y(tick * step) + 4, Numbers.Readable(tick * step), 11, "end", Palette.Muted);
        }

        for (int position = 0; position <= LineProcess.Length; position += 20)
        {
            svg.Line(X(position), Bottom, X(position), Bottom + 4);
            svg.Label(X(position), Bottom + 18, Numbers.Exact(position), 11, "middle", Palette.Muted);
        }

        foreach (var trace in panel.Traces)
        {
            DrawTrace(svg, trace, trace.Kind == TraceKind.Band
                ? [.. trace.Values.SelectMany(Stair), .. trace.Lower.SelectMany(Stair).Reverse()]
                : [.. trace.Values.Select(Dot).Where(point => double.IsFinite(point.Y))]);
        }
    }

    private static void DrawTrace(Markup svg, Trace trace, (double X, double Y)[] points)
    {
        string list = string.Join(' ', points.Select(point => FormattableString.Invariant($"{point.X:0.#},{point.Y:0.#}")));
        switch (trace.Kind)
        {
            case TraceKind.Band:
                svg.Empty(
                    "polygon",
                    ("points", list),
                    ("fill", trace.Color),
                    ("fill-opacity", BandOpacity),
                    ("stroke", trace.Color));
                break;
            case TraceKind.Line:
                svg.Empty("polyline", ("points", list), ("fill", "none"), ("stroke", trace.Color), ("stroke-width", 2));
                break;
            default:
                foreach (var (x, y) in points)
                {
                    svg.Empty("circle", ("cx", x), ("cy", y), ("r", 3), ("fill", trace.Color));
                }

                break;
        }
    }
}
