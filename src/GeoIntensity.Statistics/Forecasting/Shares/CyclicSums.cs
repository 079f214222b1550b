using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GeoIntensity.Statistics.Forecasting.Shares;

/// <summary>Each cell's weighted events in each part of a year or a week. Parts are allocated when first used.</summary>
internal sealed class CyclicSums(int parts, int cells)
{
    private readonly float[]?[] events = new float[parts][];

    /// <summary>Adds a period's counts to a part, with a weight that may be 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int part, int[] counts, double weight)
    {
        if (weight > 0)
        {
            var sums = events[part] ??= new float[cells];
            for (int cell = 0; cell < sums.Length; cell++)
            {
                sums[cell] = (float)(sums[cell] + (weight * counts[cell]));
            }
        }
    }

    /// <summary>Adds a multiple of a part's events to one lane of each cell's sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(Vector256<float>[] target, int lane, int part, double weight)
    {
        // Parts that weigh less than this change nothing, and most do.
        const double Negligible = 1e-3;
        if (weight > Negligible && events[part] is { } sums)
        {
            var lanes = MemoryMarshal.Cast<Vector256<float>, float>(target.AsSpan());
            float factor = (float)weight;
            for (int cell = 0; cell < sums.Length; cell++)
            {
                lanes[(cell * Vector256<float>.Count) + lane] += factor * sums[cell];
            }
        }
    }
}
