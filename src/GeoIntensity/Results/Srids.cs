using NetTopologySuite.Geometries;

namespace GeoIntensity.Results;

/// <summary>Gives a result's geometry its system's EPSG code as SRID, or 0 where the system has none.</summary>
internal static class Srids
{
    /// <summary>For a geometry that was just made, and that nothing else holds.</summary>
    public static Geometry Set(Geometry made, CoordinateSystem crs)
    {
        made.SRID = crs.EpsgCode ?? 0;
        return made;
    }

    /// <summary>The same geometry if it has that SRID, and otherwise a copy, since it may be the caller's own.</summary>
    public static Geometry With(Geometry shared, CoordinateSystem crs) =>
        shared.SRID == (crs.EpsgCode ?? 0) ? shared : Set(shared.Copy(), crs);
}
