namespace GeoIntensity.Statistics;

/// <summary>How a covariate's values enter the fit.</summary>
public enum CovariateScale
{
    /// <summary>A measurement, such as a height or an income.</summary>
    Level,

    /// <summary>
    /// An amount per area, such as people or streets. It is never negative, and enters by its logarithm.
    /// </summary>
    Density,

    /// <summary>The share of a cell, from 0 to 1, that a category or some polygons cover.</summary>
    Share,
}

/// <summary>One number for each cell of a <see cref="CountTable"/>, known beforehand.</summary>
public sealed record CovariateColumn
{
    /// <summary>
    /// The covariate's name. Columns with one name, such as its categories, are used or dropped together.
    /// </summary>
    public required string Name { get; init; }

    /// <summary>The category whose share this is; null for any other column.</summary>
    public string? Category { get; init; }

    /// <summary>The values in the cells' order; NaN where one is missing.</summary>
    public required IReadOnlyList<double> Values { get; init; }

    /// <summary>How they enter the fit.</summary>
    public CovariateScale Scale { get; init; }
}
