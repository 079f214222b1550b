using System.Collections.Concurrent;

namespace GeoIntensity.Statistics.Neighbors;

/// <summary>Neighbours by the shortest way along the streets, from the middle of one unit to the middle of another.</summary>
internal sealed class NetworkNeighbors : UnitNeighbors
{
    /// <summary>
    /// In usual steps between units. Windows on a grid of streets then hold about as many units as among hexagons.
    /// </summary>
    private const double StepsPerSpacing = 1.4;

    private readonly UnitLinks links;
    private readonly UnitLinks strokes;

    /// <summary>By unit: the distance from its middle to where it meets the next.</summary>
    private readonly double[] halfLengths;
    private readonly double spacing;
    private readonly ConcurrentBag<PathSearch> idleSearches = [];

    public NetworkNeighbors(IReadOnlyList<StreetCell> streets, double[] lengths)
    {
        links = new UnitLinks(
            streets.Select(street => 1 + street.Adjoining.Count),
            [.. streets.SelectMany((street, unit) => street.Adjoining.Prepend(unit))]);
        strokes =
            new UnitLinks(streets.Select(street => street.Strokes.Count), [.. streets.SelectMany(street => street.Strokes)]);
        halfLengths = [.. streets.Select((street, unit) => lengths[unit] / Math.Max(2, street.Arms))];
        spacing = StepsPerSpacing * 2 * halfLengths.Average();
    }

    public override UnitLinks Adjoining(int threads, CancellationToken cancellation) => links;

    public override void Within(int unit, double distance, List<int> found, List<double>? distances = null) =>
        Search(unit, distance, stroke: null, found, distances);

    /// <summary>The same without leaving one of the unit's strokes.</summary>
    public void Along(int unit, int stroke, double distance, List<int> found, List<double>? distances = null) =>
        Search(unit, distance, stroke, found, distances);

    public override double SpacingAt(int unit) => spacing;

    /// <summary>The distance between the middles of two units that adjoin.</summary>
    public double Step(int from, int to) => halfLengths[from] + halfLengths[to];

    /// <summary>The streets that a unit lies on, each followed straight through its junctions.</summary>
    public ReadOnlySpan<int> StrokesOf(int unit) => strokes[unit];

    /// <summary>
    /// Dijkstra's search. Each step costs the same from every side, so a unit is first reached by its shortest way.
    /// </summary>
    private void Search(int start, double reach, int? stroke, List<int> found, List<double>? distances)
    {
        var search = idleSearches.TryTake(out var idle) ? idle : new PathSearch(links.Units);
        found.Clear();
        distances?.Clear();
        search.Add(start, halfLengths[start]);
        while (search.ByFarEnd.TryDequeue(out int unit, out double farEnd))
        {
            found.Add(unit);
            distances?.Add(farEnd - halfLengths[unit]);
            foreach (int next in links[unit])
            {
                double middle = farEnd + halfLengths[next];
                if (!search.IsReached[next] && middle <= reach && (stroke is null || strokes[next].Contains(stroke.Value)))
                {
                    search.Add(next, middle + halfLengths[next]);
                }
            }
        }

        found.ForEach(unit => search.IsReached[unit] = false);
        idleSearches.Add(search);
    }

    private sealed class PathSearch(int units)
    {
        public bool[] IsReached { get; } = new bool[units];

        public PriorityQueue<int, double> ByFarEnd { get; } = new();

        public void Add(int unit, double farEnd)
        {
            IsReached[unit] = true;
            ByFarEnd.Enqueue(unit, farEnd);
        }
    }
}
