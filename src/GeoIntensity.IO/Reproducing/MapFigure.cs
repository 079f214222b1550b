using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Reproducing;

/// <summary>A row of maps for each interval: what was counted, the two limits, and the width.</summary>
internal static class MapFigure
{
    // In pixels.
    private const double Side = 240, Margin = 20, Top = 62, Swatch = 34;
    private const double RowHeight = Side + 86;

    /// <summary>With <paramref name="oneScale"/> all rows share their classes, so that they can be compared.</summary>
    public static string Draw(string title, string unit, IReadOnlyList<MappedInterval> rows, bool oneScale)
    {
        var svg = new Markup();
        using (svg.Drawing(Margin + (4 * (Side + Margin)), Top + (rows.Count * RowHeight), title))
        {
            svg.DefineHatch();
            svg.Label(Margin, 30, title, 17, bold: true);
            svg.Label(Margin, 49, $"In {unit}. Hatched cells are unobserved.", color: Palette.Muted);
            for (int row = 0; row < rows.Count; row++)
            {
                DrawRow(svg, rows[row], oneScale ? rows : [rows[row]], Top + (row * RowHeight));
            }
        }

        return svg.ToString();
    }

    private static void DrawRow(Markup svg, MappedInterval row, IReadOnlyList<MappedInterval> sharing, double top)
    {
        // A sliver's density, or a search limit, would stretch the scale and say nothing about the events.
        double whole = row.Layer.Cells.Max(cell => cell.Area);
        bool SetsScale(CellResult cell) => cell.Area > whole / 2 && !MappedInterval.Of(cell).Capped;
        double[] Breaks(Func<MappedInterval, CellResult, double[]> counts) => ClassBreaks.Of(
            from other in sharing
            from cell in other.Layer.Cells
            where SetsScale(cell)
            from count in counts(other, cell)
            select count / cell.Area);

        double[] limits = Breaks((other, cell) => [other.Low(cell), other.High(cell)]);
        double[] widths = Breaks((other, cell) => [other.Width(cell)]);
        Map[] maps =
        [
            new("counted", cell => cell.History?.Sum(), limits, Palette.Heat),
            new("lower limit", cell => row.Low(cell), limits, Palette.Heat),
            new("upper limit", cell => row.High(cell), limits, Palette.Heat),
            new("width", cell => row.Width(cell), widths, Palette.Cool),
        ];
        svg.Label(Margin, top + 16, row.Name, 14, bold: true);
        foreach (var (column, map) in maps.Index())
        {
            DrawMap(svg, row.Layer, map, Margin + (column * (Side + Margin)), top);
        }
    }

    private static void DrawMap(Markup svg, CellLayer layer, Map map, double left, double top)
    {
        var frame = new MapFrame(layer.Boundary.EnvelopeInternal, left, top + 38, Side, Side);
        string[] colors = Palette.Spread(map.Ramp, map.Breaks.Length + 1);
        string PathOf(IEnumerable<CellResult> cells) => frame.PathOf(cells.Select(cell => cell.Geometry), 1);
        string ColorOf(CellResult cell) => map.Count(cell) / cell.Area is { } density
            ? colors[map.Breaks.Count(limit => limit <= density)]
            : Palette.NoValue;

        svg.Label(left, top + 32, map.Title, color: Palette.Muted);
        foreach (var cells in layer.Cells.GroupBy(ColorOf))
        {
            svg.Shape(PathOf(cells), cells.Key, Palette.CellEdge, 0.3);
        }

        svg.Shape(PathOf(layer.Cells.Where(cell => !MappedInterval.Of(cell).Observed)), Svg.Hatch);
        for (int step = 0; step < colors.Length; step++)
        {
            double x = left + (step * Swatch);
            svg.Box(x, top + Side + 44, Swatch, 10, colors[step]);
            if (step > 0)
            {
                svg.Label(x, top + Side + 67, Numbers.Readable(map.Breaks[step - 1]), 10, "middle", Palette.Muted);
            }
        }
    }

    private sealed record Map(string Title, Func<CellResult, double?> Count, double[] Breaks, string[] Ramp);
}
