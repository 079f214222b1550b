using System.Runtime.CompilerServices;

namespace GeoIntensity.Statistics.Neighbors;

/// <summary>Hoare's selection, which finds a median in linear time.</summary>
internal static class Quickselect
{
    /// <summary>Reorders keys and their items so that no key before a position is above it, and none after it below.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void PartAt(Span<double> keys, Span<int> items, int position)
    {
        // Pivots at scattered places keep rows of a lattice, which repeat one pattern, from being a worst case.
        uint scatter = 1;
        for (int low = 0, high = keys.Length - 1; low < high;)
        {
            scatter = (scatter * 1_664_525) + 1_013_904_223;
            double pivot = keys[low + (int)(((ulong)scatter * (uint)(high - low + 1)) >> 32)];
            int left = low;
            int right = high;
            while (left <= right)
            {
                while (keys[left] < pivot)
                {
                    left++;
                }

                while (keys[right] > pivot)
                {
                    right--;
                }

                if (left <= right)
                {
                    (keys[left], keys[right]) = (keys[right], keys[left]);
                    (items[left], items[right]) = (items[right], items[left]);
                    left++;
                    right--;
                }
            }

            low = right < position ? left : low;
            high = position < left ? right : high;
        }
    }
}
