using GeoIntensity.Statistics.Messages;

namespace GeoIntensity.Statistics.Covariates;

/// <summary>
/// The covariates that help in hidden blocks, as a factor on each cell's exposure. See docs/covariates.md.
/// </summary>
internal sealed class CovariateFit
{
    private readonly IntervalOptions options;
    private readonly CovariateSelection selection;
    private readonly DoubtfulGaps gaps;
    private readonly Lazy<Func<IReadOnlyList<int>, Func<int, double>>> refit;

    private CovariateFit(
        CountTable table, IReadOnlyList<CovariateColumn> columns, IntervalOptions options, CancellationToken cancellation)
    {
        this.options = options;
        int[] observed = table.ObservedCells();
        CovariateTerms[] covariates = [.. columns
            .GroupBy(column => column.Name, StringComparer.Ordinal)
            .Select(named => new CovariateTerms(named.Key, named, table, observed))];
        selection = new CovariateSelection(table, observed, covariates, options, cancellation);
        gaps = new DoubtfulGaps(table, observed, selection.Used);
        refit = new(PrepareRefits);
        Exposure = [.. table.Exposure.Zip(selection.Factors, (exposure, factor) => exposure * factor)];

        CovariateEffect EffectOf(CovariateTerms covariate) =>
            Array.Find(selection.Used, used => used.Terms.Name == covariate.Name) is { } chosen
                ? EffectCurves.Of(chosen)
                : new CovariateEffect { Name = covariate.Name };
        Findings = new CovariateFindings
        {
            Effects = Array.ConvertAll(covariates, EffectOf),
            Improvement = 1 - selection.Used.Aggregate(1.0, (left, used) => left * (1 - used.Improvement)),
        };
    }

    /// <summary>What takes the place of the table's exposure; the same values where no covariate is used.</summary>
    public double[] Exposure { get; }

    /// <summary>What was learnt.</summary>
    public CovariateFindings Findings { get; }

    /// <summary>Fits on the table's observed cells alone. Null without columns.</summary>
    public static CovariateFit? Of(
        CountTable table,
        IReadOnlyList<CovariateColumn> columns,
        IntervalOptions options,
        CancellationToken cancellation) =>
        columns.Count == 0 ? null : new CovariateFit(table, columns, options, cancellation);

    /// <summary>
    /// Refits the slopes without some observed cells, by one Newton step. Gives, for each of them, the factor by which
    /// the mean that its neighbours predict for it changes. Safe for concurrent use.
    /// </summary>
    public Func<int, double> Without(IReadOnlyList<int> hidden) =>
        selection.Used.Length == 0 ? _ => 1 : refit.Value(hidden);

    /// <summary>Widens the gaps whose values are missing or unlike any observed, and adds the warnings.</summary>
    public IntervalEstimate Finish(IntervalEstimate estimate)
    {
        int blocks = selection.Blocks.Count;
        Diagnostic[] tooFew = blocks < CovariateSelection.LeastBlocks ? [CovariateFitMessages.TooFewBlocks(blocks)] : [];
        return estimate with
        {
            Cells = gaps.Widen(estimate.Cells, options),
            Diagnostics = [.. estimate.Diagnostics, .. tooFew, .. gaps.Findings],
        };
    }

    private Func<IReadOnlyList<int>, Func<int, double>> PrepareRefits()
    {
        var problem = selection.Problem();
        var places = selection.Blocks.Cells.Index().ToDictionary(place => place.Item.Cell, place => place.Index);
        double[] slopes = problem.Solve([.. places.Values]);
        var whole = problem.QuadraticAt(slopes, places.Values);
        return hidden =>
        {
            // On a large map only a sample of the blocks shaped the slopes, and hiding any other cell changes nothing.
            var part = problem.QuadraticAt(slopes, hidden.Where(places.ContainsKey).Select(cell => places[cell]));
            double[] refitted = [.. problem.Minimum(whole.Less(part), slopes)[..^1], slopes[^1]];
            double FactorAt(int place) => problem.Mean(place, refitted) / problem.Mean(place, slopes);
            return cell => places.TryGetValue(cell, out int place) ? FactorAt(place) : 1;
        };
    }
}
