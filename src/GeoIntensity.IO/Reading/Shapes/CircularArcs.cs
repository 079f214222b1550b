using GeoIntensity.IO.Messages;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Reading.Shapes;

/// <summary>Replaces the arcs of a circular string with short chords.</summary>
internal static class CircularArcs
{
    /// <summary>One degree, in radians. Chords of this angle θ lose θ²/6, or 0.005%, of a circle's area.</summary>
    private const double LongestStep = Math.PI / 180;

    /// <summary>An arc whose middle point turns it by less than this sine is a straight line.</summary>
    private const double Straight = 1e-9;

    /// <summary>The line through a string's points, of which each three in turn, sharing their ends, give an arc.</summary>
    public static LineString Line(Coordinate[] points)
    {
        if (points.Length == 0)
        {
            return GeometryParts.Line(points);
        }

        if (points.Length < 3 || points.Length % 2 == 0)
        {
            throw LocationProblems.ArcPoints();
        }

        var line = new List<Coordinate> { points[0] };
        for (var at = 2; at < points.Length; at += 2)
        {
            line.AddRange(Between(points[at - 2], points[at - 1], points[at]));
            line.Add(points[at]);
        }

        return GeometryParts.Line([.. line]);
    }

    /// <summary>The corners between the ends. They are the same in both directions, so neighbours still meet.</summary>
    private static IEnumerable<Coordinate> Between(Coordinate start, Coordinate middle, Coordinate end)
    {
        if (start.CompareTo(end) > 0)
        {
            return Between(end, middle, start).Reverse();
        }

        // Relative to the start, since projected coordinates are large beside an arc.
        var (mx, my) = (middle.X - start.X, middle.Y - start.Y);
        var (ex, ey) = (end.X - start.X, end.Y - start.Y);
        if (ex == 0 && ey == 0)
        {
            return Sweep(start, mx / 2, my / 2, Math.Tau);
        }

        var cross = (mx * ey) - (my * ex);
        var toMiddle = (mx * mx) + (my * my);
        var toEnd = (ex * ex) + (ey * ey);
        if (!(Math.Abs(cross) > Straight * Math.Sqrt(toMiddle * toEnd)))
        {
            return [middle];
        }

        var centerX = ((ey * toMiddle) - (my * toEnd)) / (2 * cross);
        var centerY = ((mx * toEnd) - (ex * toMiddle)) / (2 * cross);
        var turn = Math.Atan2(ey - centerY, ex - centerX) - Math.Atan2(-centerY, -centerX);
        var counterclockwise = turn < 0 ? turn + Math.Tau : turn;
        return Sweep(start, centerX, centerY, cross > 0 ? counterclockwise : counterclockwise - Math.Tau);
    }

    private static IEnumerable<Coordinate> Sweep(Coordinate start, double centerX, double centerY, double angle)
    {
        var steps = Math.Max(2, (int)Math.Ceiling(Math.Abs(angle) / LongestStep));
        for (var step = 1; step < steps; step++)
        {
            var (sin, cos) = Math.SinCos(angle * step / steps);
            var x = centerX - (centerX * cos) + (centerY * sin);
            var y = centerY - (centerX * sin) - (centerY * cos);
            yield return new Coordinate(start.X + x, start.Y + y);
        }
    }
}
