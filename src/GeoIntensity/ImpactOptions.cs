namespace GeoIntensity;

/// <summary>Where and when something was done.</summary>
public sealed record ImpactOptions
{
    /// <summary>The treated area: the union of its polygons.</summary>
    public required ShapeLayer Treated { get; init; }

    /// <summary>The first treated day. It need not be the first of a period.</summary>
    public required DateOnly At { get; init; }

    /// <summary>
    /// The width in metres of the ring around it, where displaced events would go; 0 for none. Default: chosen from the
    /// treated area's size.
    /// </summary>
    public double? RingWidth { get; init; }
}
