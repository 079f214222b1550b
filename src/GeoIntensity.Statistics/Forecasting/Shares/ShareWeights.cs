using System.Runtime.CompilerServices;
using GeoIntensity.Statistics.Forecasting.Learning;

namespace GeoIntensity.Statistics.Forecasting.Shares;

/// <summary>Some cells of a forecast as they were described when it was made, kept until their counts are known.</summary>
internal sealed record ShareCases(SampledCell[] Cells, double[] LongRun, double[] Features)
{
    public static ShareCases Of(ShareModel model, SampledCell[] cells)
    {
        var cases = new ShareCases(cells, new double[cells.Length], new double[cells.Length * ShareModel.Features]);
        for (int i = 0; i < cells.Length; i++)
        {
            cases.LongRun[i] = model.Describe(cells[i].Cell, cases.FeaturesOf(i)).Share;
        }

        return cases;
    }

    public Span<double> FeaturesOf(int i) => Features.AsSpan(i * ShareModel.Features, ShareModel.Features);
}

/// <summary>
/// How much each feature moves a cell's share: a Poisson regression of the counts that came on the features that were
/// known before, under a normal prior whose means suit most series.
/// </summary>
internal sealed class ShareWeights
{
    private readonly ForecastParameters parameters;
    private readonly LaplacePosterior posterior;
    private readonly double[] priorMean;
    private readonly int overlap;

    /// <summary>The prior mean of a recent change's weight is discounted over the wait until the predicted periods.</summary>
    public ShareWeights(Horizon horizon, Calendar calendar, ForecastParameters parameters)
    {
        this.parameters = parameters;
        posterior = new LaplacePosterior(parameters.WeightPrecisions);
        priorMean = [.. parameters.WeightMeans];
        overlap = horizon.Periods;
        double MeanDiscount(double halfLife) =>
            Enumerable.Range(horizon.First - 1, horizon.Periods).Average(wait => Math.Pow(calendar.Decay(halfLife), wait));
        for (int first = 0; first < SmoothedSums.DepartureFeatures; first += SumLanes.Departures)
        {
            priorMean[first + SumLanes.Recent - SumLanes.SameMonth] *= MeanDiscount(parameters.RecentHalfLife);
            priorMean[first + SumLanes.LastOrWeekday - SumLanes.SameMonth] *=
                calendar.HasWeek ? 1 : MeanDiscount(parameters.LastHalfLife);
        }
    }

    public double[] Current => posterior.Mode(priorMean);

    /// <param name="cases">The forecast.</param>
    /// <param name="counts">What came in each of its cells.</param>
    /// <param name="varianceRatioOf">From a mean to its count's variance over that mean.</param>
    /// <param name="calendar">The time step.</param>
    public void Learn(ShareCases cases, double[] counts, Func<double, double> varianceRatioOf, Calendar calendar) =>
        posterior.Learn(priorMean, calendar.Decay(parameters.WeightHalfLife), mostSteps: 1, (weights, derivatives) =>
            AddDerivatives(cases, counts, weights, varianceRatioOf, derivatives));

    /// <summary>The total is taken as given, so only differences between cells count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddDerivatives(
        ShareCases cases, double[] counts, double[] weights, Func<double, double> varianceRatioOf, ScoreAndHessian derivatives)
    {
        var means = new double[counts.Length];
        double expected = 0;
        double actual = 0;
        for (int i = 0; i < means.Length; i++)
        {
            means[i] = cases.LongRun[i] * ShareModel.Adjustment(cases.FeaturesOf(i), weights);
            expected += cases.Cells[i].Weight * means[i];
            actual += cases.Cells[i].Weight * counts[i];
        }

        if (actual == 0)
        {
            return;
        }

        // Sums over a horizon overlap, and would otherwise count each period several times.
        var caseWeights = new double[counts.Length];
        var center = new double[ShareModel.Features];
        double mass = 0;
        for (int i = 0; i < means.Length; i++)
        {
            means[i] *= actual / expected;
            caseWeights[i] = cases.Cells[i].Weight / overlap / varianceRatioOf(means[i]);
            RowMath.AddMultiple(center, cases.FeaturesOf(i), caseWeights[i] * means[i]);
            mass += caseWeights[i] * means[i];
        }

        Span<double> centered = stackalloc double[ShareModel.Features];
        for (int i = 0; i < means.Length; i++)
        {
            cases.FeaturesOf(i).CopyTo(centered);
            RowMath.AddMultiple(centered, center, -1 / mass);

            // Curvature halfway between the mean and the count keeps one step from overshooting on an outlier.
            derivatives.Add(centered, caseWeights[i] * (counts[i] - means[i]), caseWeights[i] * (counts[i] + means[i]) / 2);
        }
    }
}
