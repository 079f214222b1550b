using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Reproducing;

/// <summary>A row of maps for each interval: what was counted, the two limits, and the width.</summary>
internal static class MapFigure
{
    private const double Side = 240, Margin = 20, Top = 62, RowHeight = Side + 86, Swatch = 34;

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
        double[] Breaks(Func<MappedInterval, CellResult, double[]> counts) => ClassBreaks.Of(sharing.SelectMany(
            other => other.Layer.Cells.Where(cell => cell.Area > whole / 2 && !MappedInterval.Of(cell).Capped).SelectMany(cell => counts(other, cell).Select(count => count / cell.Area))));

        double[] limits = Breaks((other, cell) => [other.Low(cell), other.High(cell)]), widths = Breaks((other, cell) => [other.Width(cell)]);
        (string Title, Func<CellResult, double?> Count, double[] Breaks, string[] Ramp)[] maps =
        [
            ("counted", cell => cell.History?.Sum(), limits, Palette.Heat),
            ("lower limit", cell => row.Low(cell), limits, Palette.Heat),
            ("upper limit", cell => row.High(cell), limits, Palette.Heat),
            ("width", cell => row.Width(cell), widths, Palette.Cool),
        ];
        svg.Label(Margin, top + 16, row.Name, 14, bold: true);
        foreach (var (column, (name, count, breaks, ramp)) in maps.Index())
        {
            double left = Margin + (column * (Side + Margin));
            var frame = new MapFrame(row.Layer.Boundary.EnvelopeInternal, left, top + 38, Side, Side);
            string[] colors = Palette.Spread(ramp, breaks.Length + 1);
            svg.Label(left, top + 32, name, color: Palette.Muted);
            foreach (var cells in row.Layer.Cells.GroupBy(cell => count(cell) / cell.Area is { } density ? colors[breaks.Count(limit => limit <= density)] : Palette.NoValue))
            {
                svg.Shape(frame.PathOf(cells.Select(cell => cell.Geometry), 1), cells.Key, Palette.CellEdge, 0.3);
            }

            svg.Shape(frame.PathOf(row.Layer.Cells.Where(cell => !MappedInterval.Of(cell).Observed).Select(cell => cell.Geometry), 1), Svg.Hatch);
            for (int step = 0; step < colors.Length; step++)
            {
                svg.Box(left + (step * Swatch), top + Side + 44, Swatch, 10, colors[step]);
                if (step > 0)
                {
                    svg.Label(left + (step * Swatch), top + Side + 67, Numbers.Readable(breaks[step - 1]), 10, "middle", Palette.Muted);
                }
            }
        }
    }
}
