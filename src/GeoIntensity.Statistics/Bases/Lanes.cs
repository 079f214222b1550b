global using Block = System.Runtime.Intrinsics.Vector512<double>;

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GeoIntensity.Statistics.Bases;

/// <summary>
/// Vectors are arrays of eight-lane blocks. The runtime runs a block as one AVX-512 instruction, as two or four narrower
/// ones, or in software, so every processor runs the same kernels.
/// </summary>
internal static class Lanes
{
    public const int Count = 8;

    /// <summary>Skips tiered compilation: a kernel is hot from its first call, and must be built for this processor.</summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization;

    public static int BlocksFor(int values) => (values + Count - 1) / Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<double> Values(this Block[] blocks) => MemoryMarshal.Cast<Block, double>(blocks.AsSpan());

    /// <summary>The sum of the lanes. Adding the halves first takes half the steps of the runtime's own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Block block)
    {
        var four = block.GetLower() + block.GetUpper();
        return Vector128.Sum(four.GetLower() + four.GetUpper());
    }

    /// <summary>The lanes in which a comparison holds, for <c>foreach</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Chosen Where(Block comparison) => new(comparison.ExtractMostSignificantBits());

    internal struct Chosen(ulong bits)
    {
        public int Current { get; private set; }

        public readonly Chosen GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            bool any = bits != 0;
            Current = BitOperations.TrailingZeroCount(bits);
            bits &= bits - 1;
            return any;
        }
    }
}
