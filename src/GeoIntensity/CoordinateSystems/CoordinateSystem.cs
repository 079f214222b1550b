using NetTopologySuite.Geometries;

namespace GeoIntensity;

/// <summary>A horizontal coordinate system. X is always the easting or longitude, as in GIS files. Immutable.</summary>
public sealed class CoordinateSystem
{
    /// <summary>Longitude and latitude on WGS 84.</summary>
    public static CoordinateSystem Wgs84 => throw new NotImplementedException();

    /// <summary>A name for people, such as <c>WGS 84 / UTM zone 32N</c>.</summary>
    public string Name => throw new NotImplementedException();

    /// <summary>The EPSG code, where the system has or matches one.</summary>
    public int? EpsgCode => throw new NotImplementedException();

    /// <summary>Whether coordinates are angles.</summary>
    public bool IsGeographic => throw new NotImplementedException();

    /// <summary>Whether this is a plain plane with no place on Earth.</summary>
    public bool IsLocal => throw new NotImplementedException();

    /// <summary>Metres in one unit of the coordinates; along the equator for a geographic system.</summary>
    public double MetersPerUnit => throw new NotImplementedException();

    /// <summary>OGC WKT 1, as a GeoPackage holds it.</summary>
    public string Wkt => throw new NotImplementedException();

    /// <summary>WKT for a shapefile's <c>.prj</c>.</summary>
    public string EsriWkt => throw new NotImplementedException();

    /// <summary>Reads <c>EPSG:n</c>, an OGC URN, WKT in any dialect, or <c>local:m</c>, <c>local:km</c> or <c>local:ft</c>.</summary>
    /// <param name="text">The definition.</param>
    /// <exception cref="GeoIntensityException">It is malformed, unknown, or cannot be transformed correctly.</exception>
    public static CoordinateSystem Parse(string text) => throw new NotImplementedException();

    /// <summary>Whether a point can be meant in this system: valid, and in or near its area of use.</summary>
    internal bool IsPlausible(double x, double y) => throw new NotImplementedException();

    /// <summary>A plane in metres that is true to the ground over the given shapes of this system.</summary>
    internal CoordinateSystem GroundPlaneFor(Geometry shapes) => throw new NotImplementedException();
}
