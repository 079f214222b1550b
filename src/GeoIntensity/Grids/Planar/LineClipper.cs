using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Grids.Planar;

/// <summary>Cuts lines at the outline of indexed polygons, at a cost that follows only the edges near them.</summary>
internal static class LineClipper
{
    /// <summary>The parts of a line that lie inside or on the outline; the same array where nothing is cut off.</summary>
    public static List<Coordinate[]> Clip(Coordinate[] line, PolygonIndex mask) => Clip(line, mask, mask.Covers);

    /// <summary>The length inside. A stretch on the border of two polygons counts for only one of them.</summary>
    public static double LengthIn(Geometry lines, PolygonIndex mask)
    {
        double length = 0;
        for (int part = 0; part < lines.NumGeometries; part++)
        {
            length += Clip(lines.GetGeometryN(part).Coordinates, mask, mask.Holds).Sum(LengthOf);
        }

        return length;
    }

    public static double LengthOf(Coordinate[] line)
    {
        double length = 0;
        for (int i = 1; i < line.Length; i++)
        {
            length += line[i].Distance(line[i - 1]);
        }

        return length;
    }

    private static List<Coordinate[]> Clip(Coordinate[] line, PolygonIndex mask, Func<double, double, bool> isInside)
    {
        if (!mask.OutlineIsNear(Box.Of(line)))
        {
            return isInside(line[0].X, line[0].Y) ? [line] : [];
        }

        var parts = new List<Coordinate[]>();
        var part = new List<Coordinate>();
        var points = WithCrossings(line, mask);
        for (int i = 1; i < points.Count; i++)
        {
            var (from, to) = (points[i - 1], points[i]);
            bool keeps = isInside((from.X + to.X) / 2, (from.Y + to.Y) / 2);
            if (keeps)
            {
                part.AddRange(part.Count == 0 ? [from, to] : [to]);
            }

            if (part.Count > 0 && (!keeps || i == points.Count - 1))
            {
                parts.Add([.. part]);
                part.Clear();
            }
        }

        return parts is [var only] && only.Length == points.Count ? [line] : parts;
    }

    /// <summary>The line's points, and those where the outline meets it, in order along it.</summary>
    private static List<Coordinate> WithCrossings(Coordinate[] line, PolygonIndex mask)
    {
        var intersector = new RobustLineIntersector();
        List<Coordinate> points = [line[0]];
        for (int i = 1; i < line.Length; i++)
        {
            var (from, to) = (line[i - 1], line[i]);
            var crossings = new List<Coordinate>();
            foreach (var chain in mask.OutlineIn(Box.Of([from, to])))
            {
                for (int corner = 1; corner < chain.Count; corner++)
                {
                    intersector.ComputeIntersection(from, to, chain[corner - 1], chain[corner]);
                    crossings.AddRange(Enumerable.Range(0, intersector.IntersectionNum).Select(intersector.GetIntersection));
                }
            }

            foreach (var crossing in crossings.OrderBy(from.Distance))
            {
                if (Math.Min(crossing.Distance(points[^1]), crossing.Distance(to)) > PolygonIndex.Tolerance)
                {
                    points.Add(new Coordinate(crossing.X, crossing.Y));
                }
            }

            points.Add(to);
        }

        return points;
    }
}
