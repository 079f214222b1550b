using GeoIntensity.Statistics.Bases;
using GeoIntensity.Statistics.Methods;
using GeoIntensity.Statistics.Solvers;

namespace GeoIntensity.Statistics.Conformal;

/// <summary>What defines a regularized Poisson regression, beside its counts.</summary>
/// <param name="Splines">The basis.</param>
/// <param name="Shape">Its shape.</param>
/// <param name="Gamma">The penalty is n^(−γ) × Σ wₖ|θₖ| on the mean loss, with wₖ the root mean square of φₖ.</param>
internal sealed record ModelSpec(IReadOnlyList<Spline> Splines, BasisShape Shape, double Gamma)
{
    public bool Intercept { get; init; }

    /// <summary>Whether each cell also has an indicator function of its own.</summary>
    public bool CellEffects { get; init; }

    /// <summary>Multiplies the splines' penalties; 0 leaves only the ridge.</summary>
    public double PenaltyScale { get; init; } = 1;

    /// <summary>Adds ridge × Σ θ² / 2 to the summed loss.</summary>
    public double Ridge { get; init; }

    /// <summary>Whether a period's length multiplies its mean.</summary>
    public bool UsePeriodLengths { get; init; }

    public Func<PoissonLasso, ISolver> NewSolver { get; init; } = problem => new NewtonSolver(problem);

    /// <summary>Models with more cells are fitted and refitted in windows.</summary>
    public int WholeModelLimit { get; init; } = 1000;
}

/// <summary>A <see cref="ModelSpec"/> fitted to counts.</summary>
internal sealed class RegularizedModel
{
    private readonly double[] squares;

    public RegularizedModel(CountTable table, CellLayout layout, ModelSpec spec, MethodRun run)
    {
        (Table, Layout, Spec) = (table, layout, spec);
        WidestSupport = spec.Splines.Count == 0 ? 1 : spec.Splines.Max(spline => spline.Support / layout.Widths[spline.Cell]);
        IsWindowed = layout.Cells > spec.WholeModelLimit && spec.PenaltyScale > 0 && WidestSupport * WidestSupport < layout.Cells / 2.0;
        Lengths = [.. table.PeriodLengths.Select(length => spec.UsePeriodLengths ? length / table.PeriodLengths[^1] : 1)];
        Observations = (long)table.ObservedCells().Length * table.Periods;

        // An intercept would tie every window to all others, so a windowed model has a fixed offset in its place.
        var design = new DesignMatrix(layout, spec.Splines, spec.Shape, spec.Intercept && !IsWindowed, run.Cancellation);
        squares = design.WeightedSquares(layout.Arrange(PeriodsOf));
        double duration = Lengths[..^1].Sum();
        var exposure = layout.Arrange(cell => table.Observed[cell] ? duration * table.Exposure[cell] : 0);
        var totals = layout.Arrange(table.TotalOf);
        var problem = new PoissonLasso(design, exposure, totals, [], [])
        {
            Ridge = spec.Ridge,
            Offset = spec.Intercept ? TypicalLogRate(exposure, totals) : 0,
        };
        Fit = Solve(new LassoFit(Penalized(problem, Observations), new double[design.Columns]), run);
    }

    public CountTable Table { get; }

    public CellLayout Layout { get; }

    public ModelSpec Spec { get; }

    public LassoFit Fit { get; }

    /// <summary>n: observed cells × periods.</summary>
    public long Observations { get; }

    /// <summary>Each period's length over the predicted one's, which comes last.</summary>
    public double[] Lengths { get; }

    /// <summary>In local cell widths.</summary>
    public double WidestSupport { get; }

    public bool IsWindowed { get; }

    /// <summary>The mean count in the predicted period.</summary>
    public double Expected(int cell) => Table.Exposure[cell] * Fit.Rate(Layout.SlotOf[cell]);

    /// <summary>wₖ, the root mean square of a spline over the observations.</summary>
    public double Weight(int column) => Math.Sqrt(squares[column] / Observations);

    /// <summary>The fit under the penalty for one more observation: what every augmenting trial has in common.</summary>
    public LassoFit FitForAugmenting(MethodRun run) => Solve(new LassoFit(Penalized(Fit.Problem, Observations + 1), [.. Fit.Theta]), run);

    /// <summary>n^(1 − γ) × wₖ on the summed loss is this × sqrt(Σ φₖ²).</summary>
    public double PenaltyFactor(long observations) => Math.Pow(observations, 0.5 - Spec.Gamma);

    public double Penalty(int column, double factor, double extraSquare = 0) =>
        column == Spec.Splines.Count ? 0 : Spec.PenaltyScale * Math.Max(1e-12, factor * Math.Sqrt(squares[column] + extraSquare));

    public double Leeway(double periods, double factor) => Spec.CellEffects ? factor * Math.Sqrt(periods) : double.PositiveInfinity;

    public double PeriodsOf(int cell) => Table.Observed[cell] ? Table.Periods : 0;

    private PoissonLasso Penalized(PoissonLasso problem, long observations)
    {
        double factor = PenaltyFactor(observations);
        return problem with
        {
            Leeway = Layout.Arrange(cell => Leeway(PeriodsOf(cell), factor)),
            Penalty = [.. Enumerable.Range(0, problem.Design.Columns).Select(column => Penalty(column, factor))],
        };
    }

    private LassoFit Solve(LassoFit fit, MethodRun run)
    {
        if (IsWindowed)
        {
            TiledFit.Improve(fit, WidestSupport, run);
            return fit;
        }

        var solver = Spec.NewSolver(fit.Problem);
        solver.Start(fit, Window.Whole(fit.Problem.Design));
        solver.Minimize(NewtonSolver.Exact, run.Cancellation);
        return solver.Fit;
    }

    /// <summary>The median log rate over patches of 64 cells: about where an L1 penalty on the splines puts a free intercept.</summary>
    private static double TypicalLogRate(Block[] exposure, Block[] totals)
    {
        const int Patch = 64;
        var rates = new List<double>();
        for (int start = 0, slots = exposure.Values().Length; start < slots; start += Patch)
        {
            var (events, exposed) = (0.5, 0.0);
            for (int slot = start; slot < Math.Min(slots, start + Patch); slot++)
            {
                (events, exposed) = (events + totals.Values()[slot], exposed + exposure.Values()[slot]);
            }

            if (exposed > 0)
            {
                rates.Add(Math.Log(events / exposed));
            }
        }

        rates.Sort();
        return rates[rates.Count / 2];
    }
}
