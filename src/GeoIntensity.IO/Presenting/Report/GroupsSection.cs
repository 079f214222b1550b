using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Presenting.Sections;

namespace GeoIntensity.IO.Presenting.Report;

/// <summary>The totals of all groups side by side, since the rest of the page shows one group at a time.</summary>
internal static class GroupsSection
{
    public static void Write(Markup html, ResultView view)
    {
        if (view.Layers.Count < 2 || !view.IsForecast || view.Layers.Any(layer => layer.Total is null))
        {
            return;
        }

        static string RangeOf(CellLayer layer) =>
            layer.Total is { Low: { } low, High: { } high } ? Words.Range(low, high) : Words.Nothing;
        static string ChangeOf(CellLayer layer) =>
            layer.Compared is { } compared ? Words.Change(compared.Change) : Words.Nothing;

        string introduction = $"The {view.Noun} to expect {view.During}. Expected counts add up, but their ranges do not.";
        using (html.Section("All groups", introduction, "long"))
        {
            html.Table(
                "groups",
                view.Layers.OrderByDescending(layer => layer.Total!.Expected),
                HtmlBlocks.Names<CellLayer>("Group", Words.GroupOf),
                new("Expected", layer => Words.Amount(layer.Total!.Expected), "strong"),
                new($"{view.Coverage} range", RangeOf),
                view.Layers.Any(layer => layer.Compared is not null) ? new("Change", ChangeOf) : null);
        }
    }
}
