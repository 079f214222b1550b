using GeoIntensity.Statistics;

namespace GeoIntensity.IO.Reproducing;

/// <summary>
/// A layer's intervals under a name: the credible ones of the mean where <paramref name="Credible"/> is set.
/// </summary>
internal sealed record MappedInterval(string Name, CellLayer Layer, bool Credible = false)
{
    public double Low(CellResult cell) => Credible ? Of(cell).CredibleLow!.Value : Of(cell).Low;

    public double High(CellResult cell) => Credible ? Of(cell).CredibleHigh!.Value : Of(cell).High;

    public double Width(CellResult cell) => High(cell) - Low(cell);

    public static CellInterval Of(CellResult cell) => cell.Interval!.Value;

    /// <summary>
    /// The cells' counts over their joint area, so that a sliver weighs little; a dash where there is no cell.
    /// </summary>
    public static string Density(IReadOnlyCollection<CellResult> cells, Func<CellResult, double> count) =>
        cells.Count == 0 ? "–" : FormattableString.Invariant($"{cells.Sum(count) / cells.Sum(cell => cell.Area):0.0}");
}
