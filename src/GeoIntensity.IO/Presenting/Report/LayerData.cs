using GeoIntensity.IO.Presenting.Presenters;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Report;

/// <summary>
/// One group's values, a list for each column. Places arrive classed, so the page cannot disagree with QGIS.
/// </summary>
internal sealed class LayerData(ResultView view)
{
    /// <summary>The latest periods that a cell's chart has room for.</summary>
    public const int MostPeriods = 60;

    private readonly LayerTable cells = view.TableOf(LayerKind.Cells);

    private readonly LayerTable? zones =
        view.HasIntervals && view.Layers[0].Zones.Count > 0 ? view.TableOf(LayerKind.Zones) : null;

    public void Write(PageJson json, CellLayer layer) => json.Object(null, () =>
    {
        json.Object("cells", () => WriteValues(json, cells, layer, Answers.Busiest(layer, view.Top)));
        if (zones is not null)
        {
            json.Object("zones", () => WriteValues(json, zones, layer, []));
        }
    });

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
    private bool IsShown(MapStyle style)
    {
        string name = style.Measure.Field;
        bool isElsewhere = name is "trend" or "rank" or "last" or "exposure"
            || cells.Fields.Any(field => field.IsCovariate && field.Name == name);
        return style.Classes.Count > 0 && !(view.HasIntervals && isElsewhere);
    }

    private void WriteValues(PageJson json, LayerTable table, CellLayer layer, int[] top)
    {
        TableRow[] rows = [.. table.RowsOf(layer)];
        void Column(string name, Func<CellResult, double?> value) => json.Column(name, rows.Select(row => value(row.Cell)));

        var styles = view.StylesOf(table, layer).FindAll(IsShown);
        json.Objects("styles", styles, style => WriteStyle(json, style, rows));
        json.Object("marked", () =>
        {
            foreach (var mark in StyleMark.All)
            {
                json.Wholes(mark.Shape.ToString(), rows.Where(row => mark.Applies(row.Cell)).Select(row => row.Index));
            }
        });
        json.Wholes("top", top);
        Column("expected", cell => cell.Interval?.Expected);
        Column("low", cell => cell.Interval?.Low);
        Column("high", cell => cell.Interval?.High);
        Column("chance", cell => cell.Chance);
        Column("rank", cell => cell.Rank);
        Column("last", cell => cell.Last);
        Column("change", cell => cell.Change);
        Column("actual", cell => view.IsBacktest ? cell.Actual : null);
        Column("exposure", cell => cell.Exposure);
        json.Coded("place", table.Has("place") ? rows.Select(row => row.Cell.Place) : []);
        json.List("history", rows, row => json.Wholes(null, Packed(row.Cell.History ?? [])));
        if (table.Has("exposure"))
        {
            double multiplier = MapStyles.RateMultiplier(layer);
            json.Number("rateMultiplier", multiplier);
            json.Text("rateUnit", MapStyles.RateUnit(multiplier));
        }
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
        });
        json.Objects("marks", style.Marks, mark =>
        {
            json.Text("shape", mark.Shape.ToString());
            json.Text("label", mark.Label);
        });

        // A digit for each place: no style has ten classes.
        json.Text("classes", new string(Array.ConvertAll(rows, row => (char)('0' + style.ClassOf(row)))));
    }
}
