namespace GeoIntensity.Statistics;

/// <summary>One cell's prediction for the next period.</summary>
/// <param name="Expected">The model's mean; null where the method has none for an unobserved cell.</param>
/// <param name="Low">The least count in the interval.</param>
/// <param name="High">The greatest count in the interval.</param>
/// <param name="Capped">Whether <paramref name="High"/> is only the search limit.</param>
public readonly record struct CellInterval(double? Expected, int Low, int High, bool Capped)
{
    /// <summary>Whether the fit had counts for this cell.</summary>
    public bool Observed { get; init; }

    /// <summary>The distance to the nearest observed cell's centre, in the unit of the centres.</summary>
    public double DataDistance { get; init; }

    /// <summary>The lower end of the credible interval of the mean, from the log-Gaussian Cox process only.</summary>
    public double? CredibleLow { get; init; }

    /// <summary>The upper end of the credible interval of the mean, from the log-Gaussian Cox process only.</summary>
    public double? CredibleHigh { get; init; }
}

/// <summary>The predictions for a <see cref="CountTable"/>.</summary>
/// <param name="Cells">One interval per cell, in the table's order.</param>
/// <param name="Settings">Every value that shaped the intervals.</param>
/// <param name="Warnings">What the reader should know before trusting them.</param>
public sealed record IntervalEstimate(IReadOnlyList<CellInterval> Cells, IReadOnlyList<Setting> Settings, IReadOnlyList<string> Warnings);
