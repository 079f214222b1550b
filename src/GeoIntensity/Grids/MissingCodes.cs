using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GeoIntensity.Grids;

/// <summary>
/// Finds the numbers that stand for no data without being declared, such as −9999, 65535 or the US census's −666666666.
/// One must both be a usual code and lie far from the other values. Safe for concurrent use, and blind to order.
/// </summary>
internal sealed class MissingCodes
{
    /// <summary>No measurement is this large. It is a float's limit, and is left out wherever it is met.</summary>
    public const double FloatLimit = 1e30;

    /// <summary>Any number of this size is a usual code, as 1e20 is in climate data.</summary>
    private const double Huge = 1e15;

    /// <summary>From this size on, a code needs no spread of other values to stand out from.</summary>
    private const double Unmistakable = 9990;

    /// <summary>A code that occurs once must lie this many times as far off as one that repeats.</summary>
    private const double LoneDistance = 5;

    /// <summary>−1 to −9 are codes too, but also ordinary heights and temperatures.</summary>
    private const double SmallestPlainCode = 10;

    // As single floats, since many files round them so.
    private static readonly HashSet<float> Usual = [.. UsualCodes().Select(code => (float)code)];

    private readonly Dictionary<double, long> suspects = [];

    // Of the values that are no usual code.
    private double least = double.PositiveInfinity;
    private double greatest = double.NegativeInfinity;

    public static double[] In(ReadOnlySpan<double> values, bool areCounts)
    {
        var survey = new MissingCodes();
        survey.Add(values);
        return survey.Found(areCounts);
    }

    public void Add(ReadOnlySpan<double> values)
    {
        var seen = new Dictionary<double, long>();
        double low = double.PositiveInfinity;
        double high = double.NegativeInfinity;
        for (int at = NextOutside(values, 0, low, high); at < values.Length; at = NextOutside(values, at + 1, low, high))
        {
            double value = values[at];
            if (Math.Abs(value) >= FloatLimit)
            {
                continue;
            }

            if (Math.Abs(value) >= Huge || Usual.Contains((float)value))
            {
                // In a raster a code comes in long runs.
                int run = values[at..].IndexOfAnyExcept(value) is > 0 and var length ? length : values.Length - at;
                CollectionsMarshal.GetValueRefOrAddDefault(seen, value, out _) += run;
                at += run - 1;
                continue;
            }

            low = Math.Min(low, value);
            high = Math.Max(high, value);
        }

        lock (suspects)
        {
            least = Math.Min(least, low);
            greatest = Math.Max(greatest, high);
            foreach (var (value, times) in seen)
            {
                suspects[value] = suspects.GetValueOrDefault(value) + times;
            }
        }
    }

    /// <summary>The codes among all the values added, in order.</summary>
    /// <param name="areCounts">Whether no true value can be negative.</param>
    public double[] Found(bool areCounts)
    {
        // Many different huge values are measurements in a small unit.
        bool isHugeUsual = suspects.Keys.Count(value => Math.Abs(value) >= Huge) > 2;
        return [.. suspects
            .Where(suspect => !(isHugeUsual && Math.Abs(suspect.Key) >= Huge) && StandsOut(suspect.Key, suspect.Value, areCounts))
            .Select(suspect => suspect.Key)
            .Order()];
    }

    /// <summary>A value between two ordinary ones cannot stand out, and nor can NaN. Gives the length if none is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int NextOutside(ReadOnlySpan<double> values, int at, double low, double high)
    {
        while (at < values.Length && !(values[at] < low || values[at] > high))
        {
            at++;
        }

        return at;
    }

    private static IEnumerable<double> UsualCodes()
    {
        static double Run(int digit, int length) => digit * (Math.Pow(10, length) - 1) / 9;

        double[] nines = [.. Enumerable.Range(2, 9).Select(length => Run(9, length))];
        var nearNines = nines.SelectMany(run => new[] { run, run + 0.9, run + 0.99 });
        var belowNines = nines.Skip(1).SelectMany(run => new[] { run - 1, run - 2 });
        var otherRuns = from digit in Enumerable.Range(1, 8) from length in Enumerable.Range(3, 7) select -Run(digit, length);
        double[] limitsOfTypes =
        [
            sbyte.MinValue, sbyte.MaxValue, byte.MaxValue, short.MinValue, -short.MaxValue, short.MaxValue,
            ushort.MaxValue - 1, ushort.MaxValue, int.MinValue, int.MaxValue, uint.MaxValue,
        ];
        double[] small = [-1, -2, -3, -4, -5, -6, -7, -8, -9, -77, -88, -97, -98];
        var ofEitherSign = nearNines.Concat(belowNines).SelectMany(code => new[] { code, -code });
        return [.. ofEitherSign, .. otherRuns, .. limitsOfTypes, .. small];
    }

    private bool StandsOut(double code, long times, bool areCounts)
    {
        if (code < 0 && least >= 0 && (areCounts || code <= -SmallestPlainCode))
        {
            return true;
        }

        if (!(greatest > least))
        {
            // A mask of 0 and 255 has no code.
            return Math.Abs(code) >= Unmistakable && !(Math.Abs(code) < 2 * Math.Abs(least) && least == greatest);
        }

        if (code is < 0 and > -SmallestPlainCode)
        {
            return times > 1 && least >= -code * SmallestPlainCode;
        }

        // The gap must exceed the spread of the others, and at least double the nearest of them.
        double nearest = Math.Clamp(code, least, greatest);
        double reach = Math.Max(greatest - least, Math.Abs(nearest));
        return Math.Abs(code - nearest) > reach * (times > 1 ? 1 : LoneDistance);
    }
}
