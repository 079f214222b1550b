using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoIntensity.Statistics.Neighbors;

namespace GeoIntensity.Statistics.Forecasting.Streets;

/// <summary>
/// Sums a pair of values along each unit's own street, with weights exp(−distance / scale) at several scales. Each stroke
/// is walked as a tree, once towards its root and once back, so the cost does not grow with the scale.
/// </summary>
internal sealed class StrokeSums
{
    /// <summary>In metres: a block, a stretch of several, and a whole corridor.</summary>
    public static readonly double[] Scales = [100, 500, 2500];

    // A stop is a unit on one of its strokes. A stop's parent comes before it, and a root is its own parent.
    private readonly List<int> units = [];
    private readonly List<int> parents = [];

    /// <summary>By stop: the weight of its parent. Each scale has two lanes.</summary>
    private readonly List<Vector256<float>> weights = [];
    private readonly Vector256<float>[] totals;

    public StrokeSums(NetworkNeighbors network, int count)
    {
        var links = network.Adjoining(threads: 1, CancellationToken.None);
        var reached = new HashSet<(int Unit, int Stroke)>();
        Longest = new double[count];
        Shortest = [.. Enumerable.Repeat(double.PositiveInfinity, count)];
        for (int root = 0; root < count; root++)
        {
            foreach (int stroke in network.StrokesOf(root))
            {
                if (reached.Add((root, stroke)))
                {
                    Walk(root, stroke, network, links, reached);
                }
            }
        }

        totals = new Vector256<float>[units.Count];
    }

    /// <summary>By unit: the length of the longest stroke that it lies on, and of the shortest.</summary>
    public double[] Longest { get; }

    /// <inheritdoc cref="Longest"/>
    public double[] Shortest { get; }

    /// <summary>Gives each unit the sums over its strokes, without itself: the pair for each scale in turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sum(Vector2[] values, Vector256<float>[] sums)
    {
        Vector256<float> Own(int stop) => Vector256.Create(Unsafe.BitCast<Vector2, long>(values[units[stop]])).AsSingle();

        for (int stop = 0; stop < totals.Length; stop++)
        {
            totals[stop] = Own(stop);
        }

        for (int stop = totals.Length - 1; stop >= 0; stop--)
        {
            totals[parents[stop]] += weights[stop] * totals[stop];
        }

        Array.Clear(sums);
        for (int stop = 0; stop < totals.Length; stop++)
        {
            // The parent's total already holds this stop's own branch, which must not come back to it.
            totals[stop] += weights[stop] * (totals[parents[stop]] - (weights[stop] * totals[stop]));
            sums[units[stop]] += Vector256.Max(Vector256<float>.Zero, totals[stop] - Own(stop));
        }
    }

    private void Walk(int root, int stroke, NetworkNeighbors network, UnitLinks links, HashSet<(int, int)> reached)
    {
        int first = units.Count;
        double length = 0;
        units.Add(root);
        parents.Add(first);
        weights.Add(Vector256<float>.Zero);
        for (int stop = first; stop < units.Count; stop++)
        {
            length += network.Step(units[stop], units[stop]);
            foreach (int next in links[units[stop]])
            {
                if (network.StrokesOf(next).Contains(stroke) && reached.Add((next, stroke)))
                {
                    units.Add(next);
                    parents.Add(stop);
                    weights.Add(WeightsAt(network.Step(units[stop], next)));
                }
            }
        }

        for (int stop = first; stop < units.Count; stop++)
        {
            Longest[units[stop]] = Math.Max(Longest[units[stop]], length);
            Shortest[units[stop]] = Math.Min(Shortest[units[stop]], length);
        }
    }

    private static Vector256<float> WeightsAt(double distance)
    {
        Span<float> lanes = stackalloc float[Vector256<float>.Count];
        for (int lane = 0; lane < 2 * Scales.Length; lane++)
        {
            lanes[lane] = (float)Math.Exp(-distance / Scales[lane / 2]);
        }

        return Vector256.Create<float>(lanes);
    }
}
