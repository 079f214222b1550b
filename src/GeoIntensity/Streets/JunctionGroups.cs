using NetTopologySuite.Algorithm;

namespace GeoIntensity.Streets;

/// <summary>
/// Gathers the nodes that are one junction on the ground: the four corners where dual carriageways cross, the two halves of
/// a staggered crossing, and the entries of a roundabout.
/// </summary>
internal sealed class JunctionGroups
{
    /// <summary>
    /// In metres: nodes joined by a shorter link are one junction. Few medians are wider, and few blocks shorter.
    /// </summary>
    private const double ShortLink = 25;

    /// <summary>In metres: no such junction grows wider, or close nodes along a street would chain up.</summary>
    private const double WidestJunction = 36;

    /// <summary>In metres around: a ring 80 m across. A larger one has stretches of road between its entries.</summary>
    private const double LongestRoundabout = 250;

    /// <summary>4π × area / perimeter², which is 1 for a circle, 0.95 for an octagon and 0.79 for a square.</summary>
    private const double LeastRoundness = 0.9;

    private readonly StreetGraph graph;
    private readonly List<StreetLink> links;
    private readonly Dictionary<int, List<int>> groups = [];

    /// <summary>By edge: its link.</summary>
    private readonly int[] linkOf;

    public JunctionGroups(StreetGraph graph, List<StreetLink> links)
    {
        this.graph = graph;
        this.links = links;
        linkOf = new int[graph.Edges.Length];
        IsInner = new bool[links.Count];
        foreach (var (index, link) in links.Index())
        {
            Array.ForEach(link.Edges, edge => linkOf[edge] = index);
        }

        var atJunctions = links.Where(link => graph.IsJunction(link.First) && graph.IsJunction(link.Last)).ToList();
        foreach (var link in atJunctions.Where(link => link.Length <= LongestRoundabout))
        {
            JoinRoundabout(link.First, link.Edges[0]);
            JoinRoundabout(link.Last, link.Edges[^1]);
        }

        // Lengths are rounded, so that ties fall by place and not by the last digits of a projection.
        var shortOnes = atJunctions.Where(link => link.Length < ShortLink)
            .OrderBy(link => Math.Round(link.Length, 1))
            .ThenBy(link => link.PointAt(link.Length / 2));
        foreach (var link in shortOnes)
        {
            var (first, last) = (NodesWith(link.First), NodesWith(link.Last));
            if (first.TrueForAll(one => last.TrueForAll(other => Distance(one, other) <= WidestJunction)))
            {
                Join(link.First, link.Last);
            }
        }
    }

    /// <summary>By link: whether it is part of a roundabout's ring.</summary>
    public bool[] IsInner { get; }

    /// <summary>The nodes of the junction that has this one. The first of them stands for all.</summary>
    public List<int> NodesWith(int node) => groups.GetValueOrDefault(node) ?? [node];

    private double Distance(int one, int other) => graph.Vertices[one].Distance(graph.Vertices[other]);

    private void Join(int one, int other)
    {
        List<int> nodes = [.. NodesWith(one).Union(NodesWith(other))];
        nodes.ForEach(node => groups[node] = nodes);
    }

    /// <summary>Walks round the block on the left of an edge, and joins its nodes if it is small and round.</summary>
    private void JoinRoundabout(int start, int firstEdge)
    {
        List<int> ring = [start];
        List<int> edges = [];
        double length = 0;
        for (int edge = firstEdge; length <= LongestRoundabout && (edges.Count == 0 || ring[^1] != start);)
        {
            edges.Add(edge);
            length += graph.LengthOf(graph.Edges[edge]);
            ring.Add(graph.Edges[edge].OtherEnd(ring[^1]));
            edge = SharpestLeft(ring[^1], edge);
        }

        if (length > LongestRoundabout)
        {
            return;
        }

        double area = Area.OfRing([.. ring.Select(vertex => graph.Vertices[vertex])]);
        if (4 * Math.PI * area >= LeastRoundness * length * length)
        {
            edges.ForEach(edge => IsInner[linkOf[edge]] = true);
            ring.FindAll(graph.IsJunction).ForEach(node => Join(start, node));
        }
    }

    /// <summary>The next edge clockwise from the one that was come by; that one again at a dead end.</summary>
    private int SharpestLeft(int vertex, int cameBy)
    {
        double Bearing(int edge) =>
            AngleUtility.Angle(graph.Vertices[vertex], graph.Vertices[graph.Edges[edge].OtherEnd(vertex)]);

        (int Edge, double Turn) best = (cameBy, double.PositiveInfinity);
        foreach (int edge in graph.EdgesAt(vertex))
        {
            double turn = graph.Degree(vertex) > 2 ? AngleUtility.NormalizePositive(Bearing(cameBy) - Bearing(edge)) : 0;
            best = edge != cameBy && turn < best.Turn ? (edge, turn) : best;
        }

        return best.Edge;
    }
}
