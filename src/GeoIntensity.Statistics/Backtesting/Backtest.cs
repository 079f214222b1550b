using GeoIntensity.Statistics.Backtesting;

namespace GeoIntensity.Statistics;

/// <summary>Scores intervals on counts that their fits never saw.</summary>
public static class Backtest
{
    private const string Stage = "backtest";

    /// <summary>Holds out periods or cells, predicts them, and compares.</summary>
    /// <param name="table">All recorded counts.</param>
    /// <param name="intervals">The method to test and its options.</param>
    /// <param name="options">What to hold out.</param>
    /// <param name="progress">Receives updates, from any thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="GeoIntensityException">An option is out of range, or too little is left to fit.</exception>
    public static BacktestResult Run(CountTable table, IntervalOptions? intervals = null, BacktestOptions? options = null, IProgress<ProgressUpdate>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(table);
        intervals ??= new IntervalOptions();
        options ??= new BacktestOptions();
        Check(intervals, options, table.Cells);
        var methods = MethodsOf(intervals, options);
        var folds = options.Hide == HiddenPart.Periods ? Folds.OfPeriods(table, options) : Folds.OfCells(table, options, intervals.Seed);
        var cases = new List<HeldOutCase>[methods.Length];
        var chosen = new List<IntervalEstimate>();
        int fits = 0;
        for (int method = 0; method < methods.Length; method++)
        {
            cases[method] = [];
            foreach (var fold in folds)
            {
                progress?.Report(new ProgressUpdate(Stage, fits++, methods.Length * folds.Count));
                var estimate = Intervals.Predict(fold.Training(), methods[method], null, cancellation);
                cases[method].AddRange(fold.Scored.Select(scored => HeldOutCase.Of(table, fold, scored, estimate)));
                if (method == 0)
                {
                    chosen.Add(estimate);
                }
            }
        }

        progress?.Report(new ProgressUpdate(Stage, fits, fits));
        var scores = methods.Select((method, i) => Scoring.Score(method.Method, cases[i], intervals.Coverage, options)).ToArray();
        return new BacktestResult
        {
            Methods = scores,
            Hidden = options.Hide,
            NominalCoverage = intervals.Coverage,
            HeldOutPeriods = options.Hide == HiddenPart.Periods ? folds.Count : 0,
            Last = options.Hide == HiddenPart.Periods ? chosen[^1] : Merge(chosen, cases[0]),
            Actual = [.. Enumerable.Range(0, table.Cells).Select(cell => table.Observed[cell] ? table.CountsOf(cell)[^1] : (int?)null)],
            Verdict = Verdict.Of(scores, cases, intervals.Coverage, options.Hide),
        };
    }

    /// <summary>Refuses options that are out of range or do not suit a grid of this size, before any counting is done.</summary>
    /// <param name="intervals">The method to test and its options.</param>
    /// <param name="options">What to hold out.</param>
    /// <param name="cells">The number of cells, or 0 where it is not known yet.</param>
    /// <exception cref="GeoIntensityException">They cannot work.</exception>
    public static void Check(IntervalOptions intervals, BacktestOptions options, int cells)
    {
        ArgumentNullException.ThrowIfNull(intervals);
        ArgumentNullException.ThrowIfNull(options);
        string? fault = options switch
        {
            { Holdout: < 1 } => "--holdout must be at least 1.",
            { Holdout: not null, Hide: not HiddenPart.Periods } => "--holdout holds out periods and --hide holds out cells. Give one of them.",
            { History: < 1 } => "--history must be at least 1.",
            { HotspotShare: not (> 0 and < 1) } => "--hotspot-share must lie between 0 and 1, such as 0.05 for 5% of the area.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new GeoIntensityException(FailureKind.Usage, fault);
        }

        foreach (var method in MethodsOf(intervals, options))
        {
            Intervals.Check(method, cells);
        }
    }

    /// <summary>Compared methods share the chosen one's options, but for a solver that may not suit them.</summary>
    private static IntervalOptions[] MethodsOf(IntervalOptions intervals, BacktestOptions options) =>
        [intervals, .. options.Compare.Except([intervals.Method]).Select(method => intervals with { Method = method, Solver = SolverKind.Newton })];

    /// <summary>Each cell's interval from the fit that it was hidden from. Settings and warnings are those of the fit with the most warnings.</summary>
    private static IntervalEstimate Merge(List<IntervalEstimate> fits, List<HeldOutCase> cases)
    {
        var shown = fits.MaxBy(fit => fit.Warnings.Count)!;
        var cells = shown.Cells.ToArray();
        foreach (var held in cases)
        {
            cells[held.Cell] = held.Interval with { Observed = true };
        }

        return new IntervalEstimate(cells, [.. shown.Settings, new("folds", fits.Count, Automatic: true)], shown.Warnings);
    }
}
