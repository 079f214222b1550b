using System.Runtime.CompilerServices;

namespace GeoIntensity.Statistics.Forecasting.Ranges;

/// <summary>
/// Each cell's own overdispersion α, by the weighted method of moments: E[(count − mean)² − count] = α × mean². A stadium
/// and a high street can expect as many events, and need very different ranges.
/// </summary>
internal sealed class CellOverdispersion(int cells, ForecastParameters parameters)
{
    private readonly float[] errors = new float[cells];
    private readonly float[] weights = new float[cells];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] ByCell()
    {
        var estimates = new float[cells];
        for (int cell = 0; cell < cells; cell++)
        {
            estimates[cell] = (float)(Math.Max(0, errors[cell]) / (weights[cell] + parameters.OverdispersionPriorWeight));
        }

        return estimates;
    }

    /// <param name="counts">One period's, without bursts.</param>
    /// <param name="shares">As they were forecast.</param>
    /// <param name="total">The sum of the counts.</param>
    /// <param name="calendar">The time step.</param>
    /// <param name="observed">By cell.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int[] counts, double[] shares, double total, Calendar calendar, bool[] observed)
    {
        double discount = calendar.Decay(parameters.OverdispersionHalfLife);
        for (int cell = 0; cell < counts.Length; cell++)
        {
            double mean = observed[cell] ? total * shares[cell] : 0;
            double varianceRatio = 1 + (parameters.WorkingOverdispersion * mean);
            double most = parameters.MostStandardError * parameters.MostStandardError * (mean + 1) * varianceRatio;
            double squared = Math.Min((counts[cell] - mean) * (counts[cell] - mean), most);
            double weight = 1 / (varianceRatio * varianceRatio);
            errors[cell] = (float)((discount * errors[cell]) + (weight * (squared - counts[cell])));
            weights[cell] = (float)((discount * weights[cell]) + (weight * mean * mean));
        }
    }
}
