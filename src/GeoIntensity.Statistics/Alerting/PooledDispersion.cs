using System.Runtime.CompilerServices;

namespace GeoIntensity.Statistics.Alerting;

/// <summary>
/// Fits the variance of windows' counts, given the map's total, to their past errors. All windows of one size class and
/// duration are pooled, since a dispersion for each would be too noisy. It is a weighted regression of
/// (count − mean)² / (mean × (1 − share)) − 1 − mean × cv² on 1 and the mean, where cv is that of the forecast share.
/// </summary>
internal sealed class PooledDispersion(ScanWindows windows, double halfLife)
{
    /// <summary>An error counts as at most this many variances, so that one real cluster does not hide the next.</summary>
    private const double LargestError = 16;

    /// <summary>The ridge towards Poisson's variance, in windows.</summary>
    private const double Ridge = 50;

    /// <summary>The weights are inverse variances: small means say little, and so do large ones at this dispersion.</summary>
    private const double SmallMean = 0.5, TypicalQuadratic = 0.05;

    /// <summary>So many small windows a period fix the fit well enough.</summary>
    private const int MostSampled = 4000;

    private readonly Moments[] moments = new Moments[ScanPeriod.LongestWindow * ScanWindows.SizeClasses];

    /// <summary>By duration and size class.</summary>
    public ExtraVariance[][] Fitted() =>
        [.. moments.Select(sums => sums.Fit()).Chunk(ScanWindows.SizeClasses)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(ScanSpan span)
    {
        var sums = moments.AsSpan((span.Duration - 1) * ScanWindows.SizeClasses, ScanWindows.SizeClasses);
        Span<ExtraVariance> fitted = stackalloc ExtraVariance[sums.Length];
        for (int size = 0; size < sums.Length; size++)
        {
            fitted[size] = sums[size].Fit();
            sums[size].Discount(Math.Pow(0.5, 1 / halfLife));
        }

        int stride = 1 + (windows.LocalCount / MostSampled);
        int window = span.Origin.Index % stride;
        for (; window < windows.Count; window += window + stride <= windows.LocalCount ? stride : 1)
        {
            double share = span.ShareOf(window);
            double mean = share * span.Total;
            if (mean > 0 && share < AlertScores.LargestShare)
            {
                int size = windows.SizeClassOf(window);
                double error = span.CountIn(window) - mean;
                double most = LargestError * (1 + (1 / mean) + fitted[size].Linear + (fitted[size].Quadratic * mean));
                double extra = Math.Min(most, error * error / (mean * (1 - share))) - 1 - (mean * span.SquaredCvOf(window));
                double widening = 1 + (TypicalQuadratic * mean);
                sums[size].Add(mean, extra, weight: mean / (mean + SmallMean) / (widening * widening));
            }
        }
    }

    /// <summary>The weighted sums of a regression of y on 1 and x.</summary>
    private struct Moments
    {
        private double ones;
        private double xs;
        private double squares;
        private double ys;
        private double products;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double x, double y, double weight)
        {
            ones += weight;
            xs += weight * x;
            squares += weight * x * x;
            ys += weight * y;
            products += weight * x * y;
        }

        public void Discount(double kept)
        {
            ones *= kept;
            xs *= kept;
            squares *= kept;
            ys *= kept;
            products *= kept;
        }

        /// <summary>With neither coefficient below 0.</summary>
        public readonly ExtraVariance Fit()
        {
            double ridgedOnes = ones + Ridge;
            double ridgedSquares = squares + Ridge;
            double determinant = (ridgedOnes * ridgedSquares) - (xs * xs);
            double linear = ((ys * ridgedSquares) - (products * xs)) / determinant;
            double quadratic = ((products * ridgedOnes) - (ys * xs)) / determinant;
            return (linear, quadratic) switch
            {
                (_, < 0) => new ExtraVariance(Math.Max(0, ys / ridgedOnes), 0),
                ( < 0, _) => new ExtraVariance(0, Math.Max(0, products / ridgedSquares)),
                _ => new ExtraVariance(linear, quadratic),
            };
        }
    }
}
