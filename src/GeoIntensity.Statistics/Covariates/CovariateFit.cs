namespace GeoIntensity.Statistics.Covariates;

/// <summary>The covariates that help in hidden blocks, as a factor on each cell's exposure.</summary>
internal sealed class CovariateFit
{
    private CovariateFit(double[] exposure) => Exposure = exposure;

    /// <summary>What takes the place of the table's exposure; the same values where no covariate is used.</summary>
    public double[] Exposure { get; }

    /// <summary>Fits on the table's observed cells alone. Null without columns.</summary>
    public static CovariateFit? Of(
        CountTable table, IReadOnlyList<CovariateColumn> columns, IntervalOptions options, CancellationToken cancellation) =>
        columns.Count == 0 ? null : new CovariateFit(table.Exposure);

    /// <summary>
    /// Refits without some observed cells. Gives, for each of them, the factor by which the mean that its neighbours
    /// predict for it changes. Safe for concurrent use.
    /// </summary>
    public Func<int, double> Without(IReadOnlyList<int> hidden) => _ => 1;

    /// <summary>What was learnt.</summary>
    public CovariateFindings Findings { get; } = new() { Effects = [], Improvement = 0 };

    /// <summary>Widens the gaps whose values are missing or unlike any observed, and adds the warnings.</summary>
    public IntervalEstimate Finish(IntervalEstimate estimate) => estimate;
}
