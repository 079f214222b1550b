using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Presenting.Telling;
using GeoIntensity.IO.Tabulating;
using System.Text;
using System.Text.Json;

namespace GeoIntensity.IO.Presenting.Report;

/// <summary>
/// What the page's script draws, as JSON with one array per column. The writer escapes every <c>&lt;</c>, so no text can end the
/// script element that holds it. Cells arrive already classed, so the page cannot disagree with QGIS.
/// </summary>
internal static class MapData
{
    /// <summary>The latest periods that a cell's chart has room for.</summary>
    private const int MaxPeriods = 60;

    public static string Of(AnalysisResult result, CancellationToken cancellation)
    {
        using var buffer = new MemoryStream();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            json.WriteString("when", new Story(result).When);
            json.WriteString("coverage", new Story(result).Coverage);
            json.WriteString("unit", Words.Symbol(result.Layers[0].AreaUnit));
            json.WriteString("predicts", result.Predicts is { } dates ? Words.Dates(dates) : null);
            json.WriteString("unobservedLabel", Words.Unobserved);
            json.WriteString("cappedLabel", Words.Capped);
            Array(json, "periods", result.Periods.TakeLast(MaxPeriods), period => json.WriteStringValue(Words.Dates(period)));
            WriteGeometry(json, result.Layers[0].ToGroundPlane(cancellation), cancellation);
            Objects(json, "layers", result.Layers, layer =>
            {
                cancellation.ThrowIfCancellationRequested();
                WriteLayer(json, result, layer);
            });
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.GetBuffer(), 0, (int)buffer.Length);
    }

    /// <summary>Coordinates are whole numbers, fine enough that a cell still looks right when it fills the screen.</summary>
    private static void WriteGeometry(Utf8JsonWriter json, CellLayer plane, CancellationToken cancellation)
    {
        var extent = plane.Boundary.EnvelopeInternal;
        double cellWidth = Math.Sqrt(plane.Cells.Select(cell => cell.Geometry.Area).Order().ElementAt(plane.Cells.Count / 2));
        double scale = Math.Clamp(300 * extent.MaxExtent / cellWidth, 10_000, 1_000_000) / extent.MaxExtent;
        var frame = new MapFrame(extent, 0, 0, extent.Width * scale, extent.Height * scale);
        json.WriteNumber("width", Math.Ceiling(extent.Width * scale));
        json.WriteNumber("height", Math.Ceiling(extent.Height * scale));
        json.WriteNumber("cellWidth", Math.Ceiling(cellWidth * scale));
        Objects(json, "scaleBars", ScaleBar.Lengths(plane.AreaUnit), bar =>
        {
            json.WriteNumber("length", Numbers.Round(bar.Meters * scale, 6));
            json.WriteString("label", bar.Label);
        });
        json.WriteString("boundary", frame.PathOf([plane.Boundary], 0));
        Array(json, "ids", plane.Cells, cell => json.WriteStringValue(cell.Id));
        Reals(json, "area", plane.Cells.Select(cell => (double?)cell.Area));
        Array(json, "paths", plane.Cells, cell => json.WriteStringValue(frame.PathOf([cell.Geometry], 0)));

        // Per cell: a point inside it, its width, and how far it reaches from that point along either axis.
        Array(json, "spots", plane.Cells, cell =>
        {
            cancellation.ThrowIfCancellationRequested();
            var (x, y, width) = CellMarks.SpotOf(cell, frame);
            var box = cell.Geometry.EnvelopeInternal;
            var (topLeft, bottomRight) = (frame.Place(box.MinX, box.MaxY), frame.Place(box.MaxX, box.MinY));
            double reach = Math.Max(Math.Max(x - topLeft.X, bottomRight.X - x), Math.Max(y - topLeft.Y, bottomRight.Y - y));
            Wholes(json, null, [(int)x, (int)y, (int)width, (int)reach + 2]);
        });
    }

    private static void WriteLayer(Utf8JsonWriter json, AnalysisResult result, CellLayer layer)
    {
        var cells = layer.Cells;
        Objects(json, "styles", MapStyles.Of(new Story(result), LayerTable.OfCells(result), layer), style =>
        {
            json.WriteString("name", style.Name);
            json.WriteString("field", style.Measure.Field);
            json.WriteString("heading", style.Heading);
            json.WriteString("meaning", style.Meaning);
            json.WriteString("edge", style.Edge);
            Array(json, "labels", style.Classes, entry => json.WriteStringValue(entry.Label));
            Array(json, "colors", style.Classes, entry => json.WriteStringValue(entry.Color));
            Array(json, "inks", style.Classes, entry => json.WriteStringValue(Palette.IsPale(entry.Color) ? Palette.Ink : Palette.CellEdge));
            Wholes(json, "classes", cells.Select(cell => (int?)style.ClassOf(new TableRow(layer, cell, 0))));
        });
        Wholes(json, "top", TopCellsSection.Of(layer).Cast<int?>());
        Wholes(json, "unobserved", cells.Index().Where(cell => StyleMark.Unobserved.Applies(cell.Item)).Select(cell => (int?)cell.Index));
        Wholes(json, "capped", cells.Index().Where(cell => CellFields.IsCapped(cell.Item)).Select(cell => (int?)cell.Index));
        if (result.Coverage is not null)
        {
            Reals(json, "expected", cells.Select(cell => cell.Interval?.Expected));
            Wholes(json, "low", cells.Select(cell => cell.Interval?.Low));
            Wholes(json, "high", cells.Select(cell => cell.Interval?.High));
            Array(json, "history", cells, cell => Wholes(json, null, cell.History?.TakeLast(MaxPeriods).Select(count => (int?)count) ?? []));
        }

        if (layer.Backtest is not null)
        {
            Wholes(json, "actual", cells.Select(cell => cell.Actual));
        }

        if (cells.Any(cell => cell.Exposure is not null))
        {
            double multiplier = MapStyles.RateMultiplier(layer);
            json.WriteNumber("rateMultiplier", multiplier);
            json.WriteString("rateUnit", MapStyles.RateUnit(multiplier));
            Reals(json, "exposure", cells.Select(cell => cell.Exposure));
        }
    }

    private static void Wholes(Utf8JsonWriter json, string? name, IEnumerable<int?> values) => Array(json, name, values, value => Number(json, value));

    private static void Reals(Utf8JsonWriter json, string name, IEnumerable<double?> values) =>
        Array(json, name, values, value => Number(json, value is { } number ? Numbers.Round(number, number < 1000 ? 5 : 8) : null));

    private static void Number(Utf8JsonWriter json, double? value) =>
        json.WriteRawValue(value is { } number && double.IsFinite(number) ? Numbers.Exact(number) : "null", skipInputValidation: true);

    private static void Objects<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeMembers) => Array(json, name, items, item =>
    {
        json.WriteStartObject();
        writeMembers(item);
        json.WriteEndObject();
    });

    private static void Array<T>(Utf8JsonWriter json, string? name, IEnumerable<T> items, Action<T> write)
    {
        if (name is not null)
        {
            json.WritePropertyName(name);
        }

        json.WriteStartArray();
        foreach (var item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }
}
