using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Maps;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Presenting.Figure;

/// <summary>One panel's map, whose shapes are worked out once and then coloured for each style and group.</summary>
internal sealed class FigureMap
{
    /// <summary>Some viewers refuse an attribute of many megabytes, so shapes are drawn in batches.</summary>
    public const int ShapesPerPath = 2000;

    private const double MostHeight = 560;

    /// <summary>Keeps the boundary's line inside the panel.</summary>
    private const double Inset = 2;

    /// <summary>In a narrower cell, white edges would hide the colour.</summary>
    private const double LeastEdgedWidth = 5;

    private readonly Scene scene;
    private readonly MapFrame frame;
    private readonly string[] paths;
    private readonly string overlay;

    public FigureMap(Scene scene, double width, CancellationToken cancellation)
    {
        this.scene = scene;
        Width = width;
        Height = Math.Clamp(width * scene.Extent.Height / scene.Extent.Width, 10 * Inset, MostHeight);
        frame = new MapFrame(scene.Extent, Inset, Inset, Width - (2 * Inset), Height - (2 * Inset));
        var cells = scene.Plane.Cells;
        paths = Workers.Map(cells.Count, 1, cell => frame.PathOf([cells[cell].Geometry]), cancellation);
        overlay = Signs.Overlay(scene, frame, new Envelope(0, Width, 0, Height));
    }

    public double Width { get; }

    public double Height { get; }

    public double PixelsPerMeter => frame.Scale;

    public void Draw(Markup svg, double left, double top, MapStyle style, CellLayer layer)
    {
        double cellWidth = Math.Sqrt(scene.Plane.Boundary.Area / paths.Length) * frame.Scale;
        void Fill(IEnumerable<int> cells, string fill, string? edge)
        {
            foreach (int[] batch in cells.Chunk(ShapesPerPath))
            {
                svg.Shape(string.Concat(batch.Select(cell => paths[cell])), fill, edge, Math.Min(0.5, cellWidth / 25));
            }
        }

        var all = Enumerable.Range(0, paths.Length);
        IEnumerable<int> Marked(StyleMark mark) =>
            style.Marks.Contains(mark) ? all.Where(cell => mark.Applies(layer.Cells[cell])) : [];

        using (svg.Window(left, top, Width, Height))
        {
            var classes = all.GroupBy(cell => style.ClassOf(new TableRow(layer, layer.Cells[cell], cell)));
            foreach (var members in classes.OrderBy(members => members.Key))
            {
                string color = style.Classes[members.Key].Color;
                Fill(members, color, cellWidth < LeastEdgedWidth && style.Edge == Palette.CellEdge ? color : style.Edge);
            }

            Fill(Marked(StyleMark.Unobserved), Svg.Hatch, null);
            foreach (int cell in style.Measure.Field == "dens_high" ? Marked(StyleMark.Capped) : [])
            {
                var shape = scene.Plane.Cells[cell].Geometry;
                var (x, y) = frame.Place(MapFrame.Inside(shape));
                Signs.Triangle(svg, x, y, Math.Min(6, 0.3 * Math.Sqrt(shape.Area) * frame.Scale));
            }

            svg.Raw(overlay);
        }
    }
}
