using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GeoIntensity.Statistics.Forecasting.Learning;

/// <summary>Arithmetic on the rows of small matrices.</summary>
internal static class RowMath
{
    /// <summary>Adds a multiple of the start of one row to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddMultiple(Span<double> target, ReadOnlySpan<double> row, double factor)
    {
        int i = 0;
        for (; i <= target.Length - Vector256<double>.Count; i += Vector256<double>.Count)
        {
            (Vector256.Create<double>(target[i..]) + (Vector256.Create(row[i..]) * factor)).CopyTo(target[i..]);
        }

        for (; i < target.Length; i++)
        {
            target[i] += row[i] * factor;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }
}
