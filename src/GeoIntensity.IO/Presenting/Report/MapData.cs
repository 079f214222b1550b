using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Maps;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Tabulating;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Presenting.Report;

/// <summary>What the page's script draws for every group alike: the shapes, the names and the words.</summary>
internal sealed class MapData
{
    /// <summary>Coordinates are whole numbers, with this many to a cell, so that it looks right even full screen.</summary>
    private const double UnitsPerCell = 300;

    private const double LeastUnits = 10_000, MostUnits = 1_000_000;

    /// <summary>The covariates' values that a cell's panel has room for.</summary>
    private const int MostCovariates = 6;

    private readonly PageJson json;
    private readonly Scene scene;
    private readonly MapFrame frame;
    private readonly double cellWidth;

    private MapData(PageJson json, Scene scene)
    {
        this.json = json;
        this.scene = scene;
        var cells = scene.Plane.Cells;
        int stride = Math.Max(1, cells.Count / 1000);
        double[] areas = [.. Enumerable.Range(0, cells.Count / stride).Select(i => cells[i * stride].Geometry.Area).Order()];
        cellWidth = Math.Sqrt(areas[areas.Length / 2]);
        var extent = scene.Extent;
        double scale = Math.Clamp(UnitsPerCell * extent.MaxExtent / cellWidth, LeastUnits, MostUnits) / extent.MaxExtent;
        frame = new MapFrame(extent, 0, 0, extent.Width * scale, extent.Height * scale);
    }

    public static void Write(PageJson json, ResultView view, Scene scene, TileLattice? tiles, CancellationToken cancellation)
    {
        var data = new MapData(json, scene);
        json.Object(null, () =>
        {
            WriteWords(json, view);
            data.WriteSurroundings();
            data.WritePlaces(view, cancellation);
            if (view.Basemap is { } basemap && tiles is not null)
            {
                json.Object("basemap", () => data.WriteBasemap(basemap, tiles));
            }
        });
    }

    private static void WriteWords(PageJson json, ResultView view)
    {
        var result = view.Result;
        json.Text("when", view.When);
        json.Text("coverage", view.Coverage);
        json.Text("unit", Words.Symbol(view.Layers[0].AreaUnit));
        json.Text("period", result.PeriodName);
        json.Text("atLeast", CellFields.AtLeast(result));
        json.Text("predicts", result.Predicts is { } dates ? Words.Dates(dates) : null);
        json.Number("predictedPeriods", view.PredictedPeriods);
        json.Objects("periods", result.Periods.Index().TakeLast(LayerData.MostPeriods), period =>
        {
            json.Text("name", Words.Dates(period.Item));
            json.Number("days", SeriesFields.RecordedDays(result, period.Index));
            json.Number("heldOut", period.Item.First >= result.Predicts?.First ? 1 : 0);
        });
    }

    private void WriteSurroundings()
    {
        json.Number("width", Math.Ceiling(scene.Extent.Width * frame.Scale));
        json.Number("height", Math.Ceiling(scene.Extent.Height * frame.Scale));
        json.Number("cellWidth", Math.Ceiling(cellWidth * frame.Scale));
        json.Objects("scaleBars", ScaleBar.Lengths(scene.Plane.AreaUnit), bar =>
        {
            json.Number("length", Numbers.Round(bar.Meters * frame.Scale, 6));
            json.Text("label", bar.Label);
        });
        json.Text("boundary", frame.PathOf([scene.Plane.Boundary], 0));
        json.Objects("context", scene.Context, layer =>
        {
            json.Text("name", layer.Name);
            json.Text("color", layer.Color);
            json.Number("widest", Numbers.Round(layer.WidestLine(scene.Extent) * frame.Scale, 3));
            json.Text("lines", frame.PathOf(layer.Lines, 0));
            json.List("points", layer.Points, point => WritePoint(null, point));
        });
        json.Objects("labels", scene.Labels, label =>
        {
            json.Text("kind", label.Kind.ToString());
            json.Text("text", label.Shown);
            json.Text("color", label.Color);
            WritePoint("at", label.At);
            json.Number("size", Math.Round(label.Size * frame.Scale));
            json.Number("angle", label.Angle);
        });
    }

    private void WritePlaces(ResultView view, CancellationToken cancellation)
    {
        var plane = scene.Plane;
        var names = new PlaceNames(plane);
        json.Object("cells", () =>
        {
            WriteShapes(plane.Cells, cancellation);
            json.Coded("zone", plane.Cells.Select(cell => cell.Zone is { } id ? names.OfZone(id) : null));
            var covariates = view.Layers[0].Covariates.Where(covariate => covariate.Fields.Count == 1);
            json.Objects("covariates", covariates.Take(MostCovariates), covariate =>
            {
                json.Text("name", $"{covariate.Name} {covariate.Unit}".TrimEnd());
                json.Column("values", covariate.Fields[0].Values.Select(value => Numbers.Finite(value)));
            });
        });
        json.Object("zones", () =>
        {
            WriteShapes([.. plane.Zones.Select(zone => zone.Cell)], cancellation);
            json.Texts("names", plane.Zones.Select(zone => names.OfZone(zone.Cell.Id)));
        });
    }

    /// <summary>Each shape is drawn around a point inside it, so that all whole hexagons share one outline.</summary>
    private void WriteShapes(IReadOnlyList<CellResult> cells, CancellationToken cancellation)
    {
        int[] xs = new int[cells.Count];
        int[] ys = new int[cells.Count];
        int[] outlineOf = new int[cells.Count];
        var outlines = new OrderedDictionary<string, (double Width, double Reach)>();
        for (int index = 0; index < cells.Count; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            var shape = cells[index].Geometry;
            var inside = MapFrame.Inside(shape);
            var (x, y) = frame.Place(inside);
            string path = frame.PathAround(shape, (x, y));
            var box = shape.EnvelopeInternal;
            double reachX = Math.Max(inside.X - box.MinX, box.MaxX - inside.X);
            double reachY = Math.Max(inside.Y - box.MinY, box.MaxY - inside.Y);
            outlines.TryAdd(path, (Math.Sqrt(shape.Area), Math.Max(reachX, reachY)), out outlineOf[index]);
            xs[index] = (int)Math.Round(x);
            ys[index] = (int)Math.Round(y);
        }

        json.Texts("ids", cells.Select(cell => cell.Id));
        json.Column("area", cells.Select(cell => (double?)cell.Area));
        json.Wholes("x", xs);
        json.Wholes("y", ys);
        json.Wholes("outline", outlineOf);
        json.Texts("paths", outlines.Keys);
        json.Wholes("widths", outlines.Values.Select(size => (int)(size.Width * frame.Scale)));
        json.Wholes("reaches", outlines.Values.Select(size => (int)(size.Reach * frame.Scale) + 2));
    }

    private void WriteBasemap(Basemap basemap, TileLattice tiles)
    {
        json.Text("template", basemap.Template);
        json.Text("credit", basemap.Credit);
        json.Number("steps", tiles.Steps);
        void WriteShare(double share) => json.Number(null, Math.Round(share, 10));
        json.List("nodes", tiles.Nodes, node => json.List<double>(null, [node.X, node.Y], WriteShare));
    }

    private void WritePoint(string? name, Coordinate point)
    {
        var (x, y) = frame.Place(point);
        json.Wholes(name, [(int)Math.Round(x), (int)Math.Round(y)]);
    }
}
