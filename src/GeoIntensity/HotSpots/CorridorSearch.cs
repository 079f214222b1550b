using System.Runtime.CompilerServices;

namespace GeoIntensity.HotSpots;

/// <summary>
/// Takes the densest free stretch of any stroke: one of the least length, or one of any length that lengthens a corridor.
/// A junction's events and length count with the first corridor that takes it. Another may cross it by other lines.
/// </summary>
internal sealed class CorridorSearch : ISpotSearch
{
    /// <summary>A longer stretch is two shorter ones, of which one is at least as dense.</summary>
    private const double MostTimesLeast = 2;

    /// <summary>
    /// What is left of a budget goes only to stretches with at least this share of the density of one that did not fit.
    /// </summary>
    private const double LeastDensity = 0.5;

    private readonly StrokePaths strokes;
    private readonly double[] values;
    private readonly double[] lengths;
    private readonly double least;
    private readonly bool lengthens;

    /// <summary>By unit: whether it counts with a corridor, and which of its lines no further one can use.</summary>
    private readonly bool[] isOwned;
    private readonly ulong[] takenLines;

    /// <summary>By path and position.</summary>
    private readonly bool[]?[] isTaken;

    /// <summary>By path, its best stretch. The queue also holds those that a path had before.</summary>
    private readonly Stretch?[] bests;
    private readonly PriorityQueue<Stretch, (double, int)> queue = new();
    private int taken;

    /// <param name="strokes">The network.</param>
    /// <param name="values">By unit; NaN where it is unobserved.</param>
    /// <param name="lengths">By unit, in metres.</param>
    /// <param name="least">A corridor's least length along its street.</param>
    /// <param name="lengthens">False where each corridor costs the same, so that all are of about the least length.</param>
    public CorridorSearch(StrokePaths strokes, double[] values, double[] lengths, double least, bool lengthens)
    {
        (this.strokes, this.values, this.lengths, this.least, this.lengthens) = (strokes, values, lengths, least, lengthens);
        isOwned = new bool[values.Length];
        takenLines = Array.ConvertAll(values, value => double.IsNaN(value) ? JunctionLines.All : 0);
        isTaken = new bool[]?[strokes.Paths.Length];
        bests = new Stretch?[strokes.Paths.Length];
        for (int path = 0; path < bests.Length; path++)
        {
            Update(path);
        }
    }

    public SpotStep? Next(double room)
    {
        while (queue.TryPeek(out var stale, out _) && !ReferenceEquals(stale, bests[stale.Path]))
        {
            queue.Dequeue();
        }

        if (!queue.TryPeek(out var best, out _))
        {
            return null;
        }

        var fitting = best.Length <= room ? best : BestWithin(room, LeastDensity * best.Density);
        return fitting is null ? null : Take(fitting);
    }

    private Stretch? BestWithin(double room, double leastDensity) => bests
        .Where(best => best?.Density >= leastDensity)
        .Select(best => BestOf(best!.Path, room))
        .Where(stretch => stretch?.Density >= leastDensity)
        .MaxBy(stretch => stretch!.Density);

    private SpotStep Take(Stretch stretch)
    {
        var (path, first, end, _, _) = stretch;
        var passages = strokes.Paths[path];

        // Another street's junction between two corridors of this one joins them at no cost.
        bool IsGap(int position, int beyond) =>
            IsCorridor(path, beyond) && isOwned[passages[position].Unit] && IsOpen(passages[position]);

        first -= IsGap(first - 1, first - 2) ? 1 : 0;
        end += IsGap(end, end + 1) ? 1 : 0;
        var route = passages[first..end];
        int[] units = [.. route.Select(passage => passage.Unit).Where(unit => !isOwned[unit])];
        foreach (var (unit, way, _) in route)
        {
            isOwned[unit] = true;
            takenLines[unit] |= way;
        }

        (isTaken[path] ??= new bool[passages.Length]).AsSpan(first..end).Fill(true);
        foreach (int other in route.SelectMany(passage => strokes.Through[passage.Unit]).Distinct())
        {
            Update(other);
        }

        return new SpotStep(lengthens ? path : taken++, units, stretch.Length) { Route = route, Position = first };
    }

    private bool IsOpen(Passage passage) => (takenLines[passage.Unit] & passage.Way) == 0;

    /// <summary>Whether a corridor that may be lengthened is there.</summary>
    private bool IsCorridor(int path, int position) =>
        lengthens && isTaken[path] is { } along && (uint)position < along.Length && along[position];

    private void Update(int path)
    {
        if ((bests[path] = BestOf(path, double.PositiveInfinity)) is { } best)
        {
            queue.Enqueue(best, (-best.Density, path));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Stretch? BestOf(int path, double room)
    {
        var passages = strokes.Paths[path];
        (int First, int End, double Length, double Density) best = default;
        double longest = lengthens ? MostTimesLeast * least : least;
        for (int first = 0; first < passages.Length; first++)
        {
            var (along, length, value) = (0.0, 0.0, 0.0);
            bool followsCorridor = IsCorridor(path, first - 1);
            for (int last = first; last < passages.Length && IsOpen(passages[last]) && along < longest; last++)
            {
                int unit = passages[last].Unit;
                along += passages[last].Along;
                length += isOwned[unit] ? 0 : lengths[unit];
                value += isOwned[unit] ? 0 : values[unit];
                bool isBetter = length <= room && value > best.Density * length;
                if (isBetter && (along >= least || followsCorridor || IsCorridor(path, last + 1)))
                {
                    best = (first, last + 1, length, value / length);
                }
            }
        }

        return best.Density > 0 ? new Stretch(path, best.First, best.End, best.Length, best.Density) : null;
    }

    private sealed record Stretch(int Path, int First, int End, double Length, double Density);
}
