using GeoIntensity.Statistics.Distributions;

namespace GeoIntensity.Statistics.Forecasting.Totals;

/// <summary>Each period's total against its one-step forecast. This shows dates that peak, and jumps.</summary>
internal sealed class TotalErrors(ForecastParameters parameters)
{
    /// <summary>In longer periods the harmonics can follow any peak.</summary>
    private const int LongestPeakDays = 27;

    private readonly List<PastPeak?> peaks = [];
    private readonly List<int> jumps = [];
    private readonly List<double> variances = [];

    /// <summary>Whether the total is usually predictable. Where storms drive it, sudden changes are no news.</summary>
    public bool IsSteady => variances.Count == 0 || variances.Order().ElementAt(variances.Count / 2) < parameters.SteadyVariance;

    /// <summary>What a period's dates add to its total, as a share of the ordinary total.</summary>
    public ExpectedPeak PeakIn(int period, Calendar calendar) => calendar.Days <= LongestPeakDays
        ? new DatePeaks(calendar, peaks.Count, past => peaks[past], parameters).In(period)
        : default;

    /// <summary>For a period that was not recorded, or had no forecast.</summary>
    public void Skip() => peaks.Add(null);

    /// <summary>Takes in the next period.</summary>
    /// <param name="total">Without bursts.</param>
    /// <param name="forecast">For that period alone.</param>
    /// <param name="peak">What that forecast allowed for its dates.</param>
    /// <param name="dispersionIndex">The cells' variance over their mean.</param>
    /// <param name="calendar">The dates.</param>
    /// <returns>Whether it is a jump: far from its forecast, in a record where that is rare.</returns>
    public bool Add(double total, TotalPrediction forecast, ExpectedPeak peak, double dispersionIndex, Calendar calendar)
    {
        double SizeOf(double mean, double variance) => 1 / (variance + ((dispersionIndex - 1) / mean));

        int period = peaks.Count;
        variances.Add(forecast.Variance);
        double ordinary = forecast.Expected / (1 + peak.Excess);
        double ordinarySize = SizeOf(ordinary, forecast.Variance - forecast.PeakVariance);
        bool isPeak = total >= parameters.PeakRatio * ordinary;
        double probability = isPeak ? NegativeBinomial.AtLeast((long)total, ordinary, ordinarySize) : 1;
        peaks.Add(new PastPeak(isPeak ? (total / ordinary) - 1 : 0, probability));

        double size = SizeOf(forecast.Expected, forecast.Variance);
        double tail = total > forecast.Expected
            ? NegativeBinomial.AtLeast((long)total, forecast.Expected, size)
            : NegativeBinomial.AtMost((long)total, forecast.Expected, size);
        double ratio = Math.Max(total / forecast.Expected, forecast.Expected / total);
        if (ratio < parameters.JumpRatio || tail >= parameters.JumpProbability || !IsSteady)
        {
            return false;
        }

        // A run of jumps is one change that goes on.
        jumps.RemoveAll(earlier => earlier == period - 1 || earlier < period - calendar.RecentPeriods);
        jumps.Add(period);
        return jumps.Count < parameters.CommonJumps;
    }
}
