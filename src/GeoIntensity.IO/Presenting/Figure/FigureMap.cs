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

    /// <summary>Keeps the boundary's line inside the panel.</summary>
    private const double Inset = 2;

    /// <summary>In a narrower cell, white edges would hide the colour.</summary>
    private const double LeastEdgedWidth = 5;

    private readonly Scene scene;
    private readonly MapFrame frame;
    private readonly string[] paths;
    private readonly string overlay;

    public FigureMap(Scene scene, double width, double mostHeight, CancellationToken cancellation)
    {
        this.scene = scene;
        Width = width;
        Height = Math.Clamp(width * scene.Extent.Height / scene.Extent.Width, 10 * Inset, mostHeight);
        frame = new MapFrame(scene.Extent, Inset, Inset, Width - (2 * Inset), Height - (2 * Inset));
        var cells = scene.Plane.Cells;
        paths = Workers.Map(cells.Count, 1, cell => frame.PathOf([cells[cell].Geometry]), cancellation);
        overlay = Signs.Overlay(scene, frame, Box);
    }

    public double Width { get; }

    public double Height { get; }

    public double PixelsPerMeter => frame.Scale;

    private Envelope Box => new(0, Width, 0, Height);

    /// <summary>The width of a street of this weight. Lines are bolder on a larger scale.</summary>
    public double LineWidth(double weight) =>
        Math.Clamp(Math.Sqrt(Scene.Block * frame.Scale / 20), 0.3, 2) * (0.9 + (3.4 * weight));

    /// <param name="svg">The figure.</param>
    /// <param name="corner">The panel's top left corner.</param>
    /// <param name="style">Colours the layer's cells or streets.</param>
    /// <param name="layer">The values.</param>
    /// <param name="features">What lies over them, on the plane.</param>
    public void Draw(Markup svg, (double X, double Y) corner, MapStyle style, CellLayer layer, MapFeature[] features)
    {
        var classes = Enumerable.Range(0, paths.Length)
            .GroupBy(cell => style.ClassOf(new TableRow(layer, layer.Cells[cell], cell)))
            .OrderBy(members => (style.Classes[members.Key].Weight, members.Key))
            .Select(members => (Class: style.Classes[members.Key], Members: members.ToArray()))
            .ToArray();
        using (svg.Window(corner.X, corner.Y, Width, Height))
        {
            if (layer.IsStreets)
            {
                DrawStreets(svg, classes, layer);
            }
            else
            {
                DrawCells(svg, classes, style, layer);
            }

            svg.Raw(overlay);
            Signs.DrawFeatures(svg, features, frame, Box, 1 + LineWidth(1));
        }
    }

    private IEnumerable<string> Batches(IEnumerable<int> cells) =>
        cells.Chunk(ShapesPerPath).Select(batch => string.Concat(batch.Select(cell => paths[cell])));

    private void DrawCells(Markup svg, (StyleClass Class, int[] Members)[] classes, MapStyle style, CellLayer layer)
    {
        double cellWidth = Math.Sqrt(scene.Plane.Boundary.Area / paths.Length) * frame.Scale;
        void Fill(IEnumerable<int> cells, string fill, string? edge)
        {
            foreach (string path in Batches(cells))
            {
                svg.Shape(path, fill, edge, Math.Min(0.5, cellWidth / 25));
            }
        }

        IEnumerable<int> Marked(StyleMark mark) =>
            style.Marks.Contains(mark) ? Enumerable.Range(0, paths.Length).Where(cell => mark.Applies(layer.Cells[cell])) : [];

        foreach (var (entry, members) in classes)
        {
            Fill(members, entry.Color, cellWidth < LeastEdgedWidth && style.Edge == Palette.CellEdge ? entry.Color : style.Edge);
        }

        Fill(Marked(StyleMark.Unobserved), Svg.Hatch, null);
        foreach (int cell in style.Measure.Field == "dens_high" ? Marked(StyleMark.Capped) : [])
        {
            var shape = scene.Plane.Cells[cell].Geometry;
            var (x, y) = frame.Place(MapFrame.Inside(shape));
            Signs.Triangle(svg, x, y, Math.Min(6, 0.3 * Math.Sqrt(shape.Area) * frame.Scale));
        }
    }

    /// <summary>Faint streets first, bold ones over them, and the dots of junctions on top.</summary>
    private void DrawStreets(Markup svg, (StyleClass Class, int[] Members)[] classes, CellLayer layer)
    {
        foreach (var (entry, members) in classes)
        {
            foreach (var alike in members.GroupBy(street => StyleMark.Unobserved.Applies(layer.Cells[street])))
            {
                using (svg.Open("g", alike.Key ? ("stroke-dasharray", "1 2") : ("stroke-linecap", "round")))
                {
                    foreach (string path in Batches(alike))
                    {
                        svg.Shape(path, "none", entry.Color, LineWidth(entry.Weight));
                    }
                }
            }
        }

        foreach (var (entry, members) in classes.Where(pair => pair.Class.Weight > 0))
        {
            foreach (var junction in members.Select(street => scene.Plane.Cells[street]).Where(StyleMark.Junction.Applies))
            {
                var (x, y) = frame.Place(junction.CenterX, junction.CenterY);
                svg.Dot(x, y, 1.1 * LineWidth(entry.Weight), entry.Color);
            }
        }
    }
}
