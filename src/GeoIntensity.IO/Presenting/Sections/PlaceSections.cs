using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Maps;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Sections;

/// <summary>The tables of places: the zones, the leading cells or streets, and those that are changing.</summary>
internal sealed class PlaceSections(Markup html, ResultView view, Scene scene, CellLayer layer)
{
    /// <summary>The zones that fill a printed page. The rest are folded away.</summary>
    private const int MostZonesShown = 35;

    /// <summary>A column of chances says nothing where all are above this.</summary>
    private const double NearlyCertain = 0.99;

    private readonly PlaceFigures figures = new(view, layer);
    private readonly PlaceColumns columns = new(view, scene, layer);
    private readonly bool areRare = RareEvents.AreIn(layer);

    private string RankedBy => layer.TotalHarm is null ? view.Noun : "harm";

    public void WriteZones()
    {
        var zones = layer.Zones.Select((zone, index) => new PlaceRow(index, zone.Cell));
        PlaceRow[] rows = [.. zones.OrderByDescending(row => row.Cell.Burden())];
        if (rows.Length == 0)
        {
            return;
        }

        var names = new PlaceNames(layer);
        void WriteName(Markup html, PlaceRow row)
        {
            using (html.Open("th", ("scope", "row"), ("class", "name")))
            {
                html.MapLink("zone", row.Index, names.OfZone(row.Cell.Id));
            }
        }

        Column<PlaceRow>?[] all = [new("Zone", WriteName, "name"), .. OfCommonEvents(rows, withDensity: true)];
        int shown = Math.Max(view.Top, MostZonesShown);
        string introduction = $"The {view.Noun} to expect in each zone {view.During}. Each interval is for the zone as a "
            + $"whole: adding up its {view.Place}s' bounds would give far too wide a range.";
        using (html.Section("By zone", introduction, "long"))
        {
            html.Table("places zones", rows.Take(shown), all);
            if (rows.Length > shown)
            {
                using (html.Open("details"))
                {
                    html.Text("summary", $"And {Wording.Count(rows.Length - shown, "quieter zone")}");
                    html.Table("places zones continued", rows.Skip(shown), all);
                }
            }

            ExplainArrows(rows);
        }
    }

    /// <summary>The busiest cells; or the worst junctions and the worst segments, apart.</summary>
    public void WriteLeading()
    {
        var numbered = Rankings.Numbered(layer, view.Top);
        var rows = Array.ConvertAll(numbered, top => new PlaceRow(top.Index, layer.Cells[top.Index], top.Number));
        string most = $"with the most {RankedBy} expected {view.During}";
        if (!view.IsStreets)
        {
            WriteRanked("The busiest cells", $"The cells {most}, numbered as on the map.", "Cell", rows);
            return;
        }

        const string Ranks = "ranked among all junctions and segments as on the map. "
            + "The excess is over what is typical of their kind, length, class and traffic.";
        var byKind = rows.ToLookup(row => row.Cell.Street!.Kind);
        WriteRanked("The worst junctions", $"Those {most}, {Ranks}", "Junction", [.. byKind[StreetKind.Junction]]);
        WriteRanked("The worst streets", $"The segments {most}, {Ranks}", "Street", [.. byKind[StreetKind.Segment]]);
    }

    public void WriteMovers()
    {
        WriteMovers(1, "rising", "rose");
        WriteMovers(-1, "falling", "fell");
    }

    private void WriteRanked(string heading, string introduction, string kind, PlaceRow[] rows)
    {
        if (rows.Length == 0)
        {
            return;
        }

        using (html.Section(heading, introduction, "long"))
        {
            Column<PlaceRow> number = new("Rank", row => Numbers.Readable(row.Number), "number");
            html.Table("places top", rows, [number, columns.Name(kind), .. FiguresOf(rows, withChange: false)]);
            ExplainArrows(layer.Zones.Count == 0 && !areRare ? rows : []);
        }
    }

    /// <summary>The largest moves first, by the events that they amount to.</summary>
    private void WriteMovers(int trend, string direction, string verb)
    {
        double? Size(CellResult cell) => cell.ShownTrend() == trend && cell.Change is > 0 and { } change
            ? Math.Abs(1 - (1 / change)) * (cell.Interval?.Expected ?? 0)
            : null;

        if (layer.Compared is not { } compared || Rankings.Leading(layer, view.Top, Size) is not [_, ..] leading)
        {
            return;
        }

        PlaceRow[] rows = Array.ConvertAll(leading, index => new PlaceRow(index, layer.Cells[index]));
        int all = layer.Cells.Count(cell => cell.ShownTrend() == trend);
        string place = Words.Capitalized(view.Place);
        string introduction = $"{Wording.Count(all, view.Place)} {verb} against the whole map "
            + "by more than chance would explain: "
            + ResultView.Comparison(compared) + (all > rows.Length ? " These moved most." : "");
        using (html.Section($"{place}s that are {direction}", introduction, "long"))
        {
            html.Table("places movers", rows, [columns.Name(place), .. FiguresOf(rows, withChange: true)]);
        }
    }

    private Column<PlaceRow>?[] FiguresOf(PlaceRow[] rows, bool withChange) =>
        [.. areRare ? OfRareEvents(rows, withChange) : OfCommonEvents(rows, withDensity: false), .. columns.Whereabouts];

    /// <summary>The expected number and the chance lead, beside the count so far. Nearly every interval would be alike.</summary>
    private Column<PlaceRow>?[] OfRareEvents(PlaceRow[] rows, bool withChange) =>
    [
        view.IsBacktest ? PlaceColumns.Of(figures.Actual, rows) : null,
        .. Leading(rows),
        Chances(rows, withChange || layer.TotalHarm is not null ? "wide" : null),
        PlaceColumns.Of(figures.Recorded, rows),
        PlaceColumns.Of(figures.Typical, rows, "wide"),
        PlaceColumns.Of(figures.Excess, rows, "wide"),
        PlaceColumns.Of(figures.Rate, rows, "wide"),
        rows.Any(row => row.Cell.Interval?.High > 1) ? PlaceColumns.Of(figures.Interval, rows, "wide") : null,
        withChange ? PlaceColumns.Of(figures.Change, rows) : null,
    ];

    private Column<PlaceRow>?[] OfCommonEvents(PlaceRow[] rows, bool withDensity)
    {
        double widest = Math.Max(1, rows.Max(row => Math.Max(row.Cell.Interval?.High ?? 0, row.Cell.Interval?.Expected ?? 0)));
        RangeBar Bar(PlaceRow row)
        {
            var interval = row.Cell.Interval ?? default;
            return new(interval.Low / widest, interval.High / widest, interval.Expected / widest);
        }

        var past = view.Result.Periods.Count > 1 ? figures.Latest : figures.Recorded;
        return
        [
            view.IsBacktest ? PlaceColumns.Of(figures.Actual, rows) : PlaceColumns.Of(past, rows, "wide"),
            .. Leading(rows),
            PlaceColumns.Of(figures.Interval, rows),
            HtmlBlocks.Ranges<PlaceRow>(Bar, (0, "0"), (1, Numbers.Readable(widest, 2))),
            Chances(rows, "wide"),
            withDensity ? PlaceColumns.Of(figures.Density, rows, "wide") : null,
            PlaceColumns.Of(figures.Rate, rows, "wide"),
            PlaceColumns.Of(figures.Change, rows),
        ];
    }

    private Column<PlaceRow>? Chances(PlaceRow[] rows, string? kind) =>
        rows.Any(row => row.Cell.Chance <= NearlyCertain) ? PlaceColumns.Of(figures.Chance, rows, kind) : null;

    /// <summary>What the rows are ranked by is bold.</summary>
    private Column<PlaceRow>?[] Leading(PlaceRow[] rows) =>
    [
        PlaceColumns.Of(figures.Harm, rows, "strong"),
        PlaceColumns.Of(figures.Expected, rows, layer.TotalHarm is null ? "strong" : null),
    ];

    private void ExplainArrows(PlaceRow[] rows)
    {
        if (view.IsBacktest && rows.Length > 0)
        {
            html.Aside("An arrow beside an actual count marks a miss: it lay above or below its interval.");
        }

        if (layer.Compared is { } compared && Array.Exists(rows, row => row.Cell.ShownChange() is not null))
        {
            html.Aside(
                $"Change is {ResultView.Comparison(compared)} "
                + "An arrow marks a rise or fall against the whole map that is too large for chance.");
        }
    }
}
