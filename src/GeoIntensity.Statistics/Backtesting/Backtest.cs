using System.ComponentModel;
using GeoIntensity.Statistics.Backtesting;
using GeoIntensity.Statistics.Messages;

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
    public static BacktestResult Run(
        CountTable table,
        IntervalOptions? intervals = null,
        BacktestOptions? options = null,
        IProgress<ProgressUpdate>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(table);
        intervals ??= new IntervalOptions();
        options ??= new BacktestOptions();
        Check(intervals, options, table.Cells);
        var methods = MethodsOf(intervals, options);
        var folds = FoldsFor(table, methods, options);
        bool hidesCells = options.Hide != HiddenPart.Periods;

        MethodTrial[] trials = [.. methods.Select(method => new MethodTrial(method.Method))];
        var harm = table.HasWeights && intervals.Method == IntervalMethod.Adaptive ? new HarmTrial(table, options) : null;
        IntervalEstimate? shown = null;
        int fits = 0;
        foreach (var (method, trial) in methods.Zip(trials))
        {
            // One instance for all folds lets a forecast go on from where the fold before left it.
            var instance = Intervals.MethodFor(method);
            bool isChosen = trial == trials[0];
            foreach (var fold in folds)
            {
                progress?.Report(new ProgressUpdate(Stage, fits++, methods.Length * folds.Count));
                var training = isChosen ? fold.Training() : fold.Training().WithZones([]);
                var estimate = Intervals.PredictWith(instance, training, method, null, cancellation);
                trial.Add(table, fold, estimate);
                if (isChosen)
                {
                    harm?.Add(fold, estimate.Harm!);
                }

                if (isChosen && (shown is null || !hidesCells || estimate.Warnings.Count > shown.Warnings.Count))
                {
                    shown = estimate;
                }
            }
        }

        progress?.Report(new ProgressUpdate(Stage, fits, fits));
        MethodScore[] scores = [.. trials.Zip(methods, (trial, method) => Scoring.Score(trial, method, options))];
        int last = folds[^1].Period;
        return new BacktestResult
        {
            Methods = scores,
            Hidden = options.Hide,
            NominalCoverage = intervals.Coverage,
            Horizon = intervals.Horizon,
            HeldOutPeriods = hidesCells ? 0 : folds.Count,
            Last = hidesCells ? Merge(shown!, trials[0].Cells, harm, folds.Count) : shown!,
            Harm = harm?.Score(),
            Misses = [.. trials[0].Cells.Where(IsMiss).Select(MissOf)],
            Actual = ActualIn(last, trials[0].Cells, table.Cells),
            ZoneActual = [.. trials[0].Zones.Where(held => held.Period == last).Select(held => held.Actual)],
            Verdict = Verdict.Of(scores, trials, intervals.Coverage, options, intervals.Horizon.Periods),
        };
    }

    /// <summary>Refuses options that are out of range or do not suit a grid of this size, before any counting.</summary>
    /// <param name="intervals">The method to test and its options.</param>
    /// <param name="options">What to hold out.</param>
    /// <param name="cells">The number of cells, or 0 where it is not known yet.</param>
    /// <exception cref="GeoIntensityException">They cannot work.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static void Check(IntervalOptions intervals, BacktestOptions options, int cells)
    {
        ArgumentNullException.ThrowIfNull(intervals);
        ArgumentNullException.ThrowIfNull(options);
        var fault = options switch
        {
            { Holdout: < 1 } => BacktestMessages.NoHoldout(),
            { Holdout: not null, Hide: not HiddenPart.Periods } => BacktestMessages.HoldoutAndHide(),
            { Hide: not HiddenPart.Periods } when intervals.Horizon.Last > 1 => BacktestMessages.HorizonAndHide(),
            { History: < 1 } => BacktestMessages.NoHistory(),
            { HotspotShare: not (> 0 and < 1) } => BacktestMessages.HotspotShareOutOfRange(),
            _ => null,
        };
        if (fault is not null)
        {
            throw fault;
        }

        foreach (var method in MethodsOf(intervals, options))
        {
            Intervals.Check(method, cells);
        }
    }

    /// <summary>Compared methods share the chosen one's options, but for those that change no score.</summary>
    private static IntervalOptions[] MethodsOf(IntervalOptions intervals, BacktestOptions options)
    {
        var compared = options.Compare.Except([intervals.Method]);
        var shared = intervals with { Solver = SolverKind.Newton };
        int AtLeastFor(IntervalMethod method) =>
            method is IntervalMethod.Paper or IntervalMethod.Unregularized ? 1 : intervals.AtLeast;

        return [intervals, .. compared.Select(method => shared with { Method = method, AtLeast = AtLeastFor(method) })];
    }

    /// <summary>All methods are scored on the same counts, so a period that one cannot predict is left out.</summary>
    private static List<Fold> FoldsFor(CountTable table, IntervalOptions[] methods, BacktestOptions options)
    {
        if (options.Hide != HiddenPart.Periods)
        {
            return Folds.OfCells(table, options, methods[0].Seed);
        }

        bool allUseLengths = methods.All(method => method.Method == IntervalMethod.Adaptive);
        bool CanScore(Fold fold)
        {
            var periods = Enumerable.Range(fold.FirstPeriod, fold.Length);
            return allUseLengths ? periods.Any(period => table.LengthOf(period) > 0) : periods.All(table.IsWhole);
        }

        var folds = Folds.OfPeriods(table, options, methods[0].Horizon).FindAll(CanScore);
        return folds.Count > 0 ? folds : throw BacktestMessages.HeldOutUnrecorded();
    }

    /// <summary>The cells were predicted apart, so only their own ranges can bound the sum.</summary>
    private static HarmForecast TotalOf(HarmForecast[] cells) =>
        new() { Expected = cells.Sum(cell => cell.Expected), Low = cells.Sum(cell => cell.Low), High = cells.Sum(cell => cell.High) };

    private static bool IsMiss(HeldOutCase held) => held.Actual < held.Interval.Low || held.Actual > held.Interval.High;

    private static HeldOutMiss MissOf(HeldOutCase held) =>
        new() { Cell = held.Cell, Period = held.Period, Actual = held.Actual, Interval = held.Interval };

    private static int?[] ActualIn(int period, List<HeldOutCase> cases, int cells)
    {
        var actual = new int?[cells];
        foreach (var held in cases.Where(held => held.Period == period))
        {
            actual[held.Cell] = held.Actual;
        }

        return actual;
    }

    /// <summary>
    /// Each cell's interval from the fit that it was hidden from. Settings and findings are those of the fit with the
    /// most warnings. That fit's total and record are of other cells, and are left out.
    /// </summary>
    private static IntervalEstimate Merge(IntervalEstimate shown, List<HeldOutCase> cases, HarmTrial? harm, int folds)
    {
        var cells = shown.Cells.ToArray();
        foreach (var held in cases)
        {
            cells[held.Cell] = held.Interval with { Observed = true };
        }

        double? expected = cases.All(held => held.Interval.Expected is null)
            ? null
            : cases.Sum(held => held.Interval.Expected);
        return shown with
        {
            Cells = cells,
            Settings = [.. shown.Settings, new Setting("folds", folds, Automatic: true)],
            Total = expected is null ? null : new TotalForecast { Expected = expected.Value },
            PastTotals = [],
            TrackRecord = null,
            LogProbability = null,
            Harm = harm is null ? null : new HarmEstimate { Cells = harm.Latest, Total = TotalOf(harm.Latest) },
        };
    }
}
