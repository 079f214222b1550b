using System.Runtime.CompilerServices;

namespace GeoIntensity.Statistics.Forecasting.Learning;

/// <summary>The gradient (score) and the negative Hessian (curvature) of a log likelihood, summed over cases.</summary>
internal sealed class ScoreAndHessian(int size)
{
    private readonly double[] lowerTriangle = new double[size * size];

    public double[] Gradient { get; } = new double[size];

    public double Curvature(int row, int column) => lowerTriangle[(Math.Max(row, column) * size) + Math.Min(row, column)];

    /// <summary>Adds a case that depends on the parameters through one quantity.</summary>
    /// <param name="slopes">The quantity's derivatives by the parameters.</param>
    /// <param name="score">The log likelihood's derivative by the quantity.</param>
    /// <param name="information">Minus its second derivative, or an estimate of that.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> slopes, double score, double information)
    {
        for (int row = 0; row < slopes.Length; row++)
        {
            if (slopes[row] != 0)
            {
                Gradient[row] += score * slopes[row];
                RowMath.AddMultiple(lowerTriangle.AsSpan(row * size, row + 1), slopes, information * slopes[row]);
            }
        }
    }
}
