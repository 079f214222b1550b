using MathNet.Numerics.Distributions;

namespace GeoIntensity.Statistics.Forecasting.Ranges;

/// <summary>How many counts there were, and how many of them their ranges missed.</summary>
internal readonly record struct Misses(long Counts, long Missed)
{
    public double Coverage => 1 - ((double)Missed / Counts);

    public static Misses operator +(Misses a, Misses b) => new(a.Counts + b.Counts, a.Missed + b.Missed);

    public static Misses Of(bool held) => new(1, held ? 0 : 1);

    public static Misses Sum(IEnumerable<Misses> parts) => parts.Aggregate(default(Misses), (sum, part) => sum + part);
}

/// <summary>
/// Quantile tracking, after Angelopoulos, Candès and Tibshirani (2023). Each band has a widening, in standard deviations
/// of a normal score, that rises after a period with too many misses and falls after one with too few. At its top the
/// range holds every count, so the misses above the nominal share can never sum to more than (top + step) / step.
/// </summary>
internal sealed class QuantileTracker
{
    /// <summary>The widening from which a range holds every count.</summary>
    private const double Top = 5;

    /// <summary>Each band of expected count ends at about three times the one before.</summary>
    private static readonly double[] BandEnds = [0.3, 1, 3, 10, 30, 100, double.PositiveInfinity];

    private readonly double[] widenings;
    private readonly double coverage;
    private readonly double fullBand;
    private readonly double step;

    /// <param name="bands">The number of widenings.</param>
    /// <param name="coverage">The share of counts to hold.</param>
    /// <param name="fullBand">A band with fewer counts moves in proportion, as its share of misses is mostly chance.</param>
    /// <param name="parameters">Gives the learning rate.</param>
    public QuantileTracker(int bands, double coverage, double fullBand, ForecastParameters parameters)
    {
        widenings = new double[bands];
        this.coverage = coverage;
        this.fullBand = fullBand;
        step = parameters.TrackingStep;
    }

    public static int ExpectedBands => BandEnds.Length;

    public static int BandOf(double expected)
    {
        int band = 0;
        while (expected >= BandEnds[band])
        {
            band++;
        }

        return band;
    }

    /// <summary>By band: the probability that a range may leave on each side.</summary>
    public double[] Tails()
    {
        double nominal = (1 - coverage) / 2;
        double score = Normal.InvCDF(0, 1, nominal);
        return Array.ConvertAll(widenings, widening => widening switch
        {
            0 => nominal,
            < Top => Normal.CDF(0, 1, score - widening),
            _ => 0,
        });
    }

    /// <summary>
    /// A range is never narrower than the forecast's own. Whole numbers make quiet cells hold more than their share, and
    /// taking that away would only make the ranges worse.
    /// </summary>
    /// <param name="bands">One period's misses.</param>
    /// <param name="delay">The periods that pass before a change shows in the misses, which slow the steps.</param>
    public void Learn(Misses[] bands, int delay)
    {
        for (int band = 0; band < bands.Length; band++)
        {
            var (counts, missed) = bands[band];
            double surplus = (missed - ((1 - coverage) * counts)) / Math.Max(counts, fullBand);
            widenings[band] = Math.Max(0, widenings[band] + (step / Math.Sqrt(delay) * surplus));
        }
    }
}
