using System.Runtime.CompilerServices;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace GeoIntensity.Statistics.Distributions;

/// <summary>
/// The negative binomial law with variance mean + mean² / size. Small counts are summed term by term, and large ones go
/// through the incomplete beta function, so that no count takes long.
/// </summary>
internal static class NegativeBinomial
{
    /// <summary>About where summing costs as much as a search with the beta function. e^−400 is still a full double.</summary>
    private const int MostTerms = 400;

    /// <summary>Up to this count, a product of ratios is quicker than the log-gamma function, and cannot overflow.</summary>
    private const int MostFactors = 16;

    /// <summary>A sum that reaches a probability but for rounding has reached it.</summary>
    private const double Rounding = 1e-12;

    /// <summary>With a size this many times the mean, the law is nearer to Poisson's than the beta function is exact.</summary>
    private const double PoissonRatio = 1e6;

    /// <summary>From this count on, the beta function's series may not converge, and a gamma distribution is as exact.</summary>
    private const int GammaCount = 100_000;

    /// <summary>From this shape on, the same holds for the gamma function and Wilson and Hilferty's cube root.</summary>
    private const int NormalShape = 10_000;

    /// <summary>Doubles count exactly up to here.</summary>
    private const long LargestCount = 1L << 53;

    /// <summary>The quantiles at (1 − coverage) / 2 and (1 + coverage) / 2, as far as an int holds them.</summary>
    public static CountRange CentralRange(double mean, double size, double coverage)
    {
        double tail = (1 - coverage) / 2;
        int End(double probability) => int.CreateSaturating(Quantile(probability, mean, size));
        return new CountRange(End(tail), End(1 - tail));
    }

    /// <summary>The least count with at least this probability at or below it.</summary>
    public static long Quantile(double probability, double mean, double size)
    {
        if (!(mean > 0))
        {
            return 0;
        }

        probability *= 1 - Rounding;
        if (mean < MostTerms && SumUntil(probability, MostTerms, mean, size) is var (count, sum) && sum >= probability)
        {
            return count;
        }

        return Search(probability, mean, size);
    }

    /// <summary>The probability of this count or less.</summary>
    public static double AtMost(long count, double mean, double size)
    {
        if (count < 0 || !(mean > 0))
        {
            return count < 0 ? 0 : 1;
        }

        return count <= MostTerms && mean < MostTerms
            ? Math.Min(1, SumUntil(1, (int)count, mean, size).Sum)
            : LargeAtMost(count, mean, size);
    }

    /// <summary>The probability of this count or more.</summary>
    public static double AtLeast(long count, double mean, double size) => 1 - AtMost(count - 1, mean, size);

    /// <summary>The log of the probability of exactly this count.</summary>
    public static double LogProbability(long count, double mean, double size)
    {
        double ofZero = LogOfZero(mean, size);
        if (count == 0)
        {
            return ofZero;
        }

        if (count > MostFactors)
        {
            return LargeLogProbability(count, mean, size);
        }

        double product = 1;
        for (int i = 0; i < count; i++)
        {
            product *= (1 + (i / size)) / ((1 + (mean / size)) * (i + 1));
        }

        return ofZero + Math.Log(product) + (count * Math.Log(mean));
    }

    /// <summary>−size × ln(1 + mean / size), in a form that keeps its digits as the size grows without bound.</summary>
    private static double LogOfZero(double mean, double size)
    {
        double ratio = 1 + (mean / size);
        return ratio == 1 ? -mean : -mean * Math.Log(ratio) / (ratio - 1);
    }

    /// <summary>Adds probabilities from 0 up, until they reach a sum or a count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int Count, double Sum) SumUntil(double probability, int lastCount, double mean, double size)
    {
        double spread = 1 / size;
        double odds = mean / (1 + (mean * spread));
        double term = Math.Exp(LogOfZero(mean, size));
        double sum = term;
        int count = 0;
        for (; sum < probability && count < lastCount; count++)
        {
            term *= odds * (1 + (count * spread)) / (count + 1);
            sum += term;
        }

        return (count, sum);
    }

    private static double LargeAtMost(long count, double mean, double size)
    {
        double probability = count >= GammaCount ? GammaAtMost(count, mean, size)
            : size > PoissonRatio * mean ? SpecialFunctions.GammaUpperRegularized(count + 1.0, mean)
            : SpecialFunctions.BetaRegularized(size, count + 1.0, size / (size + mean));
        return Math.Clamp(probability, 0, 1);
    }

    /// <summary>By the gamma distribution with the same mean and variance.</summary>
    private static double GammaAtMost(long count, double mean, double size)
    {
        double shape = 1 / ((1 / mean) + (1 / size));
        double ratio = (count + 0.5) / mean;
        double ninth = 1 / (9 * shape);
        return shape < NormalShape
            ? SpecialFunctions.GammaLowerRegularized(shape, shape * ratio)
            : Normal.CDF(1 - ninth, Math.Sqrt(ninth), Math.Cbrt(ratio));
    }

    private static double LargeLogProbability(long count, double mean, double size)
    {
        double poissonPart = (count * Math.Log(mean)) - SpecialFunctions.GammaLn(count + 1.0);
        if (size > PoissonRatio * Math.Max(mean, count))
        {
            return poissonPart - mean;
        }

        double rising = SpecialFunctions.GammaLn(size + count) - SpecialFunctions.GammaLn(size);
        return poissonPart + rising - (count * Math.Log(size + mean)) + LogOfZero(mean, size);
    }

    /// <summary>Brackets the quantile by doubling strides from a close guess, and then bisects.</summary>
    private static long Search(double probability, double mean, double size)
    {
        // Wilson and Hilferty: the cube root of a gamma variable with this mean and variance is about normal.
        double ninth = ((1 / mean) + (1 / size)) / 9;
        double root = 1 - ninth + (Normal.InvCDF(0, 1, probability) * Math.Sqrt(ninth));
        long guess = (long)Math.Clamp(mean * root * root * root, 0, LargestCount);
        bool Reaches(long count) => count >= LargestCount || (count >= 0 && LargeAtMost(count, mean, size) >= probability);

        bool startsAbove = Reaches(guess);
        long near = guess;
        long stride = startsAbove ? -1 : 1;
        for (; Reaches(near + stride) == startsAbove; stride *= 2)
        {
            near += stride;
        }

        long below = Math.Min(near, near + stride);
        long above = Math.Max(near, near + stride);
        while (above - below > 1)
        {
            long middle = below + ((above - below) / 2);
            (below, above) = Reaches(middle) ? (below, middle) : (middle, above);
        }

        return above;
    }
}
