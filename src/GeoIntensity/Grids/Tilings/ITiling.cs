using NetTopologySuite.Geometries;

namespace GeoIntensity.Grids.Tilings;

/// <summary>Whole tiles that cover a study area's plane without gaps or overlaps. Each has a key, which also orders them.</summary>
internal interface ITiling
{
    long TileAt(double x, double y);

    /// <summary>Adds the tiles that share an edge with this one.</summary>
    void AddNeighbors(long tile, List<long> neighbors);

    /// <summary>Valid polygons: one, unless the edge of a world map cuts the tile.</summary>
    Geometry ShapeOf(long tile);

    (double X, double Y) CenterOf(long tile);

    string IdOf(long tile);
}
