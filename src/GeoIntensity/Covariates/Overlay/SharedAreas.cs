using GeoIntensity.Grids;
using GeoIntensity.Grids.Planar;
using NetTopologySuite.Geometries;
using Ring = System.Collections.Generic.List<(double X, double Y)>;

namespace GeoIntensity.Covariates.Overlay;

/// <summary>
/// The area that a polygon shares with each cell. Only areas are wanted, so rings are cut by half-planes (Sutherland and
/// Hodgman): the cuts may leave hairlines, but those have no area, and no overlay has to be built.
/// </summary>
internal static class SharedAreas
{
    /// <summary>Less than this share of a cell is the rounding of a common border.</summary>
    private const double Rounding = 1e-9;

    public static List<Piece> Of(Geometry polygons, CellShapes cells)
    {
        var near = new List<int>();
        foreach (int cell in cells.Index.Near(Box.Of(polygons)))
        {
            near.Add(cell);
        }

        var pieces = new List<Piece>();
        if (near.Count > 0)
        {
            Share(OpenRings.Of(polygons), near.ToArray(), cells, pieces);
        }

        return pieces;
    }

    /// <summary>Halves the cells, which come in spatial order, so that each meets only the edges near it.</summary>
    private static void Share(Ring[] rings, ReadOnlySpan<int> near, CellShapes cells, List<Piece> pieces)
    {
        var box = cells.Bounds[near[0]];
        foreach (int cell in near)
        {
            box = box.Join(cells.Bounds[cell]);
        }

        Ring corners = [(box.MinX, box.MinY), (box.MaxX, box.MinY), (box.MaxX, box.MaxY), (box.MinX, box.MaxY)];
        rings = [.. rings.Select(ring => Inside(ring, corners)).Where(ring => ring.Count > 0)];
        if (rings.Length == 0)
        {
            return;
        }

        if (near.Length > 1)
        {
            Share(rings, near[..(near.Length / 2)], cells, pieces);
            Share(rings, near[(near.Length / 2)..], cells, pieces);
            return;
        }

        var only = cells.Grid.Cells[near[0]];
        bool fillsBox = rings.Sum(OpenRings.SignedArea) >= (1 - Rounding) * box.Width * box.Height;
        double area = fillsBox ? only.Area : OpenRings.Of(only.Shape).Sum(outline => AreaInside(rings, outline));
        if (area > Rounding * only.Area)
        {
            pieces.Add(new Piece(near[0], area));
        }
    }

    /// <summary>An outline that is not convex is a fan of triangles, some of which count against the others.</summary>
    private static double AreaInside(Ring[] rings, Ring outline)
    {
        double Within(Ring convex) => rings.Sum(ring => OpenRings.SignedArea(Inside(ring, convex)));
        if (IsConvex(outline))
        {
            return Within(outline);
        }

        double area = 0;
        for (int i = 2; i < outline.Count; i++)
        {
            double turn = OpenRings.Turn(outline[0], outline[i - 1], outline[i]);
            area += turn > 0 ? Within([outline[0], outline[i - 1], outline[i]]) : 0;
            area -= turn < 0 ? Within([outline[0], outline[i], outline[i - 1]]) : 0;
        }

        return area;
    }

    private static bool IsConvex(Ring ring) => Enumerable.Range(0, ring.Count)
        .All(i => OpenRings.Turn(ring[i], ring[(i + 1) % ring.Count], ring[(i + 2) % ring.Count]) > 0);

    /// <summary>The part of a ring inside a convex, anticlockwise one.</summary>
    private static Ring Inside(Ring ring, Ring convex)
    {
        for (int edge = 0; edge < convex.Count && ring.Count > 0; edge++)
        {
            ring = LeftOf(ring, convex[edge], convex[(edge + 1) % convex.Count]);
        }

        return ring;
    }

    private static Ring LeftOf(Ring ring, (double X, double Y) from, (double X, double Y) to)
    {
        var kept = new Ring();
        var last = ring[^1];
        double lastSide = OpenRings.Turn(from, to, last);
        foreach (var point in ring)
        {
            double side = OpenRings.Turn(from, to, point);
            if (side >= 0 != lastSide >= 0)
            {
                double along = lastSide / (lastSide - side);
                kept.Add((last.X + (along * (point.X - last.X)), last.Y + (along * (point.Y - last.Y))));
            }

            if (side >= 0)
            {
                kept.Add(point);
            }

            last = point;
            lastSide = side;
        }

        return kept;
    }
}
