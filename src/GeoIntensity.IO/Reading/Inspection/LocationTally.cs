using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Reading.Inspection;

/// <summary>The points and polygons that a run in some system could use. Null stands for an unknown projection.</summary>
internal sealed class LocationTally(CoordinateSystem? crs)
{
    private readonly Func<double, double, bool> isUsable = UsableLocations.In(crs);

    public long Points { get; private set; }

    public long Polygons { get; private set; }

    public Envelope Extent { get; } = new();

    /// <summary>False for a point that names no place, and so is not counted.</summary>
    public bool Add(Geometry geometry)
    {
        if (geometry is Point point && !isUsable(point.X, point.Y))
        {
            return false;
        }

        Points += geometry.Dimension == Dimension.Point ? 1 : 0;
        Polygons += geometry.Dimension == Dimension.Surface ? 1 : 0;
        Extent.ExpandToInclude(geometry.EnvelopeInternal);
        return true;
    }
}
