global using Block = System.Runtime.Intrinsics.Vector512<double>;

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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
}
