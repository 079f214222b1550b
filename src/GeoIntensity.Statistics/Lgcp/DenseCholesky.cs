using System.Numerics;

namespace GeoIntensity.Statistics.Lgcp;

/// <summary>A = LLᵀ, dense and in place. The search repeats it hundreds of times, and Math.NET's is not vectorised.</summary>
internal sealed class DenseCholesky(int size)
{
    private readonly double[] lower = new double[size * size];

    /// <summary>A row up to the diagonal: of A before <see cref="Factor"/>, and of L after it.</summary>
    public Span<double> Row(int row) => lower.AsSpan(row * size, row + 1);

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        int lanes = Vector<double>.Count;
        var even = Vector<double>.Zero;
        var odd = Vector<double>.Zero;
        int i = 0;
        for (; i <= a.Length - (2 * lanes); i += 2 * lanes)
        {
            even += new Vector<double>(a[i..]) * new Vector<double>(b[i..]);
            odd += new Vector<double>(a[(i + lanes)..]) * new Vector<double>(b[(i + lanes)..]);
        }

        double sum = Vector.Sum(even + odd);
        for (; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <returns>ln det A.</returns>
    public double Factor(CancellationToken cancellation)
    {
        double logDeterminant = 0;
        for (int i = 0; i < size; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var row = Row(i);
            SolveLower(row[..i]);
            double pivot = row[i] - Dot(row[..i], row);
            row[i] = Math.Sqrt(pivot);
            logDeterminant += Math.Log(pivot);
        }

        return logDeterminant;
    }

    /// <summary>Replaces x with L⁻¹x.</summary>
    public void SolveLower(Span<double> x)
    {
        for (int i = 0; i < x.Length; i++)
        {
            var row = Row(i);
            x[i] = (x[i] - Dot(x[..i], row)) / row[i];
        }
    }

    /// <summary>Replaces x with A⁻¹x.</summary>
    public void Solve(Span<double> x)
    {
        SolveLower(x);
        for (int i = size - 1; i >= 0; i--)
        {
            var row = Row(i);
            x[i] /= row[i];
            for (int j = 0; j < i; j++)
            {
                x[j] -= row[j] * x[i];
            }
        }
    }
}
