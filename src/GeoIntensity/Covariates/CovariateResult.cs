using GeoIntensity.Messages;
using GeoIntensity.Statistics;

namespace GeoIntensity;

/// <summary>One field that a covariate adds to a layer.</summary>
public sealed record CovariateField
{
    /// <summary>
    /// The covariate's name, followed by the category's where it has categories. Unique among the covariates.
    /// </summary>
    public required string Name { get; init; }

    /// <summary>One value for each of the layer's cells; NaN where it is missing.</summary>
    public required IReadOnlyList<double> Values { get; init; }
}

/// <summary>A covariate's values in the cells, and what was learnt from them.</summary>
public sealed record CovariateResult
{
    /// <summary>Its name, which is unique in the run.</summary>
    public required string Name { get; init; }

    /// <summary>The name of its layer or raster, such as a file's.</summary>
    public required string Source { get; init; }

    /// <summary>How it became a value for each cell.</summary>
    public required CovariateKind Kind { get; init; }

    /// <summary>What follows a value, such as <c>per km²</c>; empty for a level, a share or a category.</summary>
    public string Unit { get; init; } = "";

    /// <summary>One field, or one for each category.</summary>
    public required IReadOnlyList<CovariateField> Fields { get; init; }

    /// <summary>Whether it was used, and how the rate goes with it.</summary>
    public required CovariateEffect Effect { get; init; }

    /// <summary>That in a sentence, for the map's readers.</summary>
    public string Summary { get; init; } = "";

    /// <summary>The same sentence, of events that have another name.</summary>
    /// <param name="noun">What they are called, in the plural, such as <c>crashes</c>.</param>
    public string Describe(string noun)
    {
        ArgumentException.ThrowIfNullOrEmpty(noun);
        return CovariateWords.Summary(Effect with { Name = Name }, Kind, Unit, anyIsUsed: false, noun);
    }
}
