namespace GeoIntensity.Statistics.Forecasting.Ranges;

/// <summary>
/// A first estimate of the dispersion index, for counts that come in batches, as where a row stands for a thousand events.
/// The variance function would take years to learn that from its prior, and the weights would follow noise meanwhile.
/// </summary>
internal sealed class BatchSize
{
    private const int LeastCases = 8;

    /// <summary>The estimate is final once it rests on this many.</summary>
    private const int EnoughCases = 100;

    /// <summary>The median case is 0.45 of the dispersion index for large counts, and all of it for sparse ones.</summary>
    private const double MedianShare = 0.7;

    /// <summary>A smaller index is learnt in time.</summary>
    private const double LeastSize = 6;

    private readonly List<double> cases = [];
    private int[]? previous;

    /// <summary>Null where counts do not come in large batches.</summary>
    public double? Size { get; private set; }

    /// <summary>Takes in a period with events. A case is Pearson's statistic for a cell in two such periods.</summary>
    public void Add(int[] counts)
    {
        if (previous is not null)
        {
            double total = counts.Sum(count => (long)count);
            double share = total / (total + previous.Sum(count => (long)count));
            for (int cell = 0; cell < counts.Length; cell++)
            {
                if ((double)counts[cell] + previous[cell] is > 0 and var both)
                {
                    cases.Add(Math.Pow(counts[cell] - (both * share), 2) / (both * share * (1 - share)));
                }
            }

            cases.Sort();
            Size = cases.Count >= LeastCases && cases[cases.Count / 2] / MedianShare is > LeastSize and var size ? size : null;
        }

        previous = cases.Count < EnoughCases ? [.. counts] : null;
    }
}
