namespace GeoIntensity.Statistics;

/// <summary>One cell of a <see cref="CountTable"/>.</summary>
/// <param name="Center">Its coordinates, in any dimension and any one unit of length.</param>
/// <param name="Counts">Events per period, oldest first; null where nothing was recorded. A zero is a count.</param>
public sealed record CellCounts(IReadOnlyList<double> Center, IReadOnlyList<int>? Counts)
{
    /// <summary>
    /// What multiplies the cell's mean, such as its share inside the study area. Positive; about 1 for an ordinary cell.
    /// </summary>
    public double Exposure { get; init; } = 1;

    /// <summary>The spacing of cells here, which scales the basis. Default: the nearest centre's distance.</summary>
    public double? Width { get; init; }

    /// <summary>The cell's size in any unit, by which a backtest ranks hot spots. Default: its exposure.</summary>
    public double? Area { get; init; }
}
