using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Maps;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Presenting.Sections;

/// <summary>The held-out counts that lay furthest outside their intervals, in each held-out period.</summary>
internal static class MissesSection
{
    public static void Write(Markup html, ResultView view, Scene scene, CellLayer layer)
    {
        var figures = new PlaceFigures(view, layer);
        var columns = new PlaceColumns(view, scene, layer);
        PlaceRow RowOf(HeldOutMiss miss) =>
            new(miss.Cell, layer.Cells[miss.Cell] with { Actual = miss.Actual, Interval = miss.Interval });

        string introduction = $"Where the {view.Noun} that came lay outside their interval, largest first. "
            + $"Intervals of {view.Coverage} are meant to miss now and then.";
        using (html.Section("The misses", introduction, "long"))
        {
            foreach (var (index, period) in HeldOutPeriod.Of(view, layer).Index())
            {
                PlaceRow[] rows = [.. period.Misses.Take(view.Top).Select(RowOf)];
                int above = period.Misses.Count(HeldOutPeriod.IsAbove);
                string counts = $"{Numbers.Readable(above)} above and {Numbers.Readable(period.Misses.Count - above)} below";
                using (html.Open("details", ("open", index == 0 ? "" : null)))
                {
                    html.Text("summary", $"{period.Name}: {counts}");
                    if (rows.Length > 0)
                    {
                        Column<PlaceRow>?[] all =
                        [
                            columns.Name(Words.Capitalized(view.Place), index),
                            PlaceColumns.Of(figures.Actual, rows),
                            PlaceColumns.Of(figures.Expected, rows),
                            PlaceColumns.Of(figures.Interval, rows),
                            .. columns.Whereabouts,
                        ];
                        html.Table("places misses", rows, all);
                    }
                }
            }
        }
    }
}
