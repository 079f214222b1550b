using GeoIntensity.Grids.Planar;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Grids.Tilings;

/// <summary>Whole tiles that cover a plane without gaps or overlaps. Each has a key, which also orders them.</summary>
internal interface ITiling
{
    /// <summary>The flat-to-flat width in metres, where all tiles have the same.</summary>
    double? Width { get; }

    long TileAt(double x, double y);

    /// <summary>Adds the tiles that share an edge with this one.</summary>
    void AddNeighbors(long tile, List<long> neighbors);

    /// <summary>Valid polygons: one, unless the edge of a world map cuts the tile.</summary>
    Geometry ShapeOf(long tile);

    /// <summary>The bounds and the area of the tile's shape.</summary>
    (Box Bounds, double Area) Measure(long tile);

    (double X, double Y) CenterOf(long tile);

    string IdOf(long tile);
}
