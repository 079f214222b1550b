using GeoIntensity.CoordinateSystems;
using GeoIntensity.Grids.Planar;
using NetTopologySuite.Geometries;
using Ring = System.Collections.Generic.List<(double X, double Y)>;

namespace GeoIntensity.Grids.Rasters;

/// <summary>
/// Moves cells from the plane to a raster's columns and rows, so that no pixel has to be moved or resampled.
/// </summary>
internal sealed class PixelFrame
{
    /// <summary>In metres. A straight edge this long bends by about a decimetre in another system.</summary>
    private const double LongestEdge = 2000;

    private readonly CoordinateTransform fromPlane;
    private readonly double[] t;
    private readonly double determinant;
    private readonly double middleX;

    /// <summary>The width of the world in the raster's system; 0 where it does not wrap.</summary>
    private readonly double world;

    private readonly PixelBox all;

    /// <param name="fromPlane">To the raster's system.</param>
    /// <param name="geoTransform">In GDAL's order.</param>
    /// <param name="all">The raster's pixels.</param>
    public PixelFrame(CoordinateTransform fromPlane, IReadOnlyList<double> geoTransform, PixelBox all)
    {
        this.fromPlane = fromPlane;
        this.all = all;
        t = [.. geoTransform];
        determinant = (t[1] * t[5]) - (t[2] * t[4]);
        middleX = ExtentOf(geoTransform, all).Centre.X;
        world = fromPlane.Target.Frame?.Seam?.Width ?? 0;
    }

    public static Envelope ExtentOf(IReadOnlyList<double> t, PixelBox pixels)
    {
        Coordinate At(int column, int row) =>
            new(t[0] + (column * t[1]) + (row * t[2]), t[3] + (column * t[4]) + (row * t[5]));
        return new Envelope([At(0, 0), At(pixels.Width, 0), At(0, pixels.Height), At(pixels.Width, pixels.Height)]);
    }

    /// <summary>With shells of positive signed area; none where the cell has no image.</summary>
    public Ring[] RingsOf(Geometry cell)
    {
        double anchor = double.NaN;
        var rings = Array.ConvertAll(OpenRings.Of(cell), ring => Move(ring, ref anchor));
        double area = rings.Sum(OpenRings.SignedArea);
        if (area < 0)
        {
            Array.ForEach(rings, ring => ring.Reverse());
        }

        return double.IsFinite(area) ? rings : [];
    }

    /// <summary>The raster's pixels that the rings may touch.</summary>
    public PixelBox BoxOf(Ring[] rings)
    {
        var extent = new Envelope();
        foreach (var (x, y) in rings.SelectMany(ring => ring))
        {
            extent.ExpandToInclude(Math.Clamp(x, 0, all.Width), Math.Clamp(y, 0, all.Height));
        }

        int right = (int)Math.Ceiling(extent.MaxX);
        int bottom = (int)Math.Ceiling(extent.MaxY);
        return extent.IsNull ? default : PixelBox.Between((int)extent.MinX, (int)extent.MinY, right, bottom);
    }

    /// <summary>The anchor is the cell's first x, and keeps a cell that crosses 180° in one piece.</summary>
    private Ring Move(Ring ring, ref double anchor)
    {
        var moved = new Ring(ring.Count);
        var last = ring[^1];
        foreach (var point in ring)
        {
            double length = double.Hypot(point.X - last.X, point.Y - last.Y);
            double steps = fromPlane.IsScaling ? 1 : Math.Max(1, Math.Ceiling(length / LongestEdge));
            for (int step = 1; step <= steps; step++)
            {
                double along = step / steps;
                var (x, y) = fromPlane.Apply(double.Lerp(last.X, point.X, along), double.Lerp(last.Y, point.Y, along));
                anchor = double.IsNaN(anchor) ? Nearest(x, middleX) : anchor;
                double east = Nearest(x, anchor) - t[0];
                double north = y - t[3];
                double column = ((east * t[5]) - (north * t[2])) / determinant;
                double row = ((north * t[1]) - (east * t[4])) / determinant;
                moved.Add((column, row));
            }

            last = point;
        }

        return moved;
    }

    private double Nearest(double x, double to) => world > 0 ? x + (world * Math.Round((to - x) / world)) : x;
}
