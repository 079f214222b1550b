using System.Runtime.CompilerServices;
using GeoIntensity.Statistics.Forecasting.Learning;
using static GeoIntensity.Statistics.Forecasting.Totals.StateLayout;

namespace GeoIntensity.Statistics.Forecasting.Totals;

/// <summary>One period of a forecast: its observation vector, and its length, which may be 0.</summary>
internal readonly record struct PeriodDesign(double[] Row, double Length);

/// <summary>
/// A Kalman filter for the log of the total under one set of variances. Its state is always that of the next period.
/// The innovation is a mixture of an ordinary one, an outlier and a level shift, collapsed to one normal after each count.
/// </summary>
internal sealed class TotalFilter
{
    /// <summary>A diffuse prior variance, so that the first count alone sets the level.</summary>
    private const double DiffuseVariance = 100;

    private readonly ForecastParameters parameters;
    private readonly int size;
    private readonly double[] state;
    private readonly double[] covariance;

    // By entry: the diagonals of the transition matrix and of the process noise's covariance.
    private readonly double[] transition;
    private readonly double[] processNoise;

    public TotalFilter(
        VarianceHyperparameters variances, StateLayout layout, Calendar calendar, double level, ForecastParameters parameters)
    {
        this.parameters = parameters;
        Variances = variances;
        size = variances is { Season: 0, Weekday: 0 } ? FirstHarmonic : layout.Size;
        state = new double[size];
        state[Level] = level;
        transition = [.. Enumerable.Repeat(1.0, size)];
        transition[Slope] = calendar.Decay(parameters.SlopeHalfLife);
        transition[Shock] = calendar.Decay(variances.ShockHalfLife);

        covariance = new double[size * size];
        processNoise = new double[size];
        for (int entry = 0; entry < size; entry++)
        {
            double variance = entry switch
            {
                Level => DiffuseVariance,
                Slope => variances.Trend * calendar.TimeStep * calendar.TimeStep,
                Shock => variances.Shock,
                _ when entry >= layout.FirstWeekday => variances.Weekday,
                _ => variances.Season / Math.Pow(1 + ((entry - FirstHarmonic) / 2), parameters.HarmonicDecay),
            };
            covariance[(entry * size) + entry] = variance;

            // This keeps the slope and the shock stationary, and is 0 for the season and the weekdays.
            processNoise[entry] = variance * (1 - (transition[entry] * transition[entry]));
        }

        processNoise[Level] = variances.Drift * calendar.TimeStep;
    }

    public VarianceHyperparameters Variances { get; }

    public double ValueOf(double[] row) => RowMath.Dot(state, row);

    /// <summary>The update step for the next period's total. Returns its log likelihood.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Observe(PeriodDesign period, double total)
    {
        Span<double> crossCovariance = stackalloc double[size];
        double logMean = ValueOf(period.Row) + Math.Log(period.Length);
        var prior = new LogRate(logMean, VarianceOf(period.Row, crossCovariance) + Variances.Noise);
        double shiftVariance = parameters.ShiftVariance;
        double outlierChance = Math.Min(parameters.MostOutlierChance, parameters.OutlierChanceFactor * Variances.Deviation);
        var ordinary = MixtureComponent.Of(prior, 0, 1 - outlierChance - parameters.ShiftChance, total);
        var outlier = MixtureComponent.Of(prior, parameters.OutlierVariance, outlierChance, total);
        var shift = MixtureComponent.Of(prior, parameters.ShiftVariance, parameters.ShiftChance, total);
        double best = Math.Max(ordinary.LogWeight, Math.Max(outlier.LogWeight, shift.LogWeight));
        double ordinaryWeight = Math.Exp(ordinary.LogWeight - best);
        double outlierWeight = Math.Exp(outlier.LogWeight - best);
        double shiftWeight = Math.Exp(shift.LogWeight - best);
        double weights = ordinaryWeight + outlierWeight + shiftWeight;

        // Each component moves the state along P h, and a level shift moves the level besides. Matching the mixture's
        // moments gives P += a (P h)(P h)ᵀ + b (P h eᵀ + e hᵀ P) + c e eᵀ, where e picks the level.
        double Average(double ofOrdinary, double ofOutlier, double ofShift) =>
            ((ordinaryWeight * ofOrdinary) + (outlierWeight * ofOutlier) + (shiftWeight * ofShift)) / weights;
        double step = Average(ordinary.Step, outlier.Step, shift.Step);
        double levelStep = Average(0, 0, shiftVariance * shift.Step);
        double a = Average(ordinary.SecondMoment, outlier.SecondMoment, shift.SecondMoment) - (step * step);
        double b = Average(0, 0, shiftVariance * shift.SecondMoment) - (step * levelStep);
        double c = Average(0, 0, shiftVariance * (1 + (shiftVariance * shift.SecondMoment))) - (levelStep * levelStep);

        RowMath.AddMultiple(state, crossCovariance, step);
        state[Level] += levelStep;
        for (int row = 0; row < size; row++)
        {
            RowMath.AddMultiple(covariance.AsSpan(row * size, size), crossCovariance, a * crossCovariance[row]);
            covariance[(row * size) + Level] += b * crossCovariance[row];
        }

        RowMath.AddMultiple(covariance.AsSpan(Level * size, size), crossCovariance, b);
        covariance[(Level * size) + Level] += c;
        return best + Math.Log(weights);
    }

    /// <summary>The prediction step: x = F x, and P = F P Fᵀ + Q.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance()
    {
        Transition(state, 1);
        for (int row = 0; row < size; row++)
        {
            Transition(covariance.AsSpan(row * size), 1);
        }

        for (int column = 0; column < size; column++)
        {
            Transition(covariance.AsSpan(column), size);
        }

        for (int entry = 0; entry < size; entry++)
        {
            covariance[(entry * size) + entry] += processNoise[entry];
        }
    }

    /// <summary>The log of the sum over the coming periods, linearised around its median.</summary>
    /// <param name="leads">Every period from the next one on. Some must have a length.</param>
    /// <param name="shares">Receives each period's share of the sum.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LogRate Predict(PeriodDesign[] leads, double[] shares)
    {
        Span<double> future = stackalloc double[size];
        state.CopyTo(future);
        double sum = 0;
        for (int lead = 0; lead < leads.Length; lead++)
        {
            shares[lead] = leads[lead].Length * Math.Exp(RowMath.Dot(future, leads[lead].Row));
            sum += shares[lead];
            Transition(future, 1);
        }

        // Backwards from the last period: the gradient of the log sum by each period's state, and so by its noise.
        Span<double> gradient = stackalloc double[size];
        double variance = 0;
        for (int lead = leads.Length - 1; lead >= 0; lead--)
        {
            for (int entry = 0; entry < size; entry++)
            {
                variance += gradient[entry] * gradient[entry] * processNoise[entry];
            }

            gradient[Slope] = gradient[Level] + (transition[Slope] * gradient[Slope]);
            gradient[Shock] *= transition[Shock];
            shares[lead] /= sum;
            RowMath.AddMultiple(gradient, leads[lead].Row, shares[lead]);
            variance += shares[lead] * shares[lead] * Variances.Noise;
        }

        return new LogRate(Math.Log(sum), variance + VarianceOf(gradient, future));
    }

    /// <summary>The variance of row · state. Also gives its covariance with each entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double VarianceOf(ReadOnlySpan<double> row, Span<double> crossCovariance)
    {
        crossCovariance.Clear();
        for (int entry = 0; entry < size; entry++)
        {
            RowMath.AddMultiple(crossCovariance, covariance.AsSpan(entry * size, size), row[entry]);
        }

        return RowMath.Dot(crossCovariance, row);
    }

    /// <summary>Multiplies by the transition matrix F a vector whose entries lie a stride apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Transition(Span<double> values, int stride)
    {
        values[Level * stride] += values[Slope * stride];
        values[Slope * stride] *= transition[Slope];
        values[Shock * stride] *= transition[Shock];
    }

    /// <summary>One component of the mixture: the update if the log rate has some extra prior variance.</summary>
    /// <param name="LogWeight">The log of the component's chance times the total's likelihood.</param>
    /// <param name="Step">The change in the log rate over its prior variance.</param>
    /// <param name="SecondMoment">Step² − (prior variance − posterior variance) / prior variance².</param>
    private readonly record struct MixtureComponent(double LogWeight, double Step, double SecondMoment)
    {
        public static MixtureComponent Of(LogRate prior, double extraVariance, double chance, double total)
        {
            double variance = prior.Variance + extraVariance;
            var (posterior, logLikelihood) = new LogRate(prior.Mean, variance).Update(total);
            double step = (posterior.Mean - prior.Mean) / variance;
            double resolved = (variance - posterior.Variance) / (variance * variance);
            return new MixtureComponent(Math.Log(chance) + logLikelihood, step, (step * step) - resolved);
        }
    }
}
