namespace GeoIntensity.Statistics.Covariates;

/// <summary>
/// A column on the scale of the fit: its logarithm where it is skewed, standardised over the observed cells.
/// </summary>
internal sealed class ScaledColumn
{
    /// <summary>This share of the mean is added before the logarithm, so that zero has one.</summary>
    private const double LogOffset = 0.1;

    /// <summary>A level that is never negative and is more skewed than this behaves like a density.</summary>
    private const double LogSkewness = 1;

    /// <summary>In standard deviations. A wilder value is more likely a code or a sliver than a place.</summary>
    private const double Wildest = 6;

    /// <summary>Added before the logarithm; NaN where none is taken.</summary>
    private readonly double offset = double.NaN;

    private readonly double mean;
    private readonly double deviation;
    private readonly double least;
    private readonly double most;

    public ScaledColumn(CovariateColumn column, int[] observed)
    {
        Column = column;
        Known = [.. observed.Select(cell => column.Values[cell]).Where(double.IsFinite)];
        Array.Sort(Known);
        if (!Varies)
        {
            return;
        }

        bool isSkewed = column.Scale switch
        {
            CovariateScale.Density => true,
            CovariateScale.Level => Skewness(Known) > LogSkewness,
            _ => false,
        };
        offset = isSkewed && Known[0] >= 0 ? LogOffset * Known.Average() : double.NaN;
        (mean, deviation) = Moments(Array.ConvertAll(Known, Transform));
        least = Math.Max(-Wildest, Unbounded(Known[0]));
        most = Math.Min(Wildest, Unbounded(Known[^1]));
    }

    public CovariateColumn Column { get; }

    /// <summary>The observed cells' values, in rising order.</summary>
    public double[] Known { get; }

    /// <summary>Whether the observed cells differ by more than the rounding of an overlay.</summary>
    public bool Varies => Known.Length > 1 && Known[^1] - Known[0] > 1e-7 * Math.Abs(Known[^1]);

    /// <summary>Held within the observed range, since a curve says nothing beyond it.</summary>
    public double Standard(double value) => Math.Clamp(Unbounded(value), least, most);

    /// <summary>How many standard deviations a value lies beyond the observed ones.</summary>
    public double Excess(double value) =>
        Math.Max(0, Math.Max(Unbounded(Known[0]) - Unbounded(value), Unbounded(value) - Unbounded(Known[^1])));

    public double Quantile(double share) => Known[(int)Math.Round(share * (Known.Length - 1))];

    private static (double Mean, double Deviation) Moments(double[] values)
    {
        double average = values.Average();
        return (average, Math.Sqrt(values.Average(value => (value - average) * (value - average))));
    }

    private static double Skewness(double[] values)
    {
        var (average, spread) = Moments(values);
        return values.Average(value => Math.Pow((value - average) / spread, 3));
    }

    private double Transform(double value) => double.IsNaN(offset) ? value : Math.Log(Math.Max(0, value) + offset);

    private double Unbounded(double value) => (Transform(value) - mean) / deviation;
}
