using GeoIntensity.Cli.Display;
using GeoIntensity.Statistics;

namespace GeoIntensity.Cli.Summaries;

/// <summary>What an intervention's places saw, for people.</summary>
internal static class ImpactText
{
    public static void Add(TextPage page, RunSummary summary)
    {
        var layers = summary.Result.Layers;
        var first = layers[0].Impact!;
        string range = $"{Wording.Nominal(first.Coverage)} range";
        string[] header = [summary.IsByGroup ? "Group" : "", "Actual", "Expected", range, "Ratio", range];
        page.Section("Compares", [$"{first.After} with {first.Before}", RingOf(first)])
            .Line()
            .Table([header, .. layers.SelectMany(RowsOf)])
            .Line()
            .Section("Finding", [summary.IsByGroup ? summary.Result.Assurance! : first.Verdict]);
    }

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
        return places
            .Where(place => place.Estimate is not null)
            .Select(place => Row(layer.Group is null ? place.Name : $"{layer.Group}: {place.Name}", place.Estimate!));
    }

    private static string[] Row(string name, ImpactEstimate estimate) =>
    [
        name,
        $"{estimate.Actual:N0}",
        Figures.Amount(estimate.Expected, "N1"),
        $"{estimate.Low:N0} to {estimate.High:N0}",
        $"{estimate.Ratio:0.00}",
        $"{estimate.RatioLow:0.00} to {estimate.RatioHigh:0.00}",
    ];
}
