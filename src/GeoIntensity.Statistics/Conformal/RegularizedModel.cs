using GeoIntensity.Statistics.Bases;
using GeoIntensity.Statistics.Solvers;

namespace GeoIntensity.Statistics.Conformal;

/// <summary>A <see cref="ModelSpec"/> fitted to counts.</summary>
internal sealed class RegularizedModel
{
    /// <summary>A spline that touches no observed cell is still penalised, since a penalty of 0 would leave it free.</summary>
    private const double LeastPenalty = 1e-12;

    /// <summary>Patches for the offset: small enough to tell town from country, and large enough to hold some events.</summary>
    private const int OffsetPatchCells = 64;

    /// <summary>Jeffreys' half event keeps the log rate of an empty patch finite.</summary>
    private const double PriorEvents = 0.5;

    /// <summary>By column: Σ φ² over the observations.</summary>
    private readonly double[] squares;

    public RegularizedModel(CountTable table, CellLayout layout, ModelSpec spec, MethodRun run)
    {
        Table = table;
        Layout = layout;
        Spec = spec;
        WidestSupport = spec.Splines.Select(spline => spline.Support / layout.Widths[spline.Cell]).DefaultIfEmpty(1).Max();

        // Without a penalty every function moves in every refit, and one that covers half the cells fits in no window.
        bool isLocal = spec.PenaltyScale > 0 && WidestSupport * WidestSupport < layout.Cells / 2.0;
        IsWindowed = isLocal && layout.Cells > spec.WholeModelLimit;
        Lengths = [.. table.PeriodLengths.Select(length => spec.UsePeriodLengths ? length / table.PeriodLengths[^1] : 1)];
        Observations = (long)table.Observed.AsSpan().Count(true) * table.Periods;

        // An intercept would tie every window to all others, so a windowed model has a fixed offset in its place.
        Basis = new SparseBasis(layout, spec.Splines, spec.Shape, spec.Intercept && !IsWindowed, run);
        squares = Basis.WeightedSquares(layout.Arrange(PeriodsOf), run);
        double duration = Lengths[..^1].Sum();
        var exposure = layout.Arrange(cell => table.Observed[cell] ? duration * table.Exposure[cell] : 0);
        var totals = layout.Arrange(table.TotalOf);
        var problem = new PoissonLasso(exposure, totals, [], [])
        {
            Ridge = spec.Ridge,
            Offset = spec.Intercept ? TypicalLogRate(exposure.Values(), totals.Values()) : 0,
        };
        Fit = Solve(Penalized(problem, Observations), new double[Basis.Columns], run);
    }

    public CountTable Table { get; }

    public CellLayout Layout { get; }

    public ModelSpec Spec { get; }

    public SparseBasis Basis { get; }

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
    public LassoFit FitForAugmenting(MethodRun run) => Solve(Penalized(Fit.Problem, Observations + 1), [.. Fit.Theta], run);

    /// <summary>n^(1 − γ) × wₖ on the summed loss is this × sqrt(Σ φₖ²).</summary>
    public double PenaltyFactor(long observations) => Math.Pow(observations, 0.5 - Spec.Gamma);

    /// <summary>A column's penalty on the summed loss, with φ² of one more observation where there is one.</summary>
    public double Penalty(int column, double factor, double extraSquare = 0)
    {
        bool isIntercept = column == Spec.Splines.Length;
        return isIntercept ? 0 : Spec.PenaltyScale * Math.Max(LeastPenalty, factor * Math.Sqrt(squares[column] + extraSquare));
    }

    /// <summary>The penalty of a cell's indicator, which is 1 in each of its periods.</summary>
    public double Leeway(double periods, double factor) =>
        Spec.CellEffects ? factor * Math.Sqrt(periods) : double.PositiveInfinity;

    public double PeriodsOf(int cell) => Table.Observed[cell] ? Table.Periods : 0;

    /// <summary>The median log rate of patches: about where an L1 penalty on the splines puts a free intercept.</summary>
    private static double TypicalLogRate(Span<double> exposure, Span<double> totals)
    {
        var rates = new List<double>();
        for (int start = 0; start < exposure.Length; start += OffsetPatchCells)
        {
            double events = PriorEvents;
            double exposed = 0;
            for (int slot = start; slot < Math.Min(exposure.Length, start + OffsetPatchCells); slot++)
            {
                events += totals[slot];
                exposed += exposure[slot];
            }

            if (exposed > 0)
            {
                rates.Add(Math.Log(events / exposed));
            }
        }

        rates.Sort();
        return rates[rates.Count / 2];
    }

    private PoissonLasso Penalized(PoissonLasso problem, long observations)
    {
        double factor = PenaltyFactor(observations);
        return problem with
        {
            Leeway = Layout.Arrange(cell => Leeway(PeriodsOf(cell), factor)),
            Penalty = Enumerable.Range(0, Basis.Columns).Select(column => Penalty(column, factor)).ToArray(),
        };
    }

    private LassoFit Solve(PoissonLasso problem, double[] start, MethodRun run)
    {
        var fit = LassoFit.At(Basis, problem, start);
        if (IsWindowed)
        {
            // On a basis with a wide function at every cell, coordinate descent would make most of them non-zero.
            bool roughFirst = Spec.CellEffects && !start.AsSpan().ContainsAnyExcept(0);
            TiledFit.Improve(Basis, fit, WidestSupport, roughFirst, run);
            return fit;
        }

        var solver = new Workbench(Basis, Spec.NewSolver).Open(fit, window: null);
        solver.Start();
        solver.Minimize(NewtonSolver.Exact, run.Cancellation);
        solver.Patch.Store();
        return fit;
    }
}
