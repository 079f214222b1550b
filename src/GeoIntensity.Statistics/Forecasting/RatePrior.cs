using GeoIntensity.Statistics.Bases;
using GeoIntensity.Statistics.Solvers;
using MathNet.Numerics;

namespace GeoIntensity.Statistics.Forecasting;

/// <summary>
/// A gamma law for a cell's rate, given its neighbourhood: ln(mean / overall rate) = β · features, and ln shape is linear in
/// that. The parameters maximise the cells' negative binomial likelihood under a ridge towards typical values.
/// </summary>
internal sealed class RatePrior
{
    private const int Slopes = Neighborhoods.Features;
    private static readonly double[] Typical = [0, 0.9, 0.9, 0.9, 0, 0.7, 0.2];
    private static readonly double[] Stiffness = [0.01, 8, 8, 8, 8, 1, 8];
    private readonly double[] parameters;
    private readonly double overallRate;

    private RatePrior(double[] parameters, double overallRate) => (this.parameters, this.overallRate) = (parameters, overallRate);

    /// <summary>Ascends with the outer product of the cells' gradients as curvature, halving any step that loses.</summary>
    /// <param name="features">One run of <see cref="Neighborhoods.Features"/> values per cell.</param>
    /// <param name="history">The counts.</param>
    /// <param name="overallRate">Events per unit of exposure over all cells.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static RatePrior Fit(double[] features, RecentHistory history, double overallRate, CancellationToken cancellation)
    {
        var (prior, curvature) = (new RatePrior(Typical, overallRate), new LdlFactor());
        Block[] gradient = new Block[1], step = new Block[1];
        double best = prior.LogPosterior(features, history, gradient.Values(), curvature);
        for (int iteration = 0; iteration < 100; iteration++)
        {
            step[0] = gradient[0];
            curvature.Factorize();
            curvature.Solve(step);
            double reached = double.NegativeInfinity;
            var next = prior;
            for (double length = 1; !(reached > best) && length > 1e-4; length /= 2)
            {
                cancellation.ThrowIfCancellationRequested();
                next = new RatePrior([.. prior.parameters.Select((value, k) => value + (length * step.Values()[k]))], overallRate);
                reached = next.LogPosterior(features, history, gradient.Values(), curvature);
            }

            if (!(reached > best + 1e-3))
            {
                return reached > best ? next : prior;
            }

            (prior, best) = (next, reached);
        }

        return prior;
    }

    public (double Rate, double Shape) At(ReadOnlySpan<double> features)
    {
        double level = LogLevel(features);
        return (overallRate * Math.Exp(level), Math.Exp(Math.Clamp(parameters[Slopes] + (parameters[Slopes + 1] * level), -5, 12)));
    }

    private double LogLevel(ReadOnlySpan<double> features)
    {
        double level = 0;
        for (int k = 0; k < Slopes; k++)
        {
            level += parameters[k] * features[k];
        }

        return Math.Clamp(level, -30, 30);
    }

    private double LogPosterior(double[] features, RecentHistory history, Span<double> gradient, LdlFactor curvature)
    {
        double sum = 0;
        Span<double> own = stackalloc double[parameters.Length];
        curvature.Reset(parameters.Length);
        for (int k = 0; k < parameters.Length; k++)
        {
            double away = parameters[k] - Typical[k];
            (sum, gradient[k], curvature.Row(k)[k]) = (sum - (Stiffness[k] * away * away / 2), -Stiffness[k] * away, Stiffness[k]);
        }

        for (int cell = 0; cell < history.Events.Length; cell++)
        {
            if (history.Exposure[cell] == 0)
            {
                continue;
            }

            var x = features.AsSpan(cell * Slopes, Slopes);
            var (rate, shape) = At(x);
            double count = history.Events[cell], mean = rate * history.Exposure[cell], logShare = Math.Log(shape / (shape + mean));
            sum += (shape * logShare) + (count > 0 ? SpecialFunctions.GammaLn(count + shape) - SpecialFunctions.GammaLn(shape) + (count * Math.Log(mean / (shape + mean))) : 0);
            double byMean = shape * (count - mean) / (shape + mean);
            double byShape = (shape * (logShare + (count > 0 ? SpecialFunctions.DiGamma(count + shape) - SpecialFunctions.DiGamma(shape) : 0))) - byMean;
            for (int k = 0; k < Slopes; k++)
            {
                own[k] = x[k] * (byMean + (byShape * parameters[Slopes + 1]));
            }

            (own[Slopes], own[Slopes + 1]) = (byShape, byShape * LogLevel(x));
            for (int k = 0; k < own.Length; k++)
            {
                gradient[k] += own[k];
                var row = curvature.Row(k);
                for (int j = k; j < own.Length; j++)
                {
                    row[j] += own[k] * own[j];
                }
            }
        }

        return sum;
    }
}
