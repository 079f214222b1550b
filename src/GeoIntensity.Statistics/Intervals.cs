using GeoIntensity.Statistics.Forecasting;
using GeoIntensity.Statistics.Methods;

namespace GeoIntensity.Statistics;

/// <summary>Prediction intervals for counts, with no geometry and no files.</summary>
public static class Intervals
{
    /// <summary>Predicts each cell's count in the next period. Coverage is an average over cells, not a promise for each.</summary>
    /// <param name="table">The recorded counts.</param>
    /// <param name="options">Default: the adaptive method at 80%.</param>
    /// <param name="progress">Receives updates, from any thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="GeoIntensityException">An option is out of range, or the method cannot handle the table.</exception>
    public static IntervalEstimate Predict(CountTable table, IntervalOptions? options = null, IProgress<ProgressUpdate>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(table);
        options ??= new IntervalOptions();
        Check(options, table.Cells);
        int largest = table.LargestCount();
        if (largest == 0)
        {
            throw new GeoIntensityException(FailureKind.Input, "No observed cell has an event, so there is nothing to fit.");
        }

        if (options.EmptyAsMissing)
        {
            table = table.Hide(table.ObservedCells().Where(cell => table.TotalOf(cell) == 0));
        }

        var run = new MethodRun(options, options.MaxCount ?? (int)Math.Min((2L * largest) + 10, int.MaxValue - 1), progress, cancellation);
        var estimate = MethodFor(options).Predict(table, run);
        double[] distances = table.DataDistances();
        return new IntervalEstimate(
            [.. estimate.Cells.Select((interval, cell) => interval with { Observed = table.Observed[cell], DataDistance = distances[cell] })],
            [new("method", options.Method.Name()), new("coverage", options.Coverage), new("max_count", run.MaxCount, options.MaxCount is null), .. estimate.Settings],
            [.. Stationarity.Warnings(table), .. estimate.Warnings]);
    }

    /// <summary>Refuses options that are out of range or do not suit a grid of this size, before any counting is done.</summary>
    /// <param name="options">The options.</param>
    /// <param name="cells">The number of cells, or 0 where it is not known yet.</param>
    /// <exception cref="GeoIntensityException">They cannot work.</exception>
    internal static void Check(IntervalOptions options, int cells)
    {
        ArgumentNullException.ThrowIfNull(options);
        Require(options.Coverage is > 0 and < 1, "--coverage must lie between 0 and 1, such as 0.8 for 80%.");
        Require(options.Gamma is null or (> 0 and < 0.5), "--gamma must lie between 0 and 0.5, such as 0.4.");
        Require(options.Support is null or (> 0 and < double.PositiveInfinity), "--support must be a positive length.");
        Require(options.MaxCount is null or (> 0 and < int.MaxValue), "--max-count must be at least 1.");
        Require(options.Threads is null or > 0, "--threads must be at least 1.");
        Require(
            options.Solver == SolverKind.Newton || options.Method == IntervalMethod.Paper,
            $"--solver mm is the paper's own algorithm, and does not fit {options.Method.Name()}. Give --method paper, or leave the solver out.");
        var (slow, mostCells, remedy) = options switch
        {
            { Method: IntervalMethod.Lgcp } => ("lgcp", LgcpMethod.MostCells, "--method adaptive"),
            { Method: IntervalMethod.Unregularized } => ("unregularized", PaperMethod.MostSlowCells, "--method paper"),
            { Solver: SolverKind.MajorizeMinimize } => ("--solver mm", PaperMethod.MostSlowCells, "--solver newton"),
            _ => ("", int.MaxValue, ""),
        };
        Require(cells <= mostCells, FormattableString.Invariant($"{slow} handles at most {mostCells:N0} cells, and this grid has {cells:N0}. Use a larger --cell-size, or {remedy}."));
    }

    private static IIntervalMethod MethodFor(IntervalOptions options) => options switch
    {
        { Method: IntervalMethod.Lgcp or IntervalMethod.CellMean } or { AutoGamma: false, AutoSupport: false } => MethodFor(options.Method),
        _ => new TunedMethod(MethodFor(options.Method)),
    };

    private static IIntervalMethod MethodFor(IntervalMethod method) => method switch
    {
        IntervalMethod.Lgcp => new LgcpMethod(),
        IntervalMethod.Adaptive => new AdaptiveMethod(),
        IntervalMethod.Paper or IntervalMethod.Unregularized => new PaperMethod(),
        _ => new CellMeanMethod(),
    };

    private static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw new GeoIntensityException(FailureKind.Usage, message);
        }
    }
}
