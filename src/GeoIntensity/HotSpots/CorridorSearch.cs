using System.Runtime.CompilerServices;

namespace GeoIntensity.HotSpots;

/// <summary>
/// Takes the densest free stretch of any stroke: one of the least length, or one of any length that lengthens a corridor.
/// A junction belongs to the first corridor that takes it, and others end there.
/// </summary>
internal sealed class CorridorSearch : ISpotSearch
{
    private const int Free = -1, Unobserved = -2;

    /// <summary>A longer stretch is two shorter ones, of which one is at least as dense.</summary>
    private const double MostTimesLeast = 2;

    /// <summary>What is left of a budget goes only to stretches with at least this share of the density of one that did not fit.</summary>
    private const double LeastDensity = 0.5;

    private readonly StrokePaths strokes;
    private readonly double[] values;
    private readonly double[] lengths;
    private readonly double least;
    private readonly bool lengthens;

    /// <summary>By unit, the path whose corridor has it.</summary>
    private readonly int[] owners;

    /// <summary>By path, its best stretch. The queue also holds those that a path had before.</summary>
    private readonly Stretch?[] bests;
    private readonly PriorityQueue<Stretch, (double, int)> queue = new();
    private int taken;

    /// <param name="strokes">The network.</param>
    /// <param name="values">By unit; NaN where it is unobserved.</param>
    /// <param name="lengths">By unit, in metres.</param>
    /// <param name="least">A corridor's least length.</param>
    /// <param name="lengthens">False where each corridor costs the same, so that all are of about the least length.</param>
    public CorridorSearch(StrokePaths strokes, double[] values, double[] lengths, double least, bool lengthens)
    {
        (this.strokes, this.values, this.lengths, this.least, this.lengthens) = (strokes, values, lengths, least, lengthens);
        owners = Array.ConvertAll(values, value => double.IsNaN(value) ? Unobserved : Free);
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
        int[] units = strokes.Paths[stretch.Path][stretch.First..stretch.End];
        Array.ForEach(units, unit => owners[unit] = stretch.Path);
        foreach (int path in units.SelectMany(unit => strokes.Through[unit]).Distinct())
        {
            Update(path);
        }

        return new SpotStep(lengthens ? stretch.Path : taken++, units, stretch.Length) { Position = stretch.First };
    }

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
        int[] units = strokes.Paths[path];
        bool IsCorridor(int position) => lengthens && (uint)position < units.Length && owners[units[position]] == path;

        (int First, int End, double Length, double Density) best = default;
        double longest = lengthens ? MostTimesLeast * least : least;
        for (int first = 0; first < units.Length; first++)
        {
            var (length, value) = (0.0, 0.0);
            for (int last = first; last < units.Length && owners[units[last]] == Free && length < longest; last++)
            {
                length += lengths[units[last]];
                value += values[units[last]];
                bool isAllowed = length <= room && (length >= least || IsCorridor(first - 1) || IsCorridor(last + 1));
                best = isAllowed && value > best.Density * length ? (first, last + 1, length, value / length) : best;
            }
        }

        return best.Density > 0 ? new Stretch(path, best.First, best.End, best.Length, best.Density) : null;
    }

    private sealed record Stretch(int Path, int First, int End, double Length, double Density);
}
