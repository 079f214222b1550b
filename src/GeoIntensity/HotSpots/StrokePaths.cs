using GeoIntensity.Statistics;

namespace GeoIntensity.HotSpots;

/// <summary>Each stroke of a network as its units in order. A junction lies on several. Immutable.</summary>
internal sealed class StrokePaths
{
    public StrokePaths(IReadOnlyList<StreetCell> units)
    {
        var byStroke = Enumerable.Range(0, units.Count)
            .SelectMany(unit => units[unit].Strokes, (unit, stroke) => (unit, stroke))
            .GroupBy(pair => pair.stroke, pair => pair.unit);
        Paths = [.. byStroke.SelectMany(stroke => Walk([.. stroke], units))];
        Through = Paths.Index()
            .SelectMany(path => path.Item, (path, unit) => (unit, path.Index))
            .ToLookup(pair => pair.unit, pair => pair.Index);
    }

    /// <summary>In each, every unit adjoins the next.</summary>
    public int[][] Paths { get; }

    /// <summary>By unit, the paths that it lies on.</summary>
    public ILookup<int, int> Through { get; }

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
}
