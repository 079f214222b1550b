using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Streets;

/// <summary>A street from one junction, dead end or change of name to the next.</summary>
internal sealed class StreetLink
{
    /// <summary>In radians: about three degrees.</summary>
    private const double NarrowestCorner = 0.05;

    private readonly StreetGraph graph;

    /// <summary>By point: the distance from the first.</summary>
    private readonly double[] along;

    private StreetLink(StreetGraph graph, List<int> vertices, int[] edges)
    {
        this.graph = graph;
        Edges = edges;
        First = vertices[0];
        Last = vertices[^1];
        Points = [.. vertices.Select(vertex => graph.Vertices[vertex])];
        along = new double[Points.Length];
        for (int i = 1; i < along.Length; i++)
        {
            along[i] = along[i - 1] + Points[i].Distance(Points[i - 1]);
        }

        Joints = [.. along.Where((_, i) => i > 0 && i < edges.Length && graph.Vertices.IsLineEnd(vertices[i]))];
    }

    /// <summary>The distances from the first point at which one line of the file goes on as another, rising.</summary>
    public double[] Joints { get; }

    public int First { get; }

    public int Last { get; }

    public int[] Edges { get; }

    public Coordinate[] Points { get; }

    public double Length => along[^1];

    /// <summary>Every edge of the graph is in exactly one link.</summary>
    public static List<StreetLink> AllOf(StreetGraph graph)
    {
        var links = new List<StreetLink>();
        var isUsed = new bool[graph.Edges.Length];
        void StartFrom(int vertex)
        {
            foreach (int edge in graph.EdgesAt(vertex))
            {
                if (!isUsed[edge])
                {
                    links.Add(Follow(graph, vertex, edge, isUsed));
                }
            }
        }

        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            if (EndsLinks(graph, vertex))
            {
                StartFrom(vertex);
            }
        }

        // What is left are rings that meet nothing. Each starts at its least point, however it was drawn.
        var onRings = graph.Edges.Where((_, edge) => !isUsed[edge]).SelectMany(edge => new[] { edge.From, edge.To });
        foreach (int vertex in onRings.OrderBy(vertex => graph.Vertices[vertex]).ToList())
        {
            StartFrom(vertex);
        }

        return links;
    }

    public Coordinate PointAt(double distance)
    {
        int next = Math.Clamp(PointsUpTo(distance), 1, Points.Length - 1);
        double fraction = (distance - along[next - 1]) / (along[next] - along[next - 1]);
        return fraction switch
        {
            <= 0 => Points[next - 1],
            >= 1 => Points[next],
            _ => new LineSegment(Points[next - 1], Points[next]).PointAlong(fraction),
        };
    }

    /// <summary>The line between two distances from the first point.</summary>
    public Coordinate[] Part(double from, double to)
    {
        const double Rounding = 1e-6;
        int firstInside = PointsUpTo(from + Rounding);
        int afterInside = Math.Max(firstInside, PointsUpTo(to - Rounding));
        return [PointAt(from), .. Points.AsSpan(firstInside..afterInside), PointAt(to)];
    }

    /// <summary>The street at a distance from the first point.</summary>
    public StreetLine StreetAt(double distance) =>
        graph.Edges[Edges[Math.Clamp(PointsUpTo(distance) - 1, 0, Edges.Length - 1)]].Street;

    private static bool EndsLinks(StreetGraph graph, int vertex) =>
        graph.EdgesAt(vertex) is not [var one, var other]
        || graph.Edges[one].Street.Name != graph.Edges[other].Street.Name
        || TurnsBack(graph, vertex, one, other);

    /// <summary>The two drawings of a doubled dead end meet at its tip, and would otherwise be taken for one loop.</summary>
    private static bool TurnsBack(StreetGraph graph, int vertex, int one, int other)
    {
        Coordinate FarEnd(int edge) => graph.Vertices[graph.Edges[edge].OtherEnd(vertex)];

        return graph.Vertices.IsLineEnd(vertex)
            && AngleUtility.AngleBetween(FarEnd(one), graph.Vertices[vertex], FarEnd(other)) < NarrowestCorner;
    }

    private static StreetLink Follow(StreetGraph graph, int start, int edge, bool[] isUsed)
    {
        List<int> vertices = [start];
        List<int> edges = [];
        while (!isUsed[edge])
        {
            isUsed[edge] = true;
            edges.Add(edge);
            vertices.Add(graph.Edges[edge].OtherEnd(vertices[^1]));
            if (!EndsLinks(graph, vertices[^1]))
            {
                var both = graph.EdgesAt(vertices[^1]);
                edge = both[0] == edge ? both[1] : both[0];
            }
        }

        return new StreetLink(graph, vertices, [.. edges]);
    }

    private int PointsUpTo(double distance) => Array.BinarySearch(along, distance) is var at && at >= 0 ? at + 1 : ~at;
}
