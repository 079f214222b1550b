using NetTopologySuite.Geometries;

namespace GeoIntensity.Streets;

/// <summary>Cuts a clean network into junctions and segments, which tile it: every metre is in exactly one.</summary>
internal sealed class UnitCutter
{
    /// <summary>In metres: how much of each arm a junction owns. Most road authorities count crashes within 15 to 30 m.</summary>
    private const double ArmLength = 20;

    /// <summary>In metres: less than this between two junctions' arms goes to the junctions.</summary>
    private const double ShortestSegment = 10;

    private const int MostNames = 3;

    private readonly StreetGraph graph;
    private readonly JunctionGroups groups;
    private readonly double longestSegment;
    private readonly List<NetworkUnit> segments = [];
    private readonly Dictionary<int, JunctionParts> junctions = [];

    private UnitCutter(StreetGraph graph, JunctionGroups groups, double longestSegment)
    {
        this.graph = graph;
        this.groups = groups;
        this.longestSegment = longestSegment;
    }

    public static List<NetworkUnit> Cut(StreetGraph graph, List<StreetLink> links, double longestSegment)
    {
        var cutter = new UnitCutter(graph, new JunctionGroups(graph, links), longestSegment);
        foreach (var (index, link) in links.Index())
        {
            cutter.Divide(link, cutter.groups.IsInner[index]);
        }

        return [.. cutter.segments, .. cutter.junctions.Values.Select(cutter.JunctionOf)];
    }

    /// <summary>The busiest street's first; then those that pass through, before those that end.</summary>
    private static string? Listed(List<StreetLine> arms, Func<StreetLine, string?> textOf)
    {
        var texts = arms.Where(arm => textOf(arm) is not null)
            .GroupBy(arm => textOf(arm)!)
            .OrderByDescending(same => same.Max(arm => arm.Traffic))
            .ThenByDescending(same => same.Count())
            .ThenBy(same => same.Key, StringComparer.Ordinal)
            .Take(MostNames);
        return string.Join(NetworkUnit.And, texts.Select(same => same.Key)) is [_, ..] listed ? listed : null;
    }

    /// <summary>Each vehicle uses two arms. Where only some arms were counted, the busiest is a floor.</summary>
    private static double? Entering(List<StreetLine> arms) =>
        arms.Max(arm => arm.Traffic) is { } busiest ? Math.Max(busiest, arms.Sum(arm => arm.Traffic ?? 0) / 2) : null;

    private void Divide(StreetLink link, bool isRing)
    {
        var first = JunctionAt(link.First);
        var last = JunctionAt(link.Last);
        double start = first is null ? 0 : ArmLength;
        double end = link.Length - (last is null ? 0 : ArmLength);
        bool leavesSegment = end - start >= ShortestSegment || (first ?? last) is null;
        if ((first ?? last) is { } only && (isRing || (first == last && !leavesSegment)))
        {
            only.Lines.Add(link.Points);
            only.Inner.Add(link.StreetAt(0));
            return;
        }

        if (!leavesSegment)
        {
            start = end = first is null ? 0 : last is null ? link.Length : link.Length / 2;
        }

        first?.AddArm(link.Part(0, start), link.StreetAt(0));
        last?.AddArm(link.Part(end, link.Length), link.StreetAt(link.Length));
        int pieces = (int)Math.Ceiling((end - start) / longestSegment);
        double Cut(double piece) => piece >= pieces ? end : start + ((end - start) * piece / pieces);
        for (int piece = 0; piece < pieces; piece++)
        {
            segments.Add(new NetworkUnit
            {
                Kind = StreetKind.Segment,
                Street = link.StreetAt(Cut(piece + 0.5)),
                Lines = [link.Part(Cut(piece), Cut(piece + 1))],
                Center = link.PointAt(Cut(piece + 0.5)),
            });
        }
    }

    private JunctionParts? JunctionAt(int vertex)
    {
        if (!graph.IsJunction(vertex))
        {
            return null;
        }

        var nodes = groups.NodesWith(vertex);
        return junctions.TryGetValue(nodes[0], out var known) ? known : junctions[nodes[0]] = new JunctionParts(nodes);
    }

    private NetworkUnit JunctionOf(JunctionParts parts)
    {
        var streets = parts.Arms.Count > 0 ? parts.Arms : parts.Inner;
        return new NetworkUnit
        {
            Kind = StreetKind.Junction,
            Street = new StreetLine
            {
                Name = Listed(streets, street => street.Name),
                RoadClass = Listed(streets, street => street.RoadClass),
                Traffic = Entering(streets),
            },
            Lines = [.. parts.Lines],
            Center = new Coordinate(
                parts.Nodes.Average(node => graph.Vertices[node].X), parts.Nodes.Average(node => graph.Vertices[node].Y)),
        };
    }

    private sealed class JunctionParts(List<int> nodes)
    {
        public List<int> Nodes => nodes;

        public List<Coordinate[]> Lines { get; } = [];

        public List<StreetLine> Arms { get; } = [];

        /// <summary>The streets between its own nodes.</summary>
        public List<StreetLine> Inner { get; } = [];

        public void AddArm(Coordinate[] line, StreetLine street)
        {
            Lines.Add(line);
            Arms.Add(street);
        }
    }
}
