using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Operation.Polygonize;

namespace GeoIntensity.Grids.Planar;

/// <summary>
/// Intersects a small shape with large indexed polygons, at a cost that follows only the edges near the shape:
/// those edges cut the shape into faces, and one point of each face tells whether it is inside.
/// </summary>
internal static class Clipper
{
    /// <summary>A shape that loses less than this share has only gained corners where the outline touches it.</summary>
    private const double RoundingShare = 1e-12;

    /// <summary>Each round of probes lies this many times nearer to the face's edges.</summary>
    private const double ProbeShrink = 8;

    // A probe is clear of an edge at half the least depth, which is itself well within the tolerance.
    private const double LeastDepth = PolygonIndex.Tolerance / 4;
    private const double Clearance = LeastDepth / 2;

    /// <summary>Valid polygons, possibly none; the same instance where nothing is cut off.</summary>
    public static Geometry Clip(Geometry shape, PolygonIndex mask)
    {
        var chains = mask.OutlineIn(Box.Of(shape));
        if (chains.Count == 0)
        {
            return !shape.IsEmpty && mask.Covers(shape.Coordinate.X, shape.Coordinate.Y) ? shape : PolygonParts.Join([]);
        }

        var polygonizer = new Polygonizer { IsCheckingRingsValid = false };
        polygonizer.Add(OverlayNGRobust.Overlay(
            Lines(PolygonParts.RingsOf(shape).Select(ring => ring.Coordinates)),
            Lines(chains.Select(chain => chain.ToArray())),
            SpatialFunction.Union));

        var shapeIndex = new PolygonIndex(shape);
        var kept = polygonizer.GetPolygons().Cast<Polygon>().Where(face => IsInsideBoth(face, shapeIndex, mask)).ToList();
        var clipped = PolygonParts.Join(kept);
        if (Math.Abs(clipped.Area - shape.Area) <= RoundingShare * shape.Area)
        {
            return shape;
        }

        // Faces share an edge only where snapping has closed a hairline gap between them.
        return kept.Count < 2 || clipped.IsValid ? clipped : Dissolver.Union(kept, CancellationToken.None);
    }

    private static MultiLineString Lines(IEnumerable<Coordinate[]> lines) =>
        PolygonParts.Factory.CreateMultiLineString([.. lines.Select(PolygonParts.Factory.CreateLineString)]);

    // The probe must be clear of all edges. An ordinary interior point can fall in a hairline spike, which appears
    // wherever the two outlines nearly coincide. A face with no room for a probe is itself such a hairline.
    private static bool IsInsideBoth(Polygon face, PolygonIndex first, PolygonIndex second)
    {
        var ring = face.Shell.Coordinates;
        double inward = face.Shell.IsCCW ? 1 : -1;
        for (double depth = face.Area / face.Length; depth > LeastDepth; depth /= ProbeShrink)
        {
            for (int i = 1; i < ring.Length; i++)
            {
                var (a, b) = (ring[i - 1], ring[i]);
                double scale = inward * depth / a.Distance(b);
                double x = ((a.X + b.X) / 2) - (scale * (b.Y - a.Y));
                double y = ((a.Y + b.Y) / 2) + (scale * (b.X - a.X));
                var sides = (first.SideOf(x, y, Clearance), second.SideOf(x, y, Clearance));
                bool isClear = sides is (not Side.Edge, not Side.Edge);
                if (isClear && SimplePointInAreaLocator.ContainsPointInPolygon(new Coordinate(x, y), face))
                {
                    return sides is (Side.Inside, Side.Inside);
                }
            }
        }

        return false;
    }
}
