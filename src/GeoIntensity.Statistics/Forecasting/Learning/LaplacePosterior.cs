namespace GeoIntensity.Statistics.Forecasting.Learning;

/// <summary>
/// The posterior of a few coefficients under a normal prior, updated a period at a time. Each period's log likelihood is
/// kept as its Laplace approximation, a quadratic around the mode at that time, and is discounted as it ages.
/// </summary>
internal sealed class LaplacePosterior
{
    /// <summary>Steps smaller than this change no forecast noticeably.</summary>
    private const double Tolerance = 0.01;

    /// <summary>The coefficients are slopes and logarithms, for which a step of 1 is already far.</summary>
    private const double LongestStep = 1;

    private readonly int size;
    private readonly double[] priorPrecision;

    // The earlier periods' log likelihood is informationVector · d − dᵀ × informationMatrix × d / 2,
    // where d = coefficients − prior mean. The offset is d at the mode.
    private readonly double[] informationVector;
    private readonly double[] informationMatrix;
    private double[] offset;

    /// <param name="priorPrecision">Each coefficient's prior precision.</param>
    public LaplacePosterior(double[] priorPrecision)
    {
        this.priorPrecision = priorPrecision;
        size = priorPrecision.Length;
        informationVector = new double[size];
        informationMatrix = new double[size * size];
        offset = new double[size];
    }

    /// <summary>Adds one period's score and Hessian at the given coefficients.</summary>
    public delegate void Likelihood(double[] coefficients, ScoreAndHessian derivatives);

    public double[] Mode(double[] priorMean) => [.. priorMean.Zip(offset, (mean, away) => mean + away)];

    /// <param name="priorMean">The prior means.</param>
    /// <param name="discount">Multiplies the earlier periods' log likelihood.</param>
    /// <param name="mostSteps">The most Newton steps.</param>
    /// <param name="likelihood">The new period.</param>
    public void Learn(double[] priorMean, double discount, int mostSteps, Likelihood likelihood)
    {
        Scale(informationVector, discount);
        Scale(informationMatrix, discount);
        for (int steps = 1; ; steps++)
        {
            var derivatives = new ScoreAndHessian(size);
            likelihood(Mode(priorMean), derivatives);
            double[] step = NewtonStep(derivatives);
            double longest = step.Max(Math.Abs);
            if (!double.IsFinite(longest))
            {
                return;
            }

            // Later steps are damped, so that a curvature that is only approximate cannot make them oscillate.
            Scale(step, Math.Min(1, LongestStep / longest) * (steps > mostSteps / 2 + 1 ? 0.5 : 1));
            bool isLast = longest < Tolerance || steps >= mostSteps;
            if (isLast)
            {
                Accumulate(derivatives);
            }

            offset = [.. offset.Zip(step, (value, change) => value + change)];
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

    private double[] NewtonStep(ScoreAndHessian derivatives)
    {
        var gradient = new double[size];
        var curvature = new double[size * size];
        for (int row = 0; row < size; row++)
        {
            gradient[row] = derivatives.Gradient[row] + informationVector[row] - (priorPrecision[row] * offset[row]);
            for (int column = 0; column < size; column++)
            {
                double earlier = informationMatrix[(row * size) + column];
                gradient[row] -= earlier * offset[column];
                curvature[(row * size) + column] = earlier + derivatives.Curvature(row, column);
            }

            curvature[(row * size) + row] += priorPrecision[row];
        }

        Solve(curvature, gradient);
        return gradient;
    }

    private void Accumulate(ScoreAndHessian derivatives)
    {
        for (int row = 0; row < size; row++)
        {
            informationVector[row] += derivatives.Gradient[row];
            for (int column = 0; column < size; column++)
            {
                informationMatrix[(row * size) + column] += derivatives.Curvature(row, column);
                informationVector[row] += derivatives.Curvature(row, column) * offset[column];
            }
        }
    }
}
