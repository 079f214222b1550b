namespace GeoIntensity;

/// <summary>Where and when something was done.</summary>
public sealed record ImpactOptions
{
    /// <summary>
    /// The treated sites: polygons, or points and lines with a <see cref="Buffer"/>. Features with one
    /// <see cref="Shape.Id"/> are one site, and each without an id is a site of its own.
    /// </summary>
    public required ShapeLayer Treated { get; init; }

    /// <summary>The first treated day, unless <see cref="AtField"/> is given. It need not be the first of a period.</summary>
    public DateOnly At { get; init; }

    /// <summary>The one of <see cref="Shape.Attributes"/> that holds each feature's own first day, as a date.</summary>
    public string? AtField { get; init; }

    /// <summary>How far treated points and lines reach, in metres. Default: 50, or 25 on streets.</summary>
    public double? Buffer { get; init; }

    /// <summary>
    /// The width in metres of the ring around the sites, where displaced events would go; 0 for none. Default: chosen
    /// from their size.
    /// </summary>
    public double? RingWidth { get; init; }

    /// <summary>The only areas to compare with. Default: all the map but the sites and their ring.</summary>
    public ShapeLayer? Control { get; init; }

    /// <summary>Areas to keep out of the comparison and the ring, such as those of another scheme.</summary>
    public ShapeLayer? Exclude { get; init; }

    /// <summary>The conditions that picked <see cref="Treated"/> from its file, for the result to record.</summary>
    public IReadOnlyList<string> TreatedWhere { get; init; } = [];
}
