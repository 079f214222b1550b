namespace GeoIntensity.Checks.Measures;

/// <summary>How far a record's counts stray from what the steps before them suggest.</summary>
internal static class Volatility
{
    /// <summary>Longer blocks would leave too few to compare.</summary>
    private const int LongestBlockDays = 28;

    /// <summary>A block tells something only with this many rows, seen or expected.</summary>
    private const double FewestRows = 5;

    /// <summary>The errors' quantile that is matched, and its size for a standard normal. Faults lie above it.</summary>
    private const double Quantile = 0.7, NormalAtQuantile = 1.036;

    /// <summary>Without blocks to compare, levels vary by a third; and never by less than a tenth.</summary>
    private const double Unknown = 0.1, Least = 0.01;

    private const int FewestBlocks = 3;

    /// <summary>The variance of a count's log, beyond Poisson's, over other ranges as long as this one.</summary>
    public static double Around(RowSeries series, int start, int end)
    {
        int block = Math.Min(end - start, Math.Max(series.StepsIn(LongestBlockDays), series.StepsFor(2 * FewestRows)));
        int baselineLength = series.BaselineLength;
        var variances = new List<double>();
        for (int at = block; at + block <= series.Count; at += block)
        {
            if (at + block > start && at - baselineLength < end)
            {
                continue;
            }

            var baseline = series.Before(at);
            double rows = series.RowsIn(at, at + block);
            double expected = baseline.Rate * series.WeightOf(at, at + block);
            if (baseline.Weight > 0 && Math.Max(rows, expected) >= FewestRows)
            {
                double error = Math.Log((rows + 0.5) / (expected + 0.5)) / NormalAtQuantile;
                double byChance = 1 / Math.Max(rows, expected);
                variances.Add((error * error) - byChance);
            }
        }

        variances.Sort();
        int matched = (int)(Quantile * (variances.Count - 1));
        return variances.Count < FewestBlocks ? Unknown : Math.Max(Least, variances[matched]);
    }

    /// <summary>The variance of one step's count over its mean: 1 for Poisson, and more where events cluster.</summary>
    public static double PerStep(RowSeries series)
    {
        // The upper quartile of a chi-square with one degree of freedom.
        const double UpperQuartile = 1.323;
        int lag = series.StepDays == 1 ? 7 : 1;
        var ratios = new List<double>();
        for (int step = lag; step < series.Count; step++)
        {
            double sum = series.Rows[step] + series.Rows[step - lag];
            if (sum > 0 && series.Weights[step] > 0 && series.Weights[step - lag] > 0)
            {
                double share = series.Weights[step] / (series.Weights[step] + series.Weights[step - lag]);
                double error = series.Rows[step] - (share * sum);
                ratios.Add(error * error / (sum * share * (1 - share)));
            }
        }

        ratios.Sort();
        return ratios.Count == 0 ? 1 : Math.Max(1, ratios[(int)(0.75 * (ratios.Count - 1))] / UpperQuartile);
    }
}
