using GeoIntensity.Grids.Planar;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Zones;

/// <summary>A district on the study area's plane.</summary>
internal sealed record Zone
{
    public required string Id { get; init; }

    /// <summary>Its valid polygons inside the study area.</summary>
    public required Geometry Shape { get; init; }

    /// <summary>Its polygons before clipping, which decide whether it holds an event.</summary>
    public required PolygonIndex Whole { get; init; }

    /// <summary>The cells that it touches, in rising order.</summary>
    public required int[] Cells { get; init; }

    /// <summary>For each of <see cref="Cells"/>, the share of the cell's area that lies in the zone.</summary>
    public required double[] Shares { get; init; }

    public IReadOnlyList<KeyValuePair<string, object?>> Attributes { get; init; } = [];
}
