namespace GeoIntensity.Statistics.Forecasting.Learning;

/// <summary>
/// A few parameters that are learnt a period at a time, in constant memory. Each period's log likelihood is kept as a
/// quadratic around the best fit of its day, and fades, so that the parameters return to their typical values.
/// </summary>
internal sealed class Belief
{
    /// <summary>Steps smaller than this change no forecast noticeably.</summary>
    private const double Settled = 0.01;

    /// <summary>The parameters are slopes and logarithms, for which a step of 1 is already far.</summary>
    private const double LongestStep = 1;

    private readonly int size;
    private readonly double[] stiffness;

    // The earlier periods' log likelihood is pull · d − dᵀ × information × d / 2, where d = parameters − typical.
    private readonly double[] pull;
    private readonly double[] information;
    private double[] departure;

    /// <param name="stiffness">Each parameter's prior precision around its typical value.</param>
    public Belief(double[] stiffness)
    {
        this.stiffness = stiffness;
        size = stiffness.Length;
        pull = new double[size];
        information = new double[size * size];
        departure = new double[size];
    }

    /// <summary>Adds one period's gradient and curvature at the given parameters to the evidence.</summary>
    public delegate void Likelihood(double[] parameters, Evidence evidence);

    public double[] Around(double[] typical) => [.. typical.Zip(departure, (value, away) => value + away)];

    /// <param name="typical">The values that the parameters have without evidence.</param>
    /// <param name="kept">The share of the earlier evidence that still counts.</param>
    /// <param name="mostSteps">The most Newton steps.</param>
    /// <param name="likelihood">The new period.</param>
    public void Learn(double[] typical, double kept, int mostSteps, Likelihood likelihood)
    {
        Scale(pull, kept);
        Scale(information, kept);
        for (int steps = 1; ; steps++)
        {
            var evidence = new Evidence(size);
            likelihood(Around(typical), evidence);
            double[] step = StepFor(evidence);
            double longest = step.Max(Math.Abs);
            if (!double.IsFinite(longest))
            {
                return;
            }

            // Later steps are damped, so that a curvature that is only approximate cannot make them swing for ever.
            Scale(step, Math.Min(1, LongestStep / longest) * (steps > mostSteps / 2 + 1 ? 0.5 : 1));
            bool isLast = longest < Settled || steps >= mostSteps;
            if (isLast)
            {
                Remember(evidence);
            }

            departure = [.. departure.Zip(step, (value, change) => value + change)];
            if (isLast)
            {
                return;
            }
        }
    }

    private static void Scale(double[] values, double factor)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] *= factor;
        }
    }

    /// <summary>Gaussian elimination, which needs no pivots on a positive definite matrix.</summary>
    private static void Solve(double[] matrix, double[] vector)
    {
        int size = vector.Length;
        for (int pivot = 0; pivot < size; pivot++)
        {
            for (int row = pivot + 1; row < size; row++)
            {
                double factor = matrix[(row * size) + pivot] / matrix[(pivot * size) + pivot];
                vector[row] -= factor * vector[pivot];
                for (int column = pivot; column < size; column++)
                {
                    matrix[(row * size) + column] -= factor * matrix[(pivot * size) + column];
                }
            }
        }

        for (int row = size - 1; row >= 0; row--)
        {
            for (int column = row + 1; column < size; column++)
            {
                vector[row] -= matrix[(row * size) + column] * vector[column];
            }

            vector[row] /= matrix[(row * size) + row];
        }
    }

    private double[] StepFor(Evidence evidence)
    {
        var gradient = new double[size];
        var curvature = new double[size * size];
        for (int row = 0; row < size; row++)
        {
            gradient[row] = evidence.Gradient[row] + pull[row] - (stiffness[row] * departure[row]);
            for (int column = 0; column < size; column++)
            {
                double earlier = information[(row * size) + column];
                gradient[row] -= earlier * departure[column];
                curvature[(row * size) + column] = earlier + evidence.Curvature(row, column);
            }

            curvature[(row * size) + row] += stiffness[row];
        }

        Solve(curvature, gradient);
        return gradient;
    }

    private void Remember(Evidence evidence)
    {
        for (int row = 0; row < size; row++)
        {
            pull[row] += evidence.Gradient[row];
            for (int column = 0; column < size; column++)
            {
                information[(row * size) + column] += evidence.Curvature(row, column);
                pull[row] += evidence.Curvature(row, column) * departure[column];
            }
        }
    }
}
