using GeoIntensity.IO.Presenting.Maps;
using GeoIntensity.IO.Presenting.Presenters;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Presenting.Report;

/// <summary>
/// One group's values, a list for each column. Places arrive classed, so the page cannot disagree with QGIS.
/// </summary>
internal sealed class LayerData(ResultView view, Scene scene, PageShapes shapes)
{
    /// <summary>The latest periods that a cell's chart has room for.</summary>
    public const int MostPeriods = 60;

    private readonly LayerTable cells = view.TableOf(LayerKind.Cells);

    private readonly LayerTable? zones =
        view.HasIntervals && view.Layers[0].Zones.Count > 0 ? view.TableOf(LayerKind.Zones) : null;

    public void Write(PageJson json, CellLayer layer) => json.Object(null, () =>
    {
        json.Object("cells", () => WriteValues(json, cells, layer));
        if (zones is not null)
        {
            json.Object("zones", () => WriteValues(json, zones, layer));
        }

        json.Object("features", () => WriteFeatures(json, scene.OnPlane(layer, view.Presenter().FeaturesOf(layer))));
        json.Objects("heldOut", HeldOutPeriod.Of(view, layer), period => WriteMisses(json, period, layer));
    });

    private static string WithGroup(string heading, CellLayer layer) =>
        layer.Group is null ? heading : $"{heading}: {Words.GroupOf(layer)}";

    private static void WriteMisses(PageJson json, HeldOutPeriod period, CellLayer layer)
    {
        string CaptionOf(HeldOutMiss miss) =>
            $"recorded {period.During}, {(HeldOutPeriod.IsAbove(miss) ? "above" : "below")} "
            + $"its interval of {Words.Range(miss.Interval)}";

        json.Text("name", period.Name);
        json.Text("during", period.During);
        json.Text("heading", WithGroup($"What actually happened {period.During}", layer));
        json.Wholes("cells", period.Misses.Select(miss => miss.Cell));
        json.Wholes("isAbove", period.Misses.Select(miss => HeldOutPeriod.IsAbove(miss) ? 1 : 0));
        json.Texts("actual", period.Misses.Select(miss => Numbers.Readable(miss.Actual)));
        json.Texts("captions", period.Misses.Select(CaptionOf));
    }

    /// <summary>Most counts are 0, so a run of zeros is written as minus its length.</summary>
    private static IEnumerable<int> Packed(IReadOnlyList<int> history)
    {
        int zeros = 0;
        for (int period = Math.Max(0, history.Count - MostPeriods); period < history.Count; period++)
        {
            if (history[period] == 0)
            {
                zeros++;
                continue;
            }

            if (zeros > 0)
            {
                yield return -zeros;
                zeros = 0;
            }

            yield return history[period];
        }

        if (zeros > 0)
        {
            yield return -zeros;
        }
    }

    /// <summary>The report has no tab for an input, or for what its other views and its lists already show.</summary>
    private bool IsShown(MapStyle style, bool isFirst)
    {
        string name = style.Measure.Field;
        bool isElsewhere = name is "trend" or "rank" or "last" or "exposure" or "low" or "width"
            || cells.Fields.Any(field => field.IsCovariate && field.Name == name);
        return style.Classes.Count > 0 && !(view.HasIntervals && isElsewhere && !isFirst);
    }

    private void WriteValues(PageJson json, LayerTable table, CellLayer layer)
    {
        TableRow[] rows = [.. table.RowsOf(layer)];
        void Column(string name, Func<CellResult, double?> value) => json.Column(name, rows.Select(row => value(row.Cell)));

        var styles = view.StylesOf(table, layer).Where((style, index) => IsShown(style, index == 0)).ToList();
        json.Objects("styles", styles, style => WriteStyle(json, style with { Heading = WithGroup(style.Heading, layer) }, rows));
        json.Object("marked", () =>
        {
            foreach (var mark in StyleMark.All)
            {
                json.Wholes(mark.Shape.ToString(), rows.Where(row => mark.Applies(row.Cell)).Select(row => row.Index));
            }
        });

        // Other kinds of result number their features.
        bool isNumbered = table.Kind == LayerKind.Cells && view.IsForecast;
        json.Objects("top", isNumbered ? Rankings.Numbered(layer, view.Top) : [], top =>
        {
            json.Number("index", top.Index);
            json.Number("number", top.Number);
        });
        var first = rows.MaxBy(row => row.Cell.Burden() ?? 0);
        json.Number("first", first.Cell.Burden() > 0 ? first.Index : null);
        Column("expected", cell => cell.Interval?.Expected);
        Column("low", cell => cell.Interval?.Low);
        Column("high", cell => cell.Interval?.High);
        Column("actual", cell => view.IsBacktest ? cell.Actual : null);
        json.Coded("place", table.Has("place") ? rows.Select(row => row.Cell.Place) : []);
        json.List("history", rows, row => json.Wholes(null, Packed(row.Cell.History ?? [])));
        new PanelData(view, layer, table.Kind).Write(json, rows, styles);
    }

    private void WriteFeatures(PageJson json, MapFeature[] features)
    {
        shapes.Write(json, Array.ConvertAll(features, feature => new CellResult(feature.Number, feature.Shape, 0, 0, 0)));
        json.Objects("items", features, feature =>
        {
            json.Text("number", feature.Number);
            json.Text("name", feature.Name);
            json.Text("legend", feature.Legend);
            json.Text("color", feature.Color);
            json.Text("ink", Palette.InkOn(feature.Color));
            json.Text("figure", feature.Figure);
            json.Text("caption", feature.Caption);
            json.List("facts", feature.Facts, fact => json.Texts(null, [fact.Name, fact.Value]));
        });
    }

    private static void WriteStyle(PageJson json, MapStyle style, TableRow[] rows)
    {
        json.Text("name", style.Name);
        json.Text("field", style.Measure.Field);
        json.Text("heading", style.Heading);
        json.Text("meaning", style.Meaning);
        json.Text("edge", style.Edge);
        json.Objects("legend", style.Classes, entry =>
        {
            json.Text("label", entry.Label);
            json.Text("perCell", style.PerCell(entry));
            json.Text("color", entry.Color);
            json.Text("ink", Palette.InkOn(entry.Color));
            json.Number("weight", Math.Round(entry.Weight, 2));
        });
        json.Objects("marks", style.Marks, mark =>
        {
            json.Text("shape", mark.Shape.ToString());
            json.Text("label", mark.Label);
        });

        // One character for each place, counting on from "0".
        json.Text("classes", new string(Array.ConvertAll(rows, row => (char)('0' + style.ClassOf(row)))));
    }
}
