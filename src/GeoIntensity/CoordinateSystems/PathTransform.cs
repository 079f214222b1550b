using GeoIntensity.Messages;
using NetTopologySuite.Geometries;

namespace GeoIntensity.CoordinateSystems;

/// <summary>
/// Transforms rings and lines. An edge is halved until it follows its true course; halving treats both directions alike,
/// so neighbours keep sharing their edge. On a world map x runs on past the seam instead of jumping.
/// </summary>
/// <param name="transform">Moves the points.</param>
/// <param name="seamVertices">
/// The sorted y of each vertex on the source's seam. Both sides get all, so that they meet.
/// </param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class PathTransform(CoordinateTransform transform, double[] seamVertices, CancellationToken cancellation)
{
    /// <summary>How far, in metres, a chord may stray from the true course.</summary>
    private const double Tolerance = 0.25;

    /// <summary>No edge shorter than this many metres strays that far, except beside a pole.</summary>
    private const double AlwaysStraight = 100;

    /// <summary>A longer edge is halved untested, since an S-shaped course passes through its chord's middle.</summary>
    private const double NeverStraight = 200_000;

    private const int MaxDepth = 20;

    private readonly Seam? sourceSeam = transform.Source.Frame?.Seam;
    private readonly Seam? targetSeam = transform.Target.Frame?.Seam;
    private readonly double sourceUnit = transform.Source.MetersPerUnit;
    private readonly double tolerance = Tolerance / transform.Target.MetersPerUnit;
    private readonly List<Coordinate> output = [];

    public Coordinate Image(double x, double y)
    {
        var (u, v) = transform.Apply(sourceSeam?.Touches(x) == true && !transform.IsScaling ? sourceSeam.Right : x, y);
        return double.IsFinite(u + v)
            ? new Coordinate(u, v)
            : throw CoordinateSystemMessages.PointWithoutImage(x, y, $"{transform.Source}", $"{transform.Target}");
    }

    public Coordinate[] Apply(Coordinate[] path)
    {
        output.Clear();
        output.Add(Image(path[0].X, path[0].Y));
        for (var i = 1; i < path.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (a, b) = (path[i - 1], path[i]);
            if (transform.IsScaling)
            {
                AddScaled(a, b);
            }
            else if (RunsAlongSeam(a, b))
            {
                AddSeamEdge(a.Y, b.Y);
            }
            else
            {
                var crossesSeam = sourceSeam is not null && Math.Abs(b.X - a.X) > sourceSeam.HalfWidth;
                var startX = crossesSeam ? b.X - sourceSeam!.Step(a.X, b.X) : a.X;
                AddEdge(startX, a.Y, b.X, b.Y, Image(b.X, b.Y), 0);
            }
        }

        return [.. output];
    }

    private bool RunsAlongSeam(Coordinate a, Coordinate b) =>
        sourceSeam is { } seam && seam.Touches(a.X) && seam.Touches(b.X) && Math.Abs(a.X - b.X) < seam.HalfWidth;

    private void AddScaled(Coordinate a, Coordinate b)
    {
        var end = Image(b.X, b.Y);
        if (targetSeam is not null)
        {
            var step = sourceSeam!.Step(a.X, b.X) * (targetSeam.Width / sourceSeam.Width);
            end.X = targetSeam.Nearest(end.X, output[^1].X + step);
        }

        output.Add(end);
    }

    private void AddSeamEdge(double fromY, double toY)
    {
        var x = sourceSeam!.Right;
        var (index, end) = (Array.BinarySearch(seamVertices, fromY), Array.BinarySearch(seamVertices, toY));
        for (var step = Math.Sign(end - index); index != end; index += step)
        {
            AddEdge(x, seamVertices[index], x, seamVertices[index + step], Image(x, seamVertices[index + step]), 0);
        }
    }

    /// <summary>Adds the edge's course after its start, which is the last point so far.</summary>
    private void AddEdge(double x0, double y0, double x1, double y1, Coordinate end, int depth)
    {
        var start = output[^1];
        var endX = targetSeam?.Nearest(end.X, start.X) ?? end.X;
        var length = Math.Sqrt(((x1 - x0) * (x1 - x0)) + ((y1 - y0) * (y1 - y0))) * sourceUnit;
        var passesPole = targetSeam is not null && Math.Abs(endX - start.X) > targetSeam.Width / 720 && length > Tolerance;
        if (depth < MaxDepth && (length > AlwaysStraight || passesPole))
        {
            var (x, y) = ((x0 + x1) / 2, (y0 + y1) / 2);
            var middle = Image(x, y);
            var (dx, dy) = (endX - start.X, end.Y - start.Y);
            var middleX = targetSeam?.Nearest(middle.X, start.X) ?? middle.X;
            var cross = (dx * (middle.Y - start.Y)) - (dy * (middleX - start.X));
            if (length > NeverStraight || cross * cross > tolerance * tolerance * ((dx * dx) + (dy * dy)))
            {
                AddEdge(x0, y0, x, y, middle, depth + 1);
                AddEdge(x, y, x1, y1, end, depth + 1);
                return;
            }
        }

        end.X = endX;
        output.Add(end);
    }
}
