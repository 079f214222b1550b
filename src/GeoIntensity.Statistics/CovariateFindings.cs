namespace GeoIntensity.Statistics;

/// <summary>How the rate of events goes with a covariate.</summary>
public enum CovariateDirection
{
    /// <summary>The covariate was not used.</summary>
    None,

    /// <summary>More events where it is high.</summary>
    Rises,

    /// <summary>Fewer events where it is high.</summary>
    Falls,

    /// <summary>Most events at middling values.</summary>
    Peaks,

    /// <summary>Fewest events at middling values.</summary>
    Dips,

    /// <summary>Its categories differ.</summary>
    Differs,
}

/// <summary>One point of a covariate's chart.</summary>
public sealed record CovariatePoint
{
    /// <summary>The covariate's value; for a category, its share of all cells.</summary>
    public required double Value { get; init; }

    /// <summary>The category, where the chart has a bar for each.</summary>
    public string? Category { get; init; }

    /// <summary>The rate there over the rate in a typical cell, with the other covariates held still.</summary>
    public required double Ratio { get; init; }
}

/// <summary>What was learnt of one covariate. It is an association, not a cause.</summary>
public sealed record CovariateEffect
{
    /// <summary>The covariate's name.</summary>
    public required string Name { get; init; }

    /// <summary>Whether it helped in hidden blocks, and so shaped the result.</summary>
    public bool Used => Direction != CovariateDirection.None;

    /// <summary>The shape of the association.</summary>
    public CovariateDirection Direction { get; init; }

    /// <summary>
    /// The rate at <see cref="To"/> over the rate at <see cref="From"/>; 1 where it is unused. It is below 1 only for
    /// <see cref="CovariateDirection.Falls"/>.
    /// </summary>
    public double Effect { get; init; } = 1;

    /// <summary>A low value of the covariate; for a peak, a dip or categories, the point with the lowest rate.</summary>
    public CovariatePoint? From { get; init; }

    /// <summary>
    /// A high value of the covariate; for a peak, a dip or categories, the point with the highest rate.
    /// </summary>
    public CovariatePoint? To { get; init; }

    /// <summary>
    /// The share of the hidden blocks' deviance that it removed, given the covariates chosen before it.
    /// </summary>
    public double Improvement { get; init; }

    /// <summary>Points by rising value, or one for each category; empty where it is unused.</summary>
    public IReadOnlyList<CovariatePoint> Curve { get; init; } = [];
}

/// <summary>What the covariates of a <see cref="CountTable"/> taught.</summary>
public sealed record CovariateFindings
{
    /// <summary>One entry for each name, in the order given.</summary>
    public required IReadOnlyList<CovariateEffect> Effects { get; init; }

    /// <summary>
    /// The share of the hidden blocks' Poisson deviance that they removed together; 0 where none is used.
    /// </summary>
    public required double Improvement { get; init; }
}
