using MathNet.Numerics;

namespace GeoIntensity.Statistics.Change;

/// <summary>Benjamini and Hochberg's control of false discoveries.</summary>
internal static class Discoveries
{
    /// <summary>
    /// The share of findings that may be false. It is also the chance of any on a steady map; cells and zones each
    /// get it, which leaves room below one map in ten for noise that no model foresees.
    /// </summary>
    private const double FalseShare = 0.03;

    /// <summary>The normal score with a two-sided p-value of <see cref="FalseShare"/>. No smaller one can pass.</summary>
    public const double LeastScore = 2.17;

    /// <summary>The least absolute score that counts as a finding; infinite where none does.</summary>
    /// <param name="scores">Normal scores. Those below <see cref="LeastScore"/> may be left out.</param>
    /// <param name="tests">The number of tests made.</param>
    public static double Threshold(IEnumerable<double> scores, int tests)
    {
        double threshold = double.PositiveInfinity;
        foreach (var (before, score) in scores.Select(Math.Abs).OrderDescending().Index())
        {
            if (score >= ScoreAtRank(before + 1, tests))
            {
                threshold = score;
            }
        }

        return threshold;
    }

    /// <summary>The absolute score that the finding of a given rank must reach.</summary>
    public static double ScoreAtRank(int rank, int tests) =>
        Constants.Sqrt2 * SpecialFunctions.ErfcInv(FalseShare * rank / tests);
}
