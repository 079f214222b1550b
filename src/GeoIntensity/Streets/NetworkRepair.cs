using GeoIntensity.Grids.Planar;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Streets;

/// <summary>One line of the streets' file, on the plane.</summary>
internal readonly record struct DrawnLine(Coordinate[] Points, StreetLine Street);

/// <summary>Makes a clean graph of a network as it was published, and counts what that took.</summary>
internal sealed class NetworkRepair
{
    /// <summary>In metres: an end this near to another line was meant to meet it.</summary>
    public const double NearMiss = 1;

    /// <summary>In metres along its own street: what an end is already joined to, and so cannot miss.</summary>
    private const double OwnStreet = 3 * NearMiss;

    /// <summary>Bridges are rare. With so many bare crossings for each junction, the file marks no junctions.</summary>
    private const int CrossingsPerJunction = 10;

    private readonly VertexTable vertices = new();
    private readonly CancellationToken cancellation;

    public NetworkRepair(List<DrawnLine> lines, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        Graph = GraphOf(EdgesOf(lines));
        JoinCrossings(lines.Count);
        JoinLooseEnds();
        Links = StreetLink.AllOf(Graph);
        DropDoubledLinks();
    }

    public StreetGraph Graph { get; private set; }

    public List<StreetLink> Links { get; private set; }

    public int EndsJoined { get; private set; }

    public int CrossingsJoined { get; private set; }

    /// <summary>The metres that were drawn more than once.</summary>
    public double DoubledLength { get; private set; }

    /// <summary>Of two records of one street, a name says more than a route number. The order of the file has no say.</summary>
    private static StreetLine Merged(StreetLine one, StreetLine other)
    {
        static string? Better(string? a, string? b) => new[] { a, b }
            .OfType<string>()
            .OrderBy(text => text.Any(char.IsAsciiDigit))
            .ThenBy(text => text, StringComparer.Ordinal)
            .FirstOrDefault();

        return one == other ? one : new StreetLine
        {
            Name = Better(one.Name, other.Name),
            RoadClass = Better(one.RoadClass, other.RoadClass),
            Traffic = new[] { one.Traffic, other.Traffic }.Max(),
        };
    }

    private static bool Coincide(StreetLink one, StreetLink other)
    {
        bool isReversed = one.First != other.First;
        bool MeetAt(double share) =>
            one.PointAt(share * one.Length).Distance(other.PointAt((isReversed ? 1 - share : share) * other.Length)) <= NearMiss;

        return MeetAt(0.25) && MeetAt(0.5) && MeetAt(0.75);
    }

    /// <summary>Ends are placed first, the commonest first, so that a stray one moves to where the others meet.</summary>
    private List<StreetEdge> EdgesOf(List<DrawnLine> lines)
    {
        var ends = lines.SelectMany(line => new[] { line.Points[0], line.Points[^1] }).CountBy(end => (end.X, end.Y));
        foreach (var ((x, y), _) in ends.OrderByDescending(end => end.Value).ThenBy(end => end.Key))
        {
            var end = new Coordinate(x, y);
            EndsJoined += vertices[vertices.Add(end, NearMiss)].Distance(end) > VertexTable.SamePoint ? 1 : 0;
        }

        vertices.MarkAsLineEnds();
        int[] firsts = [.. lines.Select(line => vertices.Add(line.Points[0], NearMiss))];
        int[] lasts = [.. lines.Select(line => vertices.Add(line.Points[^1], NearMiss))];
        var edges = new List<StreetEdge>();
        foreach (var (index, (points, street)) in lines.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            for (int i = 1, from = firsts[index]; i < points.Length; i++)
            {
                int to = i == points.Length - 1 ? lasts[index] : vertices.Add(points[i]);
                edges.Add(new StreetEdge(from, to, street));
                from = to;
            }
        }

        return edges;
    }

    /// <summary>Keeps one edge between any two vertices.</summary>
    private StreetGraph GraphOf(IEnumerable<StreetEdge> drawn)
    {
        var positions = new Dictionary<(int, int), int>();
        var edges = new List<StreetEdge>();
        foreach (var edge in drawn.Where(edge => edge.From != edge.To))
        {
            var ends = (Math.Min(edge.From, edge.To), Math.Max(edge.From, edge.To));
            if (positions.TryAdd(ends, edges.Count))
            {
                edges.Add(edge);
                continue;
            }

            int first = positions[ends];
            edges[first] = edges[first] with { Street = Merged(edges[first].Street, edge.Street) };
            DoubledLength += vertices[edge.From].Distance(vertices[edge.To]);
        }

        return new StreetGraph(vertices, [.. edges]);
    }

    private void JoinCrossings(int lines)
    {
        // A file with a junction for every few lines marks its junctions, and is spared the search.
        int junctions = Enumerable.Range(0, Graph.VertexCount).Count(Graph.IsJunction);
        if (junctions * CrossingsPerJunction > lines)
        {
            return;
        }

        var boxes = EdgeBoxes();
        var tree = new BoxTree(boxes, cancellation);
        var cuts = new List<(int Edge, int Vertex)>();
        for (int edge = 0; edge < boxes.Length; edge++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (from, to, _) = Graph.Edges[edge];
            foreach (int other in tree.Meeting(boxes[edge]))
            {
                var (otherFrom, otherTo, _) = Graph.Edges[other];
                bool areApart = from != otherFrom && from != otherTo && to != otherFrom && to != otherTo;
                if (other > edge && areApart && Graph.SegmentOf(edge).Intersection(Graph.SegmentOf(other)) is { } crossing)
                {
                    int vertex = vertices.Add(crossing);
                    cuts.AddRange([(edge, vertex), (other, vertex)]);
                }
            }
        }

        int crossings = cuts.DistinctBy(cut => cut.Vertex).Count();
        if (crossings > junctions * CrossingsPerJunction)
        {
            CrossingsJoined = crossings;
            Graph = GraphOf(Cut(cuts));
        }
    }

    /// <summary>Moves each dead end that all but touches another street onto it.</summary>
    private void JoinLooseEnds()
    {
        int[] ends = [.. Enumerable.Range(0, Graph.VertexCount).Where(vertex => Graph.Degree(vertex) == 1)];
        var tree = new BoxTree(Array.ConvertAll(ends, end => Box.Around(vertices[end].X, vertices[end].Y, NearMiss)));
        var nearest = new SortedDictionary<int, (int Edge, double Distance)>();
        foreach (var (edge, box) in EdgeBoxes().Index())
        {
            foreach (int found in tree.Meeting(box))
            {
                int end = ends[found];
                double distance = Graph.SegmentOf(edge).Distance(vertices[end]);
                double least = nearest.TryGetValue(end, out var known) ? known.Distance : NearMiss;
                if (distance < least && !IsJoined(end, edge, OwnStreet, cameBy: -1))
                {
                    nearest[end] = (edge, distance);
                }
            }
        }

        int Onto(int end, int edge) => vertices.Add(Graph.SegmentOf(edge).ClosestPoint(vertices[end]));
        var moved = nearest.ToDictionary(pair => pair.Key, pair => Onto(pair.Key, pair.Value.Edge));
        int Moved(int vertex) => moved.GetValueOrDefault(vertex, vertex);
        if (moved.Count > 0)
        {
            EndsJoined += moved.Count;
            var edges = Cut(nearest.Select(pair => (pair.Value.Edge, moved[pair.Key])));
            Graph = GraphOf(edges.Select(edge => edge with { From = Moved(edge.From), To = Moved(edge.To) }));
        }
    }

    /// <summary>Whether an edge lies within a short walk from a vertex.</summary>
    private bool IsJoined(int vertex, int target, double walk, int cameBy)
    {
        foreach (int edge in Graph.EdgesAt(vertex))
        {
            double left = walk - Math.Max(NearMiss / 4, Graph.LengthOf(Graph.Edges[edge]));
            bool goesOn = edge != cameBy && left > 0;
            if (edge == target || (goesOn && IsJoined(Graph.Edges[edge].OtherEnd(vertex), target, left, edge)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Drops the second drawing of a street whose two drawings have different vertices.</summary>
    private void DropDoubledLinks()
    {
        var edges = Graph.Edges.ToArray();
        var isDropped = new bool[edges.Length];
        var byEnds = Links.GroupBy(link => (Math.Min(link.First, link.Last), Math.Max(link.First, link.Last)));
        foreach (var parallel in byEnds.Where(links => links.Count() > 1))
        {
            var kept = new List<StreetLink>();
            foreach (var link in parallel.OrderBy(link => link.Length))
            {
                if (kept.Find(other => Coincide(link, other)) is not { } first)
                {
                    kept.Add(link);
                    continue;
                }

                var street = link.StreetAt(link.Length / 2);
                Array.ForEach(
                    first.Edges, edge => edges[edge] = edges[edge] with { Street = Merged(edges[edge].Street, street) });
                Array.ForEach(link.Edges, edge => isDropped[edge] = true);
                DoubledLength += link.Length;
            }
        }

        if (isDropped.Contains(true))
        {
            Graph = new StreetGraph(vertices, [.. edges.Where((_, edge) => !isDropped[edge])]);
            Links = StreetLink.AllOf(Graph);
        }
    }

    private Box[] EdgeBoxes() => Array.ConvertAll(Graph.Edges, edge => Box.Of([vertices[edge.From], vertices[edge.To]]));

    /// <summary>The graph's edges, each cut at the vertices that were put on it.</summary>
    private IEnumerable<StreetEdge> Cut(IEnumerable<(int Edge, int Vertex)> cuts)
    {
        var byEdge = cuts.ToLookup(cut => cut.Edge, cut => cut.Vertex);
        foreach (var (index, edge) in Graph.Edges.Index())
        {
            int from = edge.From;
            foreach (int to in byEdge.Contains(index) ? InOrderFrom(edge.From, byEdge[index]) : [])
            {
                yield return edge with { From = from, To = to };
                from = to;
            }

            yield return edge with { From = from };
        }
    }

    private IEnumerable<int> InOrderFrom(int start, IEnumerable<int> others) =>
        others.OrderBy(vertex => vertices[vertex].Distance(vertices[start]));
}
