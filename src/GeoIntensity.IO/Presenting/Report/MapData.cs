using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Maps;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Tabulating;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Presenting.Report;

/// <summary>What the page's script draws for every group alike: the shapes, the names and the words.</summary>
internal sealed class MapData
{
    private readonly PageJson json;
    private readonly Scene scene;
    private readonly PageShapes shapes;
    private readonly MapFrame frame;

    private MapData(PageJson json, Scene scene, PageShapes shapes)
    {
        this.json = json;
        this.scene = scene;
        this.shapes = shapes;
        frame = shapes.Frame;
    }

    public static void Write(PageJson json, ResultView view, Scene scene, PageShapes shapes, TileLattice? tiles)
    {
        var data = new MapData(json, scene, shapes);
        json.Object(null, () =>
        {
            WriteWords(json, view);
            data.WriteSurroundings();
            data.WritePlaces();
            if (view.Basemap is { } basemap && tiles is not null)
            {
                json.Object("basemap", () => data.WriteBasemap(basemap, tiles));
            }
        });
    }

    private static void WriteWords(PageJson json, ResultView view)
    {
        var result = view.Result;
        json.Text("place", view.Place);
        json.Text("level", view.IsStreets ? "Streets" : "Cells");
        json.Text("idPrefix", view.IsStreets ? "Id " : "Cell ");
        json.Text("unit", view.DensityUnit);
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
        json.Number("cellWidth", Math.Ceiling(shapes.CellWidth * frame.Scale));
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
            json.Number("zone", label.Zone);
        });
    }

    private void WritePlaces()
    {
        var plane = scene.Plane;
        var names = new PlaceNames(plane);
        json.Object("cells", () =>
        {
            shapes.Write(json, plane.Cells);
            json.Coded("zone", plane.Cells.Select(cell => cell.Zone is { } id ? names.OfZone(id) : null));
        });
        json.Object("zones", () =>
        {
            shapes.Write(json, [.. plane.Zones.Select(zone => zone.Cell)]);
            json.Texts("names", plane.Zones.Select(zone => names.OfZone(zone.Cell.Id)));
        });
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
