using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Presenting.Maps;

/// <summary>
/// Ties the map's plane to web tiles: a square lattice over the area, with each node's place in Web Mercator. The page
/// bends the tiles to fit, so cells keep their true areas, and the map may cross 180°.
/// </summary>
/// <param name="Extent">What the lattice covers, on the plane.</param>
/// <param name="Steps">The gaps along one side.</param>
/// <param name="Nodes">Row by row from the north-west, where the world runs from 0 to 1 eastward and southward.</param>
internal sealed record TileLattice(Envelope Extent, int Steps, (double X, double Y)[] Nodes)
{
    /// <summary>Between nodes this far apart, in metres, straight lines stray by about 3 m at 55° of latitude.</summary>
    private const double Spacing = 10_000;

    private const int LeastSteps = 2, MostSteps = 64;

    /// <summary>Where web tiles end.</summary>
    private const double MostLatitude = 85.05;

    /// <summary>Null for local data, near a pole, and for most of the globe.</summary>
    public static TileLattice? Of(CellLayer plane)
    {
        var extent = plane.Boundary.EnvelopeInternal;
        int steps = Math.Clamp((int)Math.Ceiling(extent.MaxExtent / Spacing), LeastSteps, MostSteps);
        var nodes =
            from row in Enumerable.Range(0, steps + 1)
            from column in Enumerable.Range(0, steps + 1)
            let x = extent.MinX + (extent.Width * column / steps)
            select new Coordinate(x, extent.MaxY - (extent.Height * row / steps));
        if (Reprojection.ToDegrees(nodes, plane) is not { } degrees || degrees.Any(node => Math.Abs(node.Y) > MostLatitude))
        {
            return null;
        }

        double middle = degrees[degrees.Length / 2].X;
        (double X, double Y) InWorld(Coordinate node)
        {
            double longitude = middle + Math.IEEERemainder(node.X - middle, 360);
            double north = Math.Asinh(Math.Tan(double.DegreesToRadians(node.Y)));
            return (0.5 + (longitude / 360), 0.5 - (north / Math.Tau));
        }

        return new TileLattice(extent, steps, Array.ConvertAll(degrees, InWorld));
    }
}
