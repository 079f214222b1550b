using MathNet.Numerics.Distributions;

namespace GeoIntensity.Statistics.Covariates;

/// <summary>A covariate that is used, with its slopes and the share of the deviance that it removed.</summary>
internal sealed record UsedCovariate(CovariateTerms Terms, double[] Slopes, double Improvement);

/// <summary>
/// Adds covariates one at a time, the best first, while they improve blocks that their slopes were not fitted to.
/// </summary>
internal sealed class CovariateSelection
{
    /// <summary>With fewer blocks, a gain cannot be told from luck.</summary>
    public const int LeastBlocks = 8;

    private const int Folds = 5;

    /// <summary>
    /// The level of the test, shared out among the covariates tried (Bonferroni). A useless one loses in held-out
    /// blocks on average, so it passes more rarely than this.
    /// </summary>
    private const double FalseChance = 0.15;

    /// <summary>A smaller gain is not worth a line in the report.</summary>
    private const double LeastImprovement = 0.003;

    /// <summary>The model is linear only near its slopes, so it is drawn anew and solved so many times.</summary>
    private const int Refits = 3;

    private readonly CountTable table;
    private readonly int[] observed;
    private readonly double[] hiddenEvents;
    private readonly int[] everyCell;

    public CovariateSelection(
        CountTable table,
        int[] observed,
        CovariateTerms[] covariates,
        IntervalOptions options,
        CancellationToken cancellation)
    {
        this.table = table;
        this.observed = observed;
        Blocks = new HiddenBlocks(table, observed, options.Seed, cancellation);
        hiddenEvents = Array.ConvertAll(Blocks.Cells, cell => table.TotalOf(cell.Cell));
        everyCell = [.. Enumerable.Range(0, hiddenEvents.Length)];
        Factors = FactorsOf([]);

        var waiting = covariates.Where(covariate => covariate.Count > 0 && Blocks.Count >= LeastBlocks).ToList();
        while (waiting.Count > 0 && Best(waiting, options.Threads ?? 0, cancellation) is { } best)
        {
            waiting.RemoveAll(covariate => covariate.Name == best.Terms.Name);
            Used = [.. Used, best];
            for (int refit = 0; refit < Refits; refit++)
            {
                cancellation.ThrowIfCancellationRequested();
                Refit();
            }
        }
    }

    public HiddenBlocks Blocks { get; }

    /// <summary>In the order chosen.</summary>
    public UsedCovariate[] Used { get; private set; } = [];

    /// <summary>On each cell's exposure. They keep the observed cells' sum.</summary>
    public double[] Factors { get; private set; }

    /// <summary>The problem of the used covariates, about their slopes.</summary>
    public SlopeProblem Problem()
    {
        var model = new BlockModel(table, observed, Blocks, Factors);
        return ProblemOf(model, UsedContrasts(model), []);
    }

    private double[][] UsedContrasts(BlockModel model) => [.. Used.SelectMany(used => model.Contrasts(used.Terms))];

    private SlopeProblem ProblemOf(BlockModel model, double[][] used, double[][] added)
    {
        double[] slopes = [.. Used.SelectMany(chosen => chosen.Slopes), .. new double[added.Length]];
        return new SlopeProblem(hiddenEvents, model.Means, [.. used, .. added], slopes);
    }

    private UsedCovariate? Best(List<CovariateTerms> waiting, int threads, CancellationToken cancellation)
    {
        var folds = Workers.Map(Folds, threads, FoldOf, cancellation);
        double[] without = HeldOutDeviance(folds, null);
        double bar = Normal.InvCDF(0, 1, 1 - (FalseChance / waiting.Count));
        UsedCovariate? Try(CovariateTerms covariate)
        {
            double[] gains = [.. without.Zip(HeldOutDeviance(folds, covariate), (before, after) => before - after)];
            double mean = gains.Average();
            double variance = gains.Sum(gain => (gain - mean) * (gain - mean)) / (gains.Length - 1);
            double error = Math.Sqrt(variance / gains.Length);
            double improvement = mean / without.Average();
            bool helps = mean > bar * error && improvement > LeastImprovement;
            return helps ? new UsedCovariate(covariate, new double[covariate.Count], improvement) : null;
        }

        // Only a covariate that has proved itself is tried in detail, so that noise gets no second chance.
        var trials = Workers.Map(waiting.Count, threads, i => Try(waiting[i]), cancellation);
        var best = trials.MaxBy(trial => trial?.Improvement);
        var detailed = best?.Terms.InDetail() is { } terms ? Try(terms) : null;
        return detailed?.Improvement > best?.Improvement + LeastImprovement ? detailed : best;
    }

    /// <summary>A fold's cells are no one's neighbours either, or their counts would reach the slopes that way.</summary>
    private BlockFold FoldOf(int fold)
    {
        var isHeld = everyCell.ToLookup(cell => Blocks.Cells[cell].Block % Folds == fold);
        int[] known = [.. observed.Except(isHeld[true].Select(cell => Blocks.Cells[cell].Cell))];
        var model = new BlockModel(table, known, Blocks, Factors);
        return new BlockFold(model, UsedContrasts(model), [.. isHeld[false]], [.. isHeld[true]]);
    }

    /// <summary>Each block's deviance, with slopes from the other folds.</summary>
    private double[] HeldOutDeviance(BlockFold[] folds, CovariateTerms? added)
    {
        var byBlock = new double[Blocks.Count];
        foreach (var fold in folds)
        {
            var problem = ProblemOf(fold.Model, fold.UsedContrasts, added is null ? [] : fold.Model.Contrasts(added));
            double[] slopes = problem.Solve(fold.Fitted);
            foreach (int cell in fold.Held)
            {
                double mean = problem.Mean(cell, slopes);
                byBlock[Blocks.Cells[cell].Block] += SlopeProblem.Deviance(hiddenEvents[cell], mean);
            }
        }

        return byBlock;
    }

    private void Refit()
    {
        var slopes = new Queue<double>(Problem().Solve(everyCell));
        Used = [.. Used.Select(used => used with { Slopes = Array.ConvertAll(used.Slopes, _ => slopes.Dequeue()) })];
        Factors = FactorsOf(Used);
    }

    private double[] FactorsOf(UsedCovariate[] used)
    {
        var factors = new double[table.Cells];
        for (int cell = 0; cell < factors.Length; cell++)
        {
            double log = 0;
            foreach (var (terms, slopes, _) in used)
            {
                log += terms.LogFactor(slopes, cell);
            }

            factors[cell] = Math.Exp(Math.Clamp(log, -BlockModel.LargestLogFactor, BlockModel.LargestLogFactor));
        }

        double withFactors = observed.Sum(cell => table.Exposure[cell] * factors[cell]);
        double scale = observed.Sum(cell => table.Exposure[cell]) / withFactors;
        return Array.ConvertAll(factors, factor => factor * scale);
    }

    /// <summary>Its cells are indices into the hidden ones.</summary>
    private sealed record BlockFold(BlockModel Model, double[][] UsedContrasts, int[] Fitted, int[] Held);
}
