using GeoIntensity.Cli.Display;
using GeoIntensity.Statistics;

namespace GeoIntensity.Cli.Summaries;

/// <summary>What an intervention's places saw, for people.</summary>
internal static class ImpactText
{
    /// <summary>More would push the finding off the screen. The sites' layer and the JSON summary hold them all.</summary>
    private const int MostSites = 12;

    private const int LongestName = 32;

    public static void Add(TextPage page, RunSummary summary)
    {
        var layers = summary.Result.Layers;
        var first = layers[0].Impact!;
        string range = $"{Wording.Nominal(first.Coverage)} range";
        string[] columns = ["Actual", "Expected", range, "Ratio", range];
        page.Section("Compares", [Spans(first), RingOf(first)])
            .Line()
            .Table([[summary.IsByGroup ? "Group" : "", .. columns], .. layers.SelectMany(RowsOf)])
            .Line();
        if (!summary.IsByGroup && first.Sites.Count > 1)
        {
            static string[] RowOf(SiteImpact site) => [Wording.OneLine(site.Id, LongestName), Wording.Iso(site.At), .. Cells(site.Estimate)];
            page.Table([["Site", "From", .. columns], .. first.Sites.Take(MostSites).Select(RowOf)]);
            int others = first.Sites.Count - MostSites;
            page.Line(others > 0 ? $"and {others:N0} more, which -o FILE and --json list\n" : "");
        }

        page.Section("Finding", [summary.IsByGroup ? summary.Result.Assurance! : first.DescribeVerdict(summary.Writing.Noun)]);
    }

    private static string Spans(ImpactResult impact) => impact.HasOwnDates
        ? $"each site, from its own date to {Wording.Iso(impact.After.Last)}, with its past from {Wording.Iso(impact.Before.First)}"
        : $"{impact.After} with {impact.Before}";

    private static string RingOf(ImpactResult impact) => impact.RingWidth switch
    {
        { Value: 0 } => "no ring",
        { Automatic: true } width => $"the ring is {Figures.Distance(width.Value)} wide (chosen for you; --ring changes it)",
        var width => $"the ring is {Figures.Distance(width.Value)} wide",
    };

    private static IEnumerable<string[]> RowsOf(CellLayer layer)
    {
        var impact = layer.Impact!;
        (string Name, ImpactEstimate? Estimate)[] places =
            [("treated", impact.Treated), ("ring", impact.Ring), ("together", impact.Together)];
        return
            from place in places
            where place.Estimate is not null
            select (string[])[layer.Group is null ? place.Name : $"{layer.Group}: {place.Name}", .. Cells(place.Estimate)];
    }

    private static string[] Cells(ImpactEstimate? estimate) => estimate is null
        ? ["", "", "", "", "not judged"]
        :
        [
            $"{estimate.Actual:N0}",
            Figures.Amount(estimate.Expected, "N1"),
            $"{estimate.Low:N0} to {estimate.High:N0}",
            $"{estimate.Ratio:0.00}",
            estimate.IsInconclusive ? "cannot tell" : $"{estimate.RatioLow:0.00} to {estimate.RatioHigh:0.00}",
        ];
}
