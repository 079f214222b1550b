using GeoIntensity.Grids.Planar;
using GeoIntensity.Statistics;
using GeoIntensity.Streets;
using NetTopologySuite.Geometries;

namespace GeoIntensity.HotSpots;

/// <summary>A unit as one street passes through it.</summary>
/// <param name="Unit">Its index.</param>
/// <param name="Way">The lines that the street takes: see <see cref="JunctionLines"/>.</param>
/// <param name="Along">Their length in metres.</param>
internal readonly record struct Passage(int Unit, ulong Way, double Along);

/// <summary>Each stroke of a network as its units in order. A junction lies on several. Immutable.</summary>
internal sealed class StrokePaths
{
    private readonly NetworkUnit[] shapes;

    public StrokePaths(IReadOnlyList<StreetCell> units, NetworkUnit[] shapes)
    {
        this.shapes = shapes;
        var byStroke = Enumerable.Range(0, units.Count)
            .SelectMany(unit => units[unit].Strokes, (unit, stroke) => (unit, stroke))
            .GroupBy(pair => pair.stroke, pair => pair.unit);
        Paths = [.. byStroke.SelectMany(stroke => Walk([.. stroke], units)).Select(PassagesOf)];
        Through = Paths.Index()
            .SelectMany(path => path.Item, (path, passage) => (unit: passage.Unit, path.Index))
            .ToLookup(pair => pair.unit, pair => pair.Index);
    }

    /// <summary>In each, every unit adjoins the next.</summary>
    public Passage[][] Paths { get; }

    /// <summary>By unit, the paths that it lies on.</summary>
    public ILookup<int, int> Through { get; }

    /// <summary>
    /// The corridors' lines. Where they cross, each keeps its own way through the junction, so none overlaps or breaks.
    /// </summary>
    public Geometry[] ShapesOf(IReadOnlyList<SpotStep> corridors)
    {
        var uses = corridors.Index()
            .SelectMany(corridor => corridor.Item.Route, (corridor, passage) => (Corridor: corridor.Index, Passage: passage))
            .OrderBy(use => !corridors[use.Corridor].Members.Contains(use.Passage.Unit))
            .ToLookup(use => use.Passage.Unit);
        IEnumerable<Coordinate[]> LinesOf(int corridor, int unit)
        {
            if (uses[unit].ToArray() is not { Length: > 1 } sharing)
            {
                return shapes[unit].Lines;
            }

            int[] owners = JunctionLines.Share(shapes[unit], Array.ConvertAll(sharing, use => use.Passage.Way));
            return shapes[unit].Lines.Where((_, line) => sharing[owners[line]].Corridor == corridor);
        }

        var factory = PolygonParts.Factory;
        Geometry ShapeOf(SpotStep corridor, int index) => factory.CreateMultiLineString(
            [.. corridor.Route.SelectMany(passage => LinesOf(index, passage.Unit)).Select(factory.CreateLineString)]);

        return [.. corridors.Select(ShapeOf)];
    }

    /// <summary>From an end where there is one. A stroke that crosses itself may give several paths.</summary>
    private static IEnumerable<int[]> Walk(int[] stroke, IReadOnlyList<StreetCell> units)
    {
        var left = stroke.ToHashSet();
        foreach (int start in stroke.OrderBy(unit => units[unit].Adjoining.Count(left.Contains)).ToArray())
        {
            var path = new List<int>();
            for (int unit = start; left.Remove(unit); unit = units[unit].Adjoining.FirstOrDefault(left.Contains, -1))
            {
                path.Add(unit);
            }

            if (path.Count > 0)
            {
                yield return [.. path];
            }
        }
    }

    private Passage[] PassagesOf(int[] path)
    {
        Passage PassageAt(int unit, int position)
        {
            int[] beside = [.. path.Take(Math.Max(0, position - 1)..(position + 2)).Where(other => other != unit)];
            ulong way = shapes[unit].Kind == StreetKind.Junction && beside is [var from, .. var others]
                ? JunctionLines.WayThrough(shapes[unit], shapes[from], others is [var to] ? shapes[to] : null)
                : JunctionLines.All;
            return new Passage(unit, way, JunctionLines.LengthOf(shapes[unit], way));
        }

        return [.. path.Select(PassageAt)];
    }
}
