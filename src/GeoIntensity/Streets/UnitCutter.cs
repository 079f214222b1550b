using NetTopologySuite.Geometries;

namespace GeoIntensity.Streets;

/// <summary>Cuts a clean network into junctions and segments, which tile it: every metre is in exactly one.</summary>
internal sealed class UnitCutter
{
    /// <summary>
    /// In metres: how far a junction reaches from its centre. Road authorities count crashes within 15 to 30 m.
    /// </summary>
    private const double JunctionReach = 20;

    /// <summary>In metres: what a junction owns of each arm at least.</summary>
    private const double ShortestArm = 5;

    /// <summary>In metres: no shorter segment is cut. Less than this between two arms goes to their junctions.</summary>
    private const double ShortestSegment = 5;

    /// <summary>A street of exactly so many segments gets no more for the last digits of a projection.</summary>
    private const double Rounding = 1e-9;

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
        double start = first?.ArmLength(link.Points[0], link.Joints) ?? 0;
        double end = link.Length - (last?.ArmLength(link.Points[^1], link.Joints.Select(joint => link.Length - joint)) ?? 0);
        bool leavesSegment = end - start >= ShortestSegment || (first ?? last) is null;
        if ((first ?? last) is { } only && (isRing || (first == last && (!leavesSegment || link.Length < 2 * JunctionReach))))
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

        // Where the file's own lines end, their fields change, and geocoders place events.
        double from = start;
        foreach (double joint in link.Joints.Where(joint => Math.Min(joint - from, end - joint) >= ShortestSegment))
        {
            AddSegments(link, from, joint, arms: from == start ? start : 0);
            from = joint;
        }

        if (end > from)
        {
            AddSegments(link, from, end, arms: (from == start ? start : 0) + link.Length - end);
        }
    }

    /// <summary>Cuts a stretch into equal segments, as many as it would need with the junctions' arms at its ends.</summary>
    private void AddSegments(StreetLink link, double start, double end, double arms)
    {
        int pieces = (int)Math.Ceiling(((end - start + arms) / longestSegment) - Rounding);
        pieces = Math.Min(pieces, 2 * (int)Math.Ceiling((end - start) / longestSegment));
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
        return junctions.TryGetValue(nodes[0], out var known) ? known : junctions[nodes[0]] = new JunctionParts(CenterOf(nodes));
    }

    private Coordinate CenterOf(List<int> nodes)
    {
        var points = nodes.ConvertAll(node => graph.Vertices[node]);
        return new Coordinate(points.Average(point => point.X), points.Average(point => point.Y));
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
            Center = parts.Center,
        };
    }

    private sealed class JunctionParts(Coordinate center)
    {
        public Coordinate Center => center;

        public List<Coordinate[]> Lines { get; } = [];

        public List<StreetLine> Arms { get; } = [];

        /// <summary>The streets between its own nodes.</summary>
        public List<StreetLine> Inner { get; } = [];

        /// <summary>An arm ends early where a line of the file does.</summary>
        public double ArmLength(Coordinate node, IEnumerable<double> joints) =>
            joints.Where(joint => joint >= ShortestArm)
                .Append(Math.Max(ShortestArm, JunctionReach - node.Distance(center)))
                .Min();

        public void AddArm(Coordinate[] line, StreetLine street)
        {
            Lines.Add(line);
            Arms.Add(street);
        }
    }
}
