using NetTopologySuite.Geometries;
using static System.FormattableString;

namespace GeoIntensity.CoordinateSystems;

/// <summary>Systems and extents as values for messages, the same in every locale.</summary>
internal static class Descriptions
{
    public static string Describe(this CoordinateSystem crs) =>
        crs.EpsgCode is { } code ? Invariant($"{crs.Name} (EPSG:{code})") : crs.Name;

    public static string Describe(this Envelope box) =>
        Invariant($"x {box.MinX:G8} to {box.MaxX:G8}, y {box.MinY:G8} to {box.MaxY:G8}");
}
