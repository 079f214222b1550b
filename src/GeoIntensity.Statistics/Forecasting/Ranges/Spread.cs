using System.Runtime.CompilerServices;
using GeoIntensity.Statistics.Forecasting.Learning;
using MathNet.Numerics;

namespace GeoIntensity.Statistics.Forecasting.Ranges;

/// <summary>A past forecast of one count, rescaled to the total that came.</summary>
internal readonly record struct SpreadCase(double Count, double Mean, double Doubt, double Restlessness, double Weight);

/// <summary>
/// How far counts stray from their forecasts, once the total is known. Beyond chance, the squared relative error is
/// Bunching / mean + Middling / sqrt(mean) + Volatility + DoubtFactor × the share's own doubt
/// + OwnFactor × the cell's restlessness.
/// </summary>
internal readonly record struct Spread(double Bunching, double Middling, double Volatility, double DoubtFactor, double OwnFactor)
{
    /// <summary>Variance over mean, where the mean is small.</summary>
    public double Clumping => 1 + Bunching;

    public static Spread OfLogs(double[] logs) =>
        new(Math.Exp(logs[0]), Math.Exp(logs[1]), Math.Exp(logs[2]), Math.Exp(logs[3]), Math.Exp(logs[4]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Excess(double mean, double doubt, double restlessness) =>
        (Bunching / mean) + (Middling / Math.Sqrt(mean)) + Volatility + (DoubtFactor * doubt) + (OwnFactor * restlessness);
}

/// <summary>Learns a <see cref="Spread"/> from past errors, by their negative binomial likelihood.</summary>
internal sealed class SpreadFit
{
    /// <summary>In months: how long a past error teaches.</summary>
    private const double HalfLife = 12;

    private const int MostSteps = 8;

    /// <summary>Logs of the terms for cells. Events always bunch a little, though a short record cannot show it.</summary>
    public static readonly double[] OfCells = [-2.5, -4, -5, 0, -1];

    /// <summary>For zones, whose doubt is the error that independent cells would give their sum.</summary>
    public static readonly double[] OfZones = [-4, -4.5, -6, 0, 0];

    /// <summary>One over the variance of each log between series.</summary>
    private static readonly double[] Stiffness = [3, 3, 3, 4, 1];

    private readonly Belief belief = new(Stiffness);

    /// <summary>The logs of the terms.</summary>
    public double[] Around(double[] typical) => belief.Around(typical);

    public void Learn(double[] typical, List<SpreadCase> cases, Calendar calendar) =>
        belief.Learn(typical, calendar.Decay(HalfLife), MostSteps, (logs, evidence) => Weigh(Spread.OfLogs(logs), cases, evidence));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Weigh(Spread spread, List<SpreadCase> cases, Evidence evidence)
    {
        Span<double> shares = stackalloc double[Stiffness.Length];
        foreach (var (count, mean, doubt, restlessness, weight) in cases)
        {
            // The negative binomial's size is one over the excess, whose log answers to each term by its share.
            double size = 1 / spread.Excess(mean, doubt, restlessness);
            shares[0] = size * spread.Bunching / mean;
            shares[1] = size * spread.Middling / Math.Sqrt(mean);
            shares[2] = size * spread.Volatility;
            shares[3] = size * spread.DoubtFactor * doubt;
            shares[4] = size * spread.OwnFactor * restlessness;
            double bySize = Digammas(count, size) - Math.Log(1 + (mean / size)) + ((mean - count) / (size + mean));

            // Exact near the Poisson law and for large means. The second factor follows it for sparse, bunched counts.
            double beyondChance = mean / (size + mean);
            double information = beyondChance * beyondChance / 2 * size / (size + 1);
            evidence.Add(shares, -weight * size * bySize, weight * information);
        }
    }

    /// <summary>ψ(size + count) − ψ(size), for a whole count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Digammas(double count, double size)
    {
        const int MostSummed = 20;
        if (count > MostSummed)
        {
            return SpecialFunctions.DiGamma(size + count) - SpecialFunctions.DiGamma(size);
        }

        double sum = 0;
        for (int term = 0; term < count; term++)
        {
            sum += 1 / (size + term);
        }

        return sum;
    }
}
