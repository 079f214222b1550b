using System.Runtime.CompilerServices;

namespace GeoIntensity.Statistics.Forecasting.Ranges;

/// <summary>
/// How far each cell's own counts have strayed from their forecasts, as a squared relative error beyond chance. A stadium
/// and a high street can expect as many events, and need very different ranges.
/// </summary>
internal sealed class Restlessness(int cells)
{
    /// <summary>In months: how long an error is held against a cell.</summary>
    private const double HalfLife = 24;

    /// <summary>The excess at which errors are weighed. From its inverse on, a larger mean tells little more.</summary>
    private const double UsualExcess = 0.1;

    /// <summary>The weight of a starting guess of none. One period of a busy cell weighs up to 1 / UsualExcess².</summary>
    private const double Calm = 100;

    /// <summary>In standard deviations: a wilder count is taken as this wild.</summary>
    private const double Wildest = 5;

    private readonly float[] errors = new float[cells];
    private readonly float[] weights = new float[cells];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] ByCell()
    {
        var excesses = new float[cells];
        for (int cell = 0; cell < cells; cell++)
        {
            excesses[cell] = (float)(Math.Max(0, errors[cell]) / (weights[cell] + Calm));
        }

        return excesses;
    }

    /// <param name="counts">One period's, without bursts.</param>
    /// <param name="shares">As they were forecast.</param>
    /// <param name="total">The sum of the counts.</param>
    /// <param name="calendar">The pace.</param>
    /// <param name="observed">By cell.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int[] counts, double[] shares, double total, Calendar calendar, bool[] observed)
    {
        double kept = calendar.Decay(HalfLife);
        for (int cell = 0; cell < counts.Length; cell++)
        {
            // The mean of (count − mean)² − count is excess × mean².
            double mean = observed[cell] ? total * shares[cell] : 0;
            double widening = 1 + (UsualExcess * mean);
            double squared = Math.Min((counts[cell] - mean) * (counts[cell] - mean), Wildest * Wildest * (mean + 1) * widening);
            double worth = 1 / (widening * widening);
            errors[cell] = (float)((kept * errors[cell]) + (worth * (squared - counts[cell])));
            weights[cell] = (float)((kept * weights[cell]) + (worth * mean * mean));
        }
    }
}
