namespace GeoIntensity.Statistics.Backtesting;

/// <summary>A mean over cases that are independent only between clusters, such as one cell over several periods.</summary>
/// <param name="Mean">The mean over cases.</param>
/// <param name="Variance">The sandwich estimate of that mean's variance; infinite with one cluster.</param>
/// <param name="Cases">The number of cases.</param>
/// <param name="Clusters">The number of clusters.</param>
internal readonly record struct ClusteredMean(double Mean, double Variance, int Cases, int Clusters)
{
    /// <summary>The normal quantile for 95% confidence.</summary>
    private const double Z = 1.959963984540054;

    /// <summary>Whether the mean differs from zero with 95% confidence.</summary>
    public bool IsClearOfZero => Mean * Mean > Z * Z * Variance;

    public static ClusteredMean Of(IEnumerable<(int Cluster, double Value)> cases)
    {
        var clusters = cases
            .GroupBy(item => item.Cluster, item => item.Value)
            .Select(values => (Sum: values.Sum(), Size: values.Count()))
            .ToArray();
        int count = clusters.Sum(cluster => cluster.Size);
        double mean = clusters.Sum(cluster => cluster.Sum) / count;
        double squares = clusters.Sum(cluster => Math.Pow((cluster.Sum - (mean * cluster.Size)) / count, 2));
        double variance = clusters.Length > 1
            ? squares * clusters.Length / (clusters.Length - 1)
            : double.PositiveInfinity;
        return new ClusteredMean(mean, variance, count, clusters.Length);
    }

    /// <summary>Wilson's 95% interval for a share, at the number of independent cases with the same variance.</summary>
    public (double Low, double High) ShareInterval()
    {
        // With no miss at all the variance says nothing, so each cluster counts once.
        double size = Variance > 0 ? Math.Clamp(Mean * (1 - Mean) / Variance, 1, Cases) : Clusters;
        double pull = Z * Z / size;
        double center = (Mean + (pull / 2)) / (1 + pull);
        double half = Z * Math.Sqrt(((Mean * (1 - Mean)) + (pull / 4)) / size) / (1 + pull);
        return (Math.Clamp(center - half, 0, Mean), Math.Clamp(center + half, Mean, 1));
    }
}
