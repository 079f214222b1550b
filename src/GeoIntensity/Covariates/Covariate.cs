namespace GeoIntensity;

/// <summary>Something known of each place beforehand. Give either <see cref="Shapes"/> or <see cref="Raster"/>.</summary>
public sealed record Covariate
{
    /// <summary>What results call it. Default: its field, or else its layer's name without folder or extension.</summary>
    public string? Name { get; init; }

    /// <summary>
    /// Points, lines or polygons. With a <see cref="Field"/> of numbers, a null value is missing, not zero.
    /// </summary>
    public ShapeLayer? Shapes { get; init; }

    /// <summary>
    /// The field that the shapes' values or <see cref="Categories"/> came from; null where only shapes count.
    /// </summary>
    public string? Field { get; init; }

    /// <summary>Where the field holds text, each shape's category, or null for a missing one. Otherwise empty.</summary>
    public IReadOnlyList<string?> Categories { get; init; } = [];

    /// <summary>One band of a raster.</summary>
    public IRaster? Raster { get; init; }

    /// <summary>What its values are. Default: guessed from the shapes, the field's name and the values.</summary>
    public CovariateKind? Kind { get; init; }

    /// <summary>
    /// Whether cells beyond the shapes' reach hold none of them, or are unknown. Default: unknown where the layer looks
    /// cut off.
    /// </summary>
    public bool? ZeroBeyond { get; init; }
}
