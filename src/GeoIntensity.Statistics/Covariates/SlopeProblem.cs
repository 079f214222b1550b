namespace GeoIntensity.Statistics.Covariates;

/// <summary>
/// The paper's criterion on a few dense terms: the Poisson likelihood of the hidden cells, with a weighted L1 penalty.
/// Each Newton step is solved by coordinate descent. Safe for concurrent use.
/// </summary>
internal sealed class SlopeProblem
{
    /// <summary>The penalty takes so many standard errors off each slope, and sets a smaller one to zero.</summary>
    private const double PenaltyErrors = 0.5;

    /// <summary>No step changes a slope by more, as the quadratic holds only nearby.</summary>
    private const double LongestStep = 1;

    /// <summary>A standard normal prior on each slope keeps a term that few events depend on from running off.</summary>
    private const double Ridge = 1;

    /// <summary>
    /// The squared relative error with which neighbours know a cell's rate: about half of it. No number of events
    /// averages that out, so a cell weighs by 1 / (1 + this × its mean), and a few busy ones do not set the slopes.
    /// </summary>
    private const double RateVariance = 0.25;

    private const int MostSteps = 6;
    private const int MostSweeps = 200;
    private const double StepTolerance = 0.02;
    private const double SweepTolerance = 1e-5;

    private readonly double[] events;
    private readonly double[] means;
    private readonly double[] weights;
    private readonly double[][] terms;
    private readonly double[] start;
    private readonly double[] penalties;
    private readonly double dispersion;

    /// <param name="events">By hidden cell.</param>
    /// <param name="means">By hidden cell, at the starting slopes.</param>
    /// <param name="contrasts">By term and hidden cell.</param>
    /// <param name="slopes">Where the slopes start.</param>
    public SlopeProblem(double[] events, double[] means, double[][] contrasts, double[] slopes)
    {
        this.events = events;
        this.means = means;
        weights = Array.ConvertAll(means, mean => 1 / (1 + (RateVariance * mean)));

        // The last term is a free constant, so that no covariate is credited with the map's level.
        terms = [.. contrasts, [.. Enumerable.Repeat(1.0, events.Length)]];
        start = [.. slopes, 0];
        dispersion = Math.Max(1, weights.Select((weight, cell) => weight * Deviance(events[cell], means[cell])).Average());
        double StandardError(double[] term) =>
            Math.Sqrt(dispersion * term.Select((x, cell) => weights[cell] * means[cell] * x * x).Sum());
        penalties = [.. contrasts.Select(term => PenaltyErrors * StandardError(term)), 0];
    }

    public static double Deviance(double count, double mean) =>
        2 * ((count > 0 ? count * Math.Log(count / mean) : 0) - count + mean);

    /// <summary>The slopes, then the constant, that suit some of the hidden cells.</summary>
    public double[] Solve(int[] cells)
    {
        double[] slopes = [.. start];
        for (int step = 0; step < MostSteps; step++)
        {
            double[] next = Minimum(QuadraticAt(slopes, cells), slopes);
            double longest = next.Zip(slopes, (after, before) => Math.Abs(after - before)).Max();
            double length = Math.Min(1, LongestStep / longest);
            slopes = [.. slopes.Zip(next, (before, after) => before + (length * (after - before)))];
            if (longest < StepTolerance)
            {
                break;
            }
        }

        return slopes;
    }

    public double Mean(int cell, double[] slopes)
    {
        double shift = 0;
        for (int term = 0; term < terms.Length; term++)
        {
            shift += terms[term][cell] * (slopes[term] - start[term]);
        }

        return means[cell] * Math.Exp(Math.Clamp(shift, -BlockModel.LargestLogFactor, BlockModel.LargestLogFactor));
    }

    /// <summary>The log likelihood's slope and curvature over some cells.</summary>
    public Quadratic QuadraticAt(double[] slopes, IEnumerable<int> cells)
    {
        int size = terms.Length;
        var quadratic = new Quadratic(new double[size], new double[size * size]);
        foreach (int cell in cells)
        {
            double mean = Mean(cell, slopes);
            for (int j = 0; j < size; j++)
            {
                double term = weights[cell] * terms[j][cell];
                quadratic.Gradient[j] += term * (events[cell] - mean);
                for (int k = 0; k <= j; k++)
                {
                    quadratic.Curvature[(j * size) + k] += term * mean * terms[k][cell];
                }
            }
        }

        return quadratic;
    }

    /// <summary>The slopes that minimise a quadratic about the given ones, with the penalty.</summary>
    public double[] Minimum(Quadratic quadratic, double[] about)
    {
        int size = terms.Length;
        double[] slopes = [.. about];
        double[] gradient = [.. quadratic.Gradient];
        double largest = double.PositiveInfinity;
        for (int sweep = 0; sweep < MostSweeps && largest > SweepTolerance; sweep++)
        {
            largest = 0;
            for (int j = 0; j < size; j++)
            {
                double curvature = Math.Max(0, quadratic.Curvature[(j * size) + j]);
                double pull = gradient[j] + (curvature * slopes[j]);
                double shrunk = Math.CopySign(Math.Max(0, Math.Abs(pull) - penalties[j]), pull);
                double change = (shrunk / (curvature + (Ridge * dispersion))) - slopes[j];
                slopes[j] += change;
                largest = Math.Max(largest, Math.Abs(change));
                for (int k = 0; k < size; k++)
                {
                    gradient[k] -= change * quadratic.Curvature[(Math.Max(j, k) * size) + Math.Min(j, k)];
                }
            }
        }

        return slopes;
    }
}

/// <summary>A gradient, and the lower triangle of a curvature in a square array.</summary>
internal sealed record Quadratic(double[] Gradient, double[] Curvature)
{
    public Quadratic Less(Quadratic part) => new(Less(Gradient, part.Gradient), Less(Curvature, part.Curvature));

    private static double[] Less(double[] whole, double[] part) => [.. whole.Zip(part, (a, b) => a - b)];
}
