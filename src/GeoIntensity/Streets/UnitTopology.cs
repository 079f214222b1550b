using GeoIntensity.Statistics;
using NetTopologySuite.Algorithm;

namespace GeoIntensity.Streets;

/// <summary>
/// Finds which units adjoin, and which lie on one stroke: a street that is followed straight through its junctions. It
/// reads only the units' lines and names, so a stored layer gives what the original network did.
/// </summary>
internal sealed class UnitTopology
{
    // In radians: the sharpest turn with which a street goes on, and with which it does so under the same name.
    private const double Straight = 35 * Math.PI / 180;
    private const double SameNameTurn = 100 * Math.PI / 180;

    private readonly NetworkUnit[] units;
    private readonly VertexTable vertices = new();

    /// <summary>By unit: the ends of its lines that no other line of its own goes on from.</summary>
    private readonly OuterEnd[][] ends;
    private readonly ILookup<int, int> unitsAt;

    /// <summary>A disjoint-set forest of the vertices, in which those of one stroke share a root.</summary>
    private readonly int[] parents;

    private UnitTopology(NetworkUnit[] units)
    {
        this.units = units;
        ends = Array.ConvertAll(units, OuterEndsOf);
        unitsAt = ends.Index().SelectMany(unit => unit.Item, (unit, end) => (end.Vertex, unit.Index))
            .ToLookup(pair => pair.Vertex, pair => pair.Index);
        parents = [.. Enumerable.Range(0, vertices.Count)];
        for (int unit = 0; unit < units.Length; unit++)
        {
            JoinStrokesThrough(unit);
        }
    }

    public static StreetCell[] Of(NetworkUnit[] units)
    {
        var topology = new UnitTopology(units);
        return [.. Enumerable.Range(0, units.Length).Select(topology.Describe)];
    }

    private StreetCell Describe(int unit) => new()
    {
        Arms = units[unit].Kind == StreetKind.Junction ? Math.Max(1, ends[unit].Length) : 0,
        RoadClasses = units[unit].Street.RoadClass?.Split(NetworkUnit.And) ?? [],
        Traffic = units[unit].Street.Traffic,
        Adjoining = [.. ends[unit].SelectMany(end => unitsAt[end.Vertex]).Where(other => other != unit).Distinct().Order()],
        Strokes = [.. ends[unit].Select(end => RootOf(end.Vertex)).Distinct()],
    };

    private OuterEnd[] OuterEndsOf(NetworkUnit unit)
    {
        var all = new List<OuterEnd>(2 * unit.Lines.Length);
        foreach (var line in unit.Lines)
        {
            all.Add(new OuterEnd(vertices.Add(line[0]), AngleUtility.Angle(line[^1], line[0])));
            all.Add(new OuterEnd(vertices.Add(line[^1]), AngleUtility.Angle(line[0], line[^1])));
        }

        // A segment that is a whole loop begins and ends at one point, and still meets the street there.
        return unit.Kind == StreetKind.Segment
            ? [.. all]
            : [.. all.Where(end => all.Count(other => other.Vertex == end.Vertex) == 1)];
    }

    /// <summary>
    /// Pairs a junction's arms, those of one name first and then the straightest. Each arm has one partner at most.
    /// </summary>
    private void JoinStrokesThrough(int unit)
    {
        var arms = ends[unit];
        if (units[unit].Kind == StreetKind.Segment)
        {
            Array.ForEach(arms, end => parents[RootOf(end.Vertex)] = RootOf(arms[0].Vertex));
            return;
        }

        string?[] names = Array.ConvertAll(arms, arm => NameBeyond(arm, unit));
        var pairs = new List<(bool OtherName, double Turn, int One, int Other)>();
        for (int one = 0; one < arms.Length; one++)
        {
            for (int other = 0; other < one; other++)
            {
                bool sameName = names[one] is not null && names[one] == names[other];
                double turn = Math.PI - AngleUtility.Diff(arms[one].Bearing, arms[other].Bearing);
                if (turn <= (sameName ? SameNameTurn : Straight))
                {
                    pairs.Add((!sameName, turn + SideStep(arms[one], arms[other]), one, other));
                }
            }
        }

        pairs.Sort();
        var isPaired = new bool[arms.Length];
        foreach (var (_, _, one, other) in pairs.Where(pair => !isPaired[pair.One] && !isPaired[pair.Other]))
        {
            (isPaired[one], isPaired[other]) = (true, true);
            parents[RootOf(arms[one].Vertex)] = RootOf(arms[other].Vertex);
        }
    }

    /// <summary>
    /// The angle by which the way across misses the arm's own bearing, which keeps each carriageway to its side.
    /// </summary>
    private double SideStep(OuterEnd from, OuterEnd to) =>
        AngleUtility.Diff(AngleUtility.Angle(vertices[from.Vertex], vertices[to.Vertex]), to.Bearing);

    private string? NameBeyond(OuterEnd arm, int junction) => unitsAt[arm.Vertex]
        .Where(unit => unit != junction && units[unit].Kind == StreetKind.Segment)
        .Select(unit => units[unit].Street.Name)
        .FirstOrDefault();

    private int RootOf(int vertex)
    {
        while (parents[vertex] != vertex)
        {
            parents[vertex] = parents[parents[vertex]];
            vertex = parents[vertex];
        }

        return vertex;
    }

    /// <param name="Vertex">Where the line ends.</param>
    /// <param name="Bearing">In radians, from its other end to there.</param>
    private readonly record struct OuterEnd(int Vertex, double Bearing);
}
