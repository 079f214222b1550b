using GeoIntensity.Statistics.Bases;
using GeoIntensity.Statistics.Conformal;
using GeoIntensity.Statistics.Solvers;
using MathNet.Numerics.LinearAlgebra;
using Block = System.Runtime.Intrinsics.Vector512<double>;

namespace GeoIntensity.Statistics.Tests.Solvers;

public class OptimalityTests
{
    [Theory]
    [InlineData(12, 1, 0.1)]
    [InlineData(12, 6, 5000.0)]
    [InlineData(40, 4, 8.0)]
    public void A_fit_meets_the_criterions_optimality_conditions(int side, int periods, double mean)
    {
        const double Gamma = 0.45;
        var table = new Simulated(side, side, mean).Table(periods);
        var layout = new CellLayout(table.Centers, table.Widths);
        var splines = SplineBasis.Levels(layout, table.ObservedCells(), [4, 8, 16]);
        var model = new RegularizedModel(table, layout, new ModelSpec(splines, BasisShape.Radial, Gamma) { Intercept = true, CellEffects = true }, Simulated.RunFor(table));

        double n = table.Cells * periods;
        double[] excess = [.. Enumerable.Range(0, table.Cells).Select(cell => ((periods * model.Expected(cell)) - table.TotalOf(cell)) / n)];
        Assert.Equal(side == 40, model.IsWindowed);
        Assert.All(excess, value => Assert.True(Math.Abs(value) <= Math.Pow(n, -Gamma) * Math.Sqrt(periods / n) * (1 + 1e-9)));
        Assert.All(splines, (spline, k) =>
        {
            double[] phi = [.. Enumerable.Range(0, table.Cells).Select(cell => SplineBasis.CubicBSpline(4 * table.Centers.Distance(cell, spline.Cell) / spline.Support))];
            double penalty = Math.Pow(n, -Gamma) * Math.Sqrt(phi.Sum(value => periods * value * value) / n);
            double pull = -phi.Zip(excess, (a, b) => a * b).Sum() / penalty, theta = model.Fit.Theta[k];
            Assert.InRange(pull, (theta > 0 ? 1 : -1) - 1e-5, (theta < 0 ? -1 : 1) + 1e-5);
        });
    }

    [Fact]
    public void An_updated_factor_solves_like_a_fresh_one()
    {
        var random = new Random(3);
        var (factor, matrix, vector) = (new LdlFactor(), Matrix<double>.Build.DenseIdentity(1), new Block[20]);
        factor.Append(vector, 1);
        Block[] Load(Vector<double> values)
        {
            Array.Clear(vector);
            values.ToArray().CopyTo(vector.Values());
            return vector;
        }

        for (int step = 0; step < 300; step++)
        {
            int size = matrix.RowCount;
            var x = Vector<double>.Build.Dense(size, _ => random.NextDouble() - 0.5);
            if (step % 5 < 2)
            {
                double diagonal = (x * matrix.Solve(x)) + 1;
                matrix = matrix.InsertColumn(size, x).InsertRow(size, Vector<double>.Build.Dense([.. x, diagonal]));
                factor.Append(Load(x), diagonal);
            }
            else if (step % 5 == 2)
            {
                int index = random.Next(size);
                matrix = matrix.RemoveRow(index).RemoveColumn(index);
                factor.Remove(index, vector);
            }
            else
            {
                double weight = step % 5 == 3 ? 2 : -0.5 / (x * matrix.Solve(x));
                matrix += weight * x.OuterProduct(x);
                Assert.True(factor.AddOuterProduct(Load(x), weight));
            }

            var wanted = Vector<double>.Build.Dense(matrix.RowCount, _ => random.NextDouble());
            factor.Solve(Load(matrix * wanted));
            Assert.All(wanted, (value, k) => Assert.Equal(value, vector.Values()[k], 1e-6));
        }
    }
}
