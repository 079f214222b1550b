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
            static string[] RowOf(SiteImpact site) =>
                [Wording.OneLine(site.Id, LongestName), Wording.Iso(site.At), .. Cells(site.Estimate)];
            page.Table([["Site", "From", .. columns], .. first.Sites.Take(MostSites).Select(RowOf)]);
            int others = first.Sites.Count - MostSites;
            page.Line(others > 0 ? $"and {others:N0} more, which -o FILE and --json list\n" : "");
        }

        page.Section("Finding", [summary.IsByGroup ? summary.Result.Assurance! : first.DescribeVerdict(summary.Writing.Noun)]);
    }

    private static string Spans(ImpactResult impact) => impact.HasOwnDates
        ? $"each site, from its own date to {Wording.Iso(impact.After.Last)}, "
            + $"with its past from {Wording.Iso(impact.Before.First)}"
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
        string Named(string row) => layer.Group is null ? row : $"{layer.Group}: {row}";
        foreach (var (name, estimate) in places.Where(place => place.Estimate is not null))
        {
            yield return [Named(name), .. Cells(estimate)];
        }

        if (impact.Harm is { } harm)
        {
            string range = $"{Figures.Amount(harm.Low, "N0")} to {Figures.Amount(harm.High, "N0")}";
            string ratios = harm.IsInconclusive ? "cannot tell" : $"{harm.RatioLow:0.00} to {harm.RatioHigh:0.00}";
            string[] sums = [Figures.Amount(harm.Actual, "N1"), Figures.Amount(harm.Expected, "N1")];
            yield return [Named("treated: harm"), .. sums, range, $"{harm.Ratio:0.00}", ratios];
        }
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
