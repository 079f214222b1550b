using System.Numerics;

namespace GeoIntensity.Grids.H3;

/// <summary>A rigid motion of the plane that lays one face's chart over a neighbour's.</summary>
internal readonly record struct Unfolding(int Face, Complex Rotation, Complex Shift)
{
    public Complex Apply(Complex point) => (Rotation * point) + Shift;
}

/// <summary>
/// H3's icosahedron. Each face has a chart: its gnomonic projection as the complex plane, seen from outside and scaled so
/// that base cells are 1 apart. The face's three corners are then at 2, 2ω and 2ω², with ω a third of a turn.
/// </summary>
internal static class Icosahedron
{
    public const int Faces = 20;

    // H3's orientation: the six northern vertices, from north to south. Vertex 11 − v is opposite vertex v.
    private static readonly (double Latitude, double Longitude)[] NorthernVertices =
    [
        (64.70000012793488, 10.536199075467632), (50.103201482241338, -143.47849001502516),
        (39.10000003397593, 122.30000040778702), (23.717925271222963, -67.13232636643565),
        (10.44734518751103, 58.15770583957259), (2.300882111626747, -5.245390296777330),
    ];

    // Each face's vertices on its i, j and k axes, in H3's order of faces.
    private static readonly int[][] VerticesOfFace =
    [
        [0, 4, 2], [0, 2, 1], [0, 1, 3], [0, 3, 5], [0, 5, 4], [8, 2, 4], [6, 1, 2], [7, 3, 1], [9, 5, 3], [10, 4, 5],
        [2, 8, 6], [1, 6, 7], [3, 7, 9], [5, 9, 10], [4, 10, 8], [11, 6, 8], [11, 7, 6], [11, 9, 7], [11, 10, 9], [11, 8, 10],
    ];

    private static readonly Complex[] Corners = [2, new(-1, Math.Sqrt(3)), new(-1, -Math.Sqrt(3))];
    private static readonly Chart[] Charts = Array.ConvertAll(VerticesOfFace, ChartOf);
    private static readonly Unfolding[] Unfoldings =
        [.. Enumerable.Range(0, 3 * Faces).Select(i => FindUnfolding(i / 3, i % 3))];

    public static Complex Corner(int corner) => Corners[corner % 3];

    /// <summary>The motion into the chart beyond an edge. Edge e lies opposite corner e.</summary>
    public static Unfolding Across(int face, int edge) => Unfoldings[(3 * face) + (edge % 3)];

    /// <summary>How far a point lies beyond an edge's line; negative on the face's side.</summary>
    public static double Beyond(int edge, Complex point) =>
        (-((point.Real * Corners[edge].Real) + (point.Imaginary * Corners[edge].Imaginary)) / 2) - 1;

    public static int NearestFace(in SpherePoint point)
    {
        int nearest = 0;
        double best = double.NegativeInfinity;
        for (int face = 0; face < Faces; face++)
        {
            double closeness = Charts[face].Center.Dot(point);
            if (closeness > best)
            {
                nearest = face;
                best = closeness;
            }
        }

        return nearest;
    }

    public static Complex Project(int face, in SpherePoint point)
    {
        ref readonly var chart = ref Charts[face];
        double scale = 1 / (chart.Center.Dot(point) * chart.Real.Dot(chart.Real));
        return new Complex(scale * chart.Real.Dot(point), scale * chart.Imaginary.Dot(point));
    }

    /// <summary>The motion into the chart of the face that a point really lies on, when the paper is folded up.</summary>
    public static Unfolding Fold(int face, Complex point)
    {
        const double OnEdge = 1e-13;
        var motion = new Unfolding(face, 1, 0);
        while (true)
        {
            var moved = motion.Apply(point);
            int edge = Beyond(1, moved) > Beyond(0, moved) ? 1 : 0;
            edge = Beyond(2, moved) > Beyond(edge, moved) ? 2 : edge;
            if (Beyond(edge, moved) <= OnEdge)
            {
                return motion;
            }

            var step = Across(motion.Face, edge);
            motion = new Unfolding(step.Face, step.Rotation * motion.Rotation, step.Apply(motion.Shift));
        }
    }

    /// <summary>The unit vector of a point of a chart, which may lie beyond the face.</summary>
    public static SpherePoint ToSphere(int face, Complex point)
    {
        var motion = Fold(face, point);
        var chart = Charts[motion.Face];
        var moved = motion.Apply(point);
        return (chart.Center + (moved.Real * chart.Real) + (moved.Imaginary * chart.Imaginary)).Normalized();
    }

    private static SpherePoint Vertex(int vertex) => vertex < NorthernVertices.Length
        ? SpherePoint.FromDegrees(NorthernVertices[vertex].Longitude, NorthernVertices[vertex].Latitude)
        : -1 * Vertex(11 - vertex);

    private static Chart ChartOf(int[] vertices)
    {
        var first = Vertex(vertices[0]);
        var center = (first + Vertex(vertices[1]) + Vertex(vertices[2])).Normalized();
        var real = 0.5 * ((1 / center.Dot(first) * first) + (-1 * center));
        return new Chart(center, real, center.Cross(real));
    }

    // The motion is fixed by where the edge's two ends lie in either chart.
    private static Unfolding FindUnfolding(int face, int edge)
    {
        var (from, to) = (VerticesOfFace[face][(edge + 1) % 3], VerticesOfFace[face][(edge + 2) % 3]);
        bool SharesEdge(int[] vertices) => vertices != VerticesOfFace[face] && vertices.Contains(from) && vertices.Contains(to);
        int other = Array.FindIndex(VerticesOfFace, SharesEdge);
        var fromThere = Corners[Array.IndexOf(VerticesOfFace[other], from)];
        var toThere = Corners[Array.IndexOf(VerticesOfFace[other], to)];
        var rotation = (toThere - fromThere) / (Corner(edge + 2) - Corner(edge + 1));
        return new Unfolding(other, rotation, fromThere - (rotation * Corner(edge + 1)));
    }

    /// <summary>The point of contact with the sphere, and the chart's 1 and i as vectors.</summary>
    private readonly record struct Chart(SpherePoint Center, SpherePoint Real, SpherePoint Imaginary);
}
