namespace GeoIntensity.Statistics.Covariates;

/// <summary>A covariate that is used, with its slopes and the share of the deviance that it removed.</summary>
internal sealed record Chosen(CovariateTerms Terms, double[] Slopes, double Improvement);

/// <summary>
/// Adds covariates one at a time, the best first, while they improve blocks that their slopes were not fitted to.
/// </summary>
internal sealed class Selection
{
    /// <summary>With fewer blocks, a gain cannot be told from luck.</summary>
    public const int LeastBlocks = 8;

    private const int Folds = 5;

    /// <summary>A gain must pass its standard error so many times. About one layer of noise in 200 does.</summary>
    private const double StandardErrors = 1;

    /// <summary>A smaller gain is not worth a line in the report.</summary>
    private const double LeastImprovement = 0.003;

    /// <summary>The model is linear only near its slopes, so it is drawn anew and solved so many times.</summary>
    private const int Refits = 3;

    private readonly CountTable table;
    private readonly int[] observed;
    private readonly double[] events;
    private readonly double[] hiddenEvents;
    private readonly int[] everyCell;

    public Selection(
        CountTable table,
        int[] observed,
        CovariateTerms[] covariates,
        IntervalOptions options,
        CancellationToken cancellation)
    {
        this.table = table;
        this.observed = observed;
        events = [.. Enumerable.Range(0, table.Cells).Select(table.TotalOf)];
        Blocks = new HiddenBlocks(table, observed, options.Seed, cancellation);
        hiddenEvents = Array.ConvertAll(Blocks.Cells, cell => events[cell.Cell]);
        everyCell = [.. Enumerable.Range(0, hiddenEvents.Length)];
        Factors = FactorsOf([]);
        Model = new BlockModel(table, observed, events, Blocks, Factors);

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
    public Chosen[] Used { get; private set; } = [];

    /// <summary>On each cell's exposure. They keep the observed cells' sum.</summary>
    public double[] Factors { get; private set; }

    public BlockModel Model { get; private set; }

    /// <summary>The problem of the used covariates, about their slopes.</summary>
    public SlopeProblem Problem() => ProblemOf(UsedContrasts(), []);

    private double[][] UsedContrasts() => [.. Used.SelectMany(used => Model.Contrasts(used.Terms))];

    private SlopeProblem ProblemOf(double[][] used, double[][] added)
    {
        double[] slopes = [.. Used.SelectMany(chosen => chosen.Slopes), .. new double[added.Length]];
        return new SlopeProblem(hiddenEvents, Model.Means, [.. used, .. added], slopes);
    }

    private Chosen? Best(List<CovariateTerms> waiting, int threads, CancellationToken cancellation)
    {
        double[][] used = UsedContrasts();
        double[] without = HeldOutDeviance(ProblemOf(used, []));
        Chosen? Try(CovariateTerms covariate)
        {
            double[] with = HeldOutDeviance(ProblemOf(used, Model.Contrasts(covariate)));
            double[] gains = [.. without.Zip(with, (before, after) => before - after)];
            double mean = gains.Average();
            double error = Math.Sqrt(gains.Sum(gain => (gain - mean) * (gain - mean)) / (gains.Length - 1) / gains.Length);
            double improvement = mean / without.Average();
            bool helps = mean > StandardErrors * error && improvement > LeastImprovement;
            return helps ? new Chosen(covariate, new double[covariate.Count], improvement) : null;
        }

        // Only a covariate that has proved itself is tried in detail, so that noise gets no second chance.
        var best = Workers.Map(waiting.Count, threads, i => Try(waiting[i]), cancellation).MaxBy(trial => trial?.Improvement);
        var detailed = best?.Terms.InDetail() is { } terms ? Try(terms) : null;
        return detailed?.Improvement > best?.Improvement + LeastImprovement ? detailed : best;
    }

    /// <summary>Each block's deviance, with slopes from the other folds.</summary>
    private double[] HeldOutDeviance(SlopeProblem problem)
    {
        double[] slopes = problem.Solve(everyCell);
        var byBlock = new double[Blocks.Count];
        for (int fold = 0; fold < Folds; fold++)
        {
            var isHeld = everyCell.ToLookup(cell => Blocks.Cells[cell].Block % Folds == fold);
            double[] refitted = problem.Solve([.. isHeld[false]], slopes);
            foreach (int cell in isHeld[true])
            {
                double mean = problem.Mean(cell, refitted);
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
        Model = new BlockModel(table, observed, events, Blocks, Factors);
    }

    private double[] FactorsOf(Chosen[] used)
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
}
