using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Presenting.Telling;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Presenting.Report;

/// <summary>The busiest cells, as a table.</summary>
internal static class TopCellsSection
{
    private const int Rows = 10;

    /// <summary>Positions in the layer, by expected count. Density would put slivers first, and an extrapolation is no hot spot.</summary>
    public static int[] Of(CellLayer layer) => [.. Enumerable.Range(0, layer.Cells.Count)
        .Where(i => layer.Cells[i].Interval is { Observed: true, Expected: > 0 })
        .OrderByDescending(i => layer.Cells[i].Interval!.Value.Expected)
        .Take(Rows)];

    public static void Write(Markup html, AnalysisResult result, CellLayer layer)
    {
        int[] top = Of(layer);
        if (top.Length == 0)
        {
            return;
        }

        double widest = top.Select(i => layer.Cells[i].Interval!.Value).Max(interval => Math.Max(interval.High, interval.Expected ?? 0));
        bool tested = layer.Backtest is not null;
        string past = tested ? "Actual" : result.Periods.Count > 1 ? $"Latest {result.PeriodName}" : "Recorded";
        void WriteRow((int Rank, int Position) row)
        {
            var cell = layer.Cells[row.Position];
            var interval = cell.Interval!.Value;
            int? count = tested ? cell.Actual : cell.History is [.., var latest] ? latest : null;
            html.Cells(Numbers.Exact(row.Rank + 1));
            using (html.Open("td"))
            {
                html.Text("button", cell.Id, ("type", "button"), ("data-cell", row.Position), ("title", "Show on the map"));
            }

            html.Cells(
                count is null ? "" : Numbers.Readable(count.Value),
                Numbers.Readable(interval.Expected ?? 0, 2),
                $"{Numbers.Readable(interval.Low)} to {Numbers.Readable(interval.High)}{(CellFields.IsCapped(cell) ? " or more" : "")}");
            html.RangeCell(interval.Low / widest, interval.High / widest, interval.Expected / widest, "forecast");
        }

        using (html.Section("The busiest cells", $"The cells with the most events expected {new Story(result).When}, marked by rank on the map."))
        {
            html.Table("top", ["Rank", "Cell", past, "Expected", $"{new Story(result).Coverage} interval"], top.Index(), WriteRow, () => html.AxisHeading((0, "0"), (1, Numbers.Readable(widest, 2))));
        }
    }
}
