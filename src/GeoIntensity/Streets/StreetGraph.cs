using NetTopologySuite.Geometries;

namespace GeoIntensity.Streets;

/// <summary>The straight piece of a street between two vertices.</summary>
internal readonly record struct StreetEdge(int From, int To, StreetLine Street)
{
    public int OtherEnd(int vertex) => vertex == From ? To : From;
}

/// <summary>Vertices and the edges between them. Lines meet only where they share a vertex. Immutable.</summary>
internal sealed class StreetGraph
{
    private readonly int[] starts;
    private readonly int[] edgesByVertex;

    public StreetGraph(VertexTable vertices, StreetEdge[] edges)
    {
        Vertices = vertices;
        Edges = edges;
        starts = new int[vertices.Count + 1];
        foreach (var edge in edges)
        {
            starts[edge.From + 1]++;
            starts[edge.To + 1]++;
        }

        for (int vertex = 0; vertex < vertices.Count; vertex++)
        {
            starts[vertex + 1] += starts[vertex];
        }

        edgesByVertex = new int[starts[^1]];
        int[] next = [.. starts];
        for (int edge = 0; edge < edges.Length; edge++)
        {
            edgesByVertex[next[edges[edge].From]++] = edge;
            edgesByVertex[next[edges[edge].To]++] = edge;
        }
    }

    /// <summary>A repair may add vertices to the table, which this graph then does not use.</summary>
    public VertexTable Vertices { get; }

    public StreetEdge[] Edges { get; }

    public int VertexCount => starts.Length - 1;

    public ReadOnlySpan<int> EdgesAt(int vertex) => edgesByVertex.AsSpan(starts[vertex], Degree(vertex));

    public int Degree(int vertex) => starts[vertex + 1] - starts[vertex];

    public bool IsJunction(int vertex) => Degree(vertex) > 2;

    public LineSegment SegmentOf(int edge) => new(Vertices[Edges[edge].From], Vertices[Edges[edge].To]);

    public double LengthOf(StreetEdge edge) => Vertices[edge.From].Distance(Vertices[edge.To]);
}
