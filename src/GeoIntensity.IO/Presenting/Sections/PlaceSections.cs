using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Maps;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Presenting.Sections;

/// <summary>The tables of places: the zones, the busiest cells, and the cells that are changing.</summary>
internal sealed class PlaceSections(Markup html, ResultView view, Scene scene, CellLayer layer)
{
    /// <summary>The zones that fill a printed page. The rest are folded away.</summary>
    private const int MostZonesShown = 35;

    /// <summary>A column of chances says nothing where all are above this.</summary>
    private const double NearlyCertain = 0.99;

    private readonly PlaceNames names = new(layer);

    public void Write()
    {
        WriteZones();
        WriteBusiest();
        WriteMovers(1, "Cells that are rising", "rose");
        WriteMovers(-1, "Cells that are falling", "fell");
    }

    private static string Whole(int? count) => count is { } known ? Numbers.Readable(known) : Words.Nothing;

    private static string IntervalOf(PlaceRow row) =>
        Words.Range(row.Interval.Low, row.Interval.High) + (row.Interval.Capped ? " or more" : "");

    private static void WriteChange(Markup html, PlaceRow row)
    {
        var (kind, arrow) = row.Cell.Trend switch
        {
            > 0 => ("rising", "↑ "),
            < 0 => ("falling", "↓ "),
            _ => (null, ""),
        };
        html.Text("td", row.Cell.Change is { } change ? arrow + Words.Change(change) : Words.Nothing, ("class", kind));
    }

    private void WriteZones()
    {
        PlaceRow[] rows =
        [
            .. layer.Zones
                .Select((zone, index) => new PlaceRow(0, index, zone.Cell))
                .OrderByDescending(row => row.Interval.Expected),
        ];
        if (rows.Length == 0)
        {
            return;
        }

        void WriteName(Markup html, PlaceRow row)
        {
            using (html.Open("th", ("scope", "row")))
            {
                html.Text("button", names.OfZone(row.Cell.Id), ("type", "button"), ("data-zone", row.Index));
            }
        }

        Column<PlaceRow>?[] columns = [new("Zone", WriteName), .. Figures(rows, withDensity: true)];
        int shown = Math.Max(view.Top, MostZonesShown);
        string introduction = $"The {view.Noun} to expect in each zone {view.During}. "
            + "Each interval is for the zone as a whole: adding up its cells' bounds would give far too wide a range.";
        using (html.Section("By zone", introduction, "long"))
        {
            html.Table("places zones", rows.Take(shown), columns);
            if (rows.Length > shown)
            {
                using (html.Open("details"))
                {
                    html.Text("summary", $"And {Wording.Count(rows.Length - shown, "quieter zone")}");
                    html.Table("places zones", rows.Skip(shown), columns);
                }
            }

            ExplainChange(rows);
        }
    }

    private void WriteBusiest()
    {
        var rows = RowsOf(Answers.Busiest(layer, view.Top));
        if (rows.Length == 0)
        {
            return;
        }

        string introduction = $"The cells with the most {view.Noun} expected {view.During}, numbered as on the map.";
        using (html.Section("The busiest cells", introduction, "long"))
        {
            Column<PlaceRow> number = new("", row => Numbers.Readable(row.Number), "number");
            Column<PlaceRow> name = new("Cell", WriteCellName, "name");
            html.Table("places top", rows, [number, name, .. Figures(rows, withDensity: false)]);
            ExplainChange(layer.Zones.Count == 0 ? rows : []);
        }
    }

    /// <summary>The largest moves first, by the events that they amount to.</summary>
    private void WriteMovers(int trend, string heading, string verb)
    {
        double? Size(CellResult cell) => cell.Trend == trend && cell.Change is > 0 and { } change
            ? Math.Abs(1 - (1 / change)) * (cell.Interval?.Expected ?? 0)
            : null;

        if (layer.Compared is not { } compared || RowsOf(Answers.Leading(layer, view.Top, Size)) is not [_, ..] rows)
        {
            return;
        }

        int all = layer.Cells.Count(cell => cell.Trend == trend);
        string introduction = $"{Wording.Count(all, "cell")} {verb} against the whole map "
            + "by more than chance would explain: "
            + ResultView.Comparison(compared) + (all > rows.Length ? " These moved most." : "");
        using (html.Section(heading, introduction, "long"))
        {
            html.Table("places movers", rows, [new("Cell", WriteCellName), .. Figures(rows, withDensity: false)]);
        }
    }

    private PlaceRow[] RowsOf(int[] cells) => [.. cells.Select((cell, order) => new PlaceRow(order + 1, cell, layer.Cells[cell]))];

    private Column<PlaceRow>?[] Figures(PlaceRow[] rows, bool withDensity)
    {
        Column<PlaceRow>? If(Func<CellResult, bool> has, Column<PlaceRow> column) => rows.Any(row => has(row.Cell)) ? column : null;
        static string Amount(double? value) => Numbers.Finite(value) is { } known ? Words.Amount(known) : Words.Nothing;

        double multiplier = rows[0].Cell.Exposure is null ? 1 : MapStyles.RateMultiplier(layer);
        double widest = Math.Max(1, rows.Max(row => Math.Max(row.Interval.High, row.Interval.Expected ?? 0)));
        RangeBar Bar(PlaceRow row) => new(row.Interval.Low / widest, row.Interval.High / widest, row.Interval.Expected / widest);

        Column<PlaceRow> past = (view.IsBacktest, view.Result.Periods.Count > 1) switch
        {
            (true, _) => new("Actual", row => Whole(row.Cell.Actual)),
            (_, true) => new($"Latest {view.Result.PeriodName}", row => Whole(row.Cell.Last), "wide"),
            _ => new("Recorded", row => Whole((int?)row.Cell.Count), "wide"),
        };
        return
        [
            past,
            new("Expected", row => Amount(row.Interval.Expected), "strong"),
            new($"{view.Coverage} interval", IntervalOf),
            HtmlBlocks.Ranges<PlaceRow>(Bar, (0, "0"), (1, Numbers.Readable(widest, 2))),
            If(
                cell => cell.Chance <= NearlyCertain,
                new(
                    $"Chance of {CellFields.AtLeast(view.Result)} or more",
                    row => row.Cell.Chance is { } chance ? Words.Chance(chance) : Words.Nothing,
                    "wide")),
            If(_ => withDensity, new($"Per {Words.Symbol(layer.AreaUnit)}", row => Amount(row.Cell.Density), "wide")),
            If(
                cell => cell.Rate is not null,
                new(Words.Capitalized(MapStyles.RateUnit(multiplier)), row => Amount(row.Cell.Rate * multiplier), "wide")),
            If(cell => cell.Change is not null, new("Change", WriteChange)),
        ];
    }

    /// <summary>The best name that the cell has, over its id and where it lies.</summary>
    private void WriteCellName(Markup html, PlaceRow row)
    {
        var cell = row.Cell;
        string? landmark = cell.Place is null && scene.LandmarkNear(row.Index) is { } near ? "Near " + near : null;
        string? name = names.OfCell(cell with { Place = cell.Place ?? landmark });
        string?[] details = [name is null ? null : cell.Id, scene.PositionOf(row.Index)];
        using (html.Open("th", ("scope", "row"), ("class", "name")))
        {
            html.Text("button", name ?? cell.Id, ("type", "button"), ("data-cell", row.Index));
            html.Text("small", string.Join(" · ", details.OfType<string>()));
        }
    }

    private void ExplainChange(PlaceRow[] rows)
    {
        if (layer.Compared is { } compared && Array.Exists(rows, row => row.Cell.Change is not null))
        {
            html.Aside(
                $"Change is {ResultView.Comparison(compared)} "
                + "An arrow marks a rise or fall against the whole map that is too large for chance.");
        }
    }

    /// <summary>A place in a list.</summary>
    /// <param name="Number">Its position in the list, from 1.</param>
    /// <param name="Index">Its position among the layer's cells or zones.</param>
    /// <param name="Cell">The cell or zone.</param>
    private sealed record PlaceRow(int Number, int Index, CellResult Cell)
    {
        public CellInterval Interval => Cell.Interval ?? default;
    }
}
