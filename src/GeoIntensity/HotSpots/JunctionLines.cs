using GeoIntensity.Grids.Planar;
using GeoIntensity.Streets;
using NetTopologySuite.Geometries;

namespace GeoIntensity.HotSpots;

/// <summary>Shares out a junction's lines among the streets through it. A set of lines has a bit for each.</summary>
internal static class JunctionLines
{
    /// <summary>Every line, which leaves no way through for another street.</summary>
    public const ulong All = ulong.MaxValue;

    private const int MostLines = 64;

    /// <summary>
    /// The shortest way from one adjoining unit to the other, or the arm to the only one; all lines where there is none.
    /// </summary>
    public static ulong WayThrough(NetworkUnit junction, NetworkUnit from, NetworkUnit? to)
    {
        var lines = junction.Lines;
        var queue = new PriorityQueue<(int Line, ulong Way), (double Length, int Line)>();
        void Reach(Coordinate[][] others, ulong way, double length)
        {
            foreach (int line in Enumerable.Range(0, lines.Length).Where(line => Meets(lines[line], others)))
            {
                queue.Enqueue((line, way | (1UL << line)), (length + LineClipper.LengthOf(lines[line]), line));
            }
        }

        Reach(lines.Length <= MostLines ? from.Lines : [], way: 0, length: 0);
        var seen = new HashSet<int>();
        while (queue.TryDequeue(out var reached, out var priority))
        {
            if (to is null || Meets(lines[reached.Line], to.Lines))
            {
                return reached.Way;
            }

            if (seen.Add(reached.Line))
            {
                Reach([lines[reached.Line]], reached.Way, priority.Length);
            }
        }

        return All;
    }

    public static double LengthOf(NetworkUnit junction, ulong way) =>
        junction.Lines.Where((_, line) => Has(way, line)).Sum(LineClipper.LengthOf);

    /// <summary>For each line, the way that gets it: its own, or else the first that it is connected to.</summary>
    public static int[] Share(NetworkUnit junction, ulong[] ways)
    {
        var lines = junction.Lines;
        int[] owners = [.. lines.Select((_, line) => Array.FindIndex(ways, way => Has(way, line)))];
        for (int way = 0; way < ways.Length; way++)
        {
            int NextConnected()
            {
                Coordinate[][] own = [.. lines.Where((_, line) => owners[line] == way)];
                return Enumerable.Range(0, lines.Length).FirstOrDefault(line => owners[line] < 0 && Meets(lines[line], own), -1);
            }

            for (int line = NextConnected(); line >= 0; line = NextConnected())
            {
                owners[line] = way;
            }
        }

        return Array.ConvertAll(owners, owner => Math.Max(0, owner));
    }

    private static bool Has(ulong way, int line) => way == All || (way & (1UL << line)) != 0;

    private static bool Meets(Coordinate[] line, Coordinate[][] others)
    {
        bool IsEnd(Coordinate point) => Math.Min(point.Distance(line[0]), point.Distance(line[^1])) <= VertexTable.SamePoint;
        return Array.Exists(others, other => IsEnd(other[0]) || IsEnd(other[^1]));
    }
}
