using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Maps;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Presenting.Report;

/// <summary>Writes shapes for the page's script, in whole units of the map.</summary>
internal sealed class PageShapes
{
    /// <summary>Enough units to a cell for it to look right even full screen.</summary>
    private const double UnitsPerCell = 300;

    private const double LeastUnits = 10_000, MostUnits = 1_000_000;

    private readonly CancellationToken cancellation;

    public PageShapes(Scene scene, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        var cells = scene.Plane.Cells;
        int stride = Math.Max(1, cells.Count / 1000);
        double[] areas = [.. Enumerable.Range(0, cells.Count / stride).Select(i => cells[i * stride].Geometry.Area).Order()];
        CellWidth = scene.Plane.IsStreets ? Scene.Block : Math.Sqrt(areas[areas.Length / 2]);
        var extent = scene.Extent;
        double scale = Math.Clamp(UnitsPerCell * extent.MaxExtent / CellWidth, LeastUnits, MostUnits) / extent.MaxExtent;
        Frame = new MapFrame(extent, 0, 0, extent.Width * scale, extent.Height * scale);
    }

    public MapFrame Frame { get; }

    /// <summary>Of the median cell, in metres.</summary>
    public double CellWidth { get; }

    /// <summary>Each shape is drawn around a point inside it, so that all whole hexagons share one outline.</summary>
    public void Write(PageJson json, IReadOnlyList<CellResult> places)
    {
        int[] xs = new int[places.Count];
        int[] ys = new int[places.Count];
        int[] outlineOf = new int[places.Count];
        var outlines = new OrderedDictionary<string, (double Width, double Reach)>();
        for (int index = 0; index < places.Count; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            var place = places[index];
            var shape = place.Geometry;
            var inside = Scene.PointOf(place, shape);
            var (x, y) = Frame.Place(inside);
            string path = Frame.PathAround(shape, (x, y));
            var box = shape.EnvelopeInternal;
            double reachX = Math.Max(inside.X - box.MinX, box.MaxX - inside.X);
            double reachY = Math.Max(inside.Y - box.MinY, box.MaxY - inside.Y);
            double width = shape is ILineal ? box.Diameter : Math.Sqrt(shape.Area);
            outlines.TryAdd(path, (width, Math.Max(reachX, reachY)), out outlineOf[index]);
            xs[index] = (int)Math.Round(x);
            ys[index] = (int)Math.Round(y);
        }

        json.Number("areLines", places is [{ Geometry: ILineal }, ..] ? 1 : 0);
        json.Texts("ids", places.Select(place => place.Id));
        json.Wholes("x", xs);
        json.Wholes("y", ys);
        json.Wholes("outline", outlineOf);
        json.Texts("paths", outlines.Keys);
        json.Wholes("widths", outlines.Values.Select(size => (int)(size.Width * Frame.Scale)));
        json.Wholes("reaches", outlines.Values.Select(size => (int)(size.Reach * Frame.Scale) + 2));
    }
}
