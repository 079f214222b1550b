using GeoIntensity.Statistics.Bases;
using GeoIntensity.Statistics.Solvers;
using GeoIntensity.Statistics.Tests.Conformal;

namespace GeoIntensity.Statistics.Tests.Solvers;

public class MajorizingSolverTests
{
    public static TheoryData<string> PaperCases =>
        [.. ReferenceCase.All.Where(reference => !reference.Intercept).Select(reference => reference.Name)];

    [Theory]
    [MemberData(nameof(PaperCases))]
    public void It_reaches_Newtons_optimum_and_its_objective_never_rises(string name)
    {
        var reference = ReferenceCase.Named(name);
        var model = reference.Problem(cellEffects: false).Model;
        var newton = model.Fit;

        // The second bound is far below the means, so the solver has to raise it.
        foreach (double largestMean in new[] { reference.MaxCount, 0.01 })
        {
            var fit = LassoFit.At(model.Basis, newton.Problem, new double[newton.Theta.Length]);
            List<double> objectives = [Objective(model.Basis, fit)];
            void Record(Patch patch)
            {
                patch.Store();
                objectives.Add(Objective(model.Basis, fit));
            }

            ISolver NewSolver(Patch patch) => new MajorizingSolver(patch, largestMean) { Stepped = () => Record(patch) };
            var solver = new Workbench(model.Basis, NewSolver).Open(fit, window: null);
            solver.Start();
            solver.Minimize(NewtonSolver.Exact, default);

            double rounding = 1e-13 * objectives.Max(Math.Abs);
            Assert.True(objectives.Count > 10);
            Assert.All(objectives.Zip(objectives.Skip(1)), pair => Assert.True(pair.Second <= pair.First + rounding));
            Assert.Equal(Objective(model.Basis, newton), objectives[^1], 1e-8);
            Assert.All(newton.Theta.Zip(fit.Theta), pair => Assert.Equal(pair.First, pair.Second, 1e-5));
        }
    }

    [Theory]
    [MemberData(nameof(PaperCases))]
    public void It_gives_the_reference_intervals(string name)
    {
        var reference = ReferenceCase.Named(name);
        var estimate = Intervals.Predict(reference.Table, new()
        {
            Method = IntervalMethod.Paper,
            Solver = SolverKind.MajorizeMinimize,
            Basis = Enum.Parse<BasisShape>(reference.Shape, ignoreCase: true),
            Support = reference.Functions[0].Support,
            Gamma = reference.Gamma,
            Coverage = reference.Coverage,
            MaxCount = reference.MaxCount,
        });

        Assert.All(reference.Cells.Zip(estimate.Cells).Where(pair => pair.First.Low is not null), pair =>
            Assert.Equal((pair.First.Low, pair.First.High), (pair.Second.Low, pair.Second.High)));
    }

    private static double Objective(SparseBasis basis, LassoFit fit)
    {
        var problem = fit.Problem;
        return basis.Multiply(fit.Theta).Values().ToArray()
            .Select((eta, slot) => (problem.Exposure.Values()[slot] * Math.Exp(eta)) - (problem.Totals.Values()[slot] * eta))
            .Concat(fit.Theta.Zip(problem.Penalty, (theta, penalty) => penalty * Math.Abs(theta)))
            .Sum();
    }
}
