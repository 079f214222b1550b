using GeoIntensity.Statistics.Covariates;
using GeoIntensity.Statistics.Forecasting;
using GeoIntensity.Statistics.Forecasting.Streets;
using GeoIntensity.Statistics.Harm;
using GeoIntensity.Statistics.Messages;
using GeoIntensity.Statistics.Methods;

namespace GeoIntensity.Statistics;

/// <summary>Prediction intervals for counts, with no geometry and no files.</summary>
public static class Intervals
{
    // The default search limit leaves room for a count well beyond any seen, also where all are small.
    private const int LimitFactor = 2;
    private const int LimitMargin = 10;

    /// <summary>
    /// Predicts each cell's count in the next period, or its sum over a horizon. Coverage is an average over cells, not
    /// a promise for each.
    /// </summary>
    /// <param name="table">The recorded counts.</param>
    /// <param name="options">Default: the adaptive method at 80%.</param>
    /// <param name="progress">Receives updates, from any thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="GeoIntensityException">An option is out of range, or the method cannot handle the table.</exception>
    public static IntervalEstimate Predict(
        CountTable table,
        IntervalOptions? options = null,
        IProgress<ProgressUpdate>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(table);
        options ??= new IntervalOptions();
        return PredictWith(MethodFor(options), table, options, progress, cancellation);
    }

    /// <summary>With a method that may remember its work on a shorter run of the same periods.</summary>
    internal static IntervalEstimate PredictWith(
        IIntervalMethod method,
        CountTable table,
        IntervalOptions options,
        IProgress<ProgressUpdate>? progress,
        CancellationToken cancellation)
    {
        MethodChecks.Require(options, table);
        var fitted = TableToFit(table, options);
        var covariates = CovariateFit.Of(fitted, fitted.Covariates, options, cancellation);
        var run = new MethodRun(options, options.MaxCount ?? DefaultLimit(fitted, options), progress, cancellation);
        var exposed = covariates is null ? fitted : fitted.WithExposure(covariates.Exposure, covariates.Without);
        var estimate = method.Predict(exposed, run);

        double[] distances = fitted.DataDistances();

        // In place where it can be: a second array of a million intervals would set the run's peak of memory.
        var cells = estimate.Cells as CellInterval[] ?? [.. estimate.Cells];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            cells[cell] = cells[cell] with { Observed = fitted.Observed[cell], DataDistance = distances[cell] };
        }

        estimate = estimate with
        {
            Cells = cells,
            Settings = [.. CommonSettings(run), .. estimate.Settings],
            Diagnostics = [.. FindingsOf(table, fitted, options), .. estimate.Diagnostics],
            Total = estimate.Total ?? SumOf(cells),
            PastTotals = estimate.PastTotals.Count > 0 ? estimate.PastTotals : ActualTotals(table),
        };
        estimate = covariates is null ? estimate : covariates.Finish(estimate) with { Covariates = covariates.Findings };
        return estimate with
        {
            Typical = table.Streets is null ? null : TypicalCounts.Of(fitted, estimate.Total!.Expected),
            Harm = table.HasWeights && options.Method == IntervalMethod.Adaptive ? HarmRanges.Of(fitted, estimate, run) : null,
        };
    }

    /// <summary>Refuses options that cannot work on so many cells; 0 where their number is not known yet.</summary>
    internal static void Check(IntervalOptions options, int cells) => MethodChecks.Require(options, cells);

    internal static IIntervalMethod MethodFor(IntervalOptions options)
    {
        IIntervalMethod method = options.Method switch
        {
            IntervalMethod.Lgcp => new LgcpMethod(),
            IntervalMethod.Adaptive => new AdaptiveMethod(),
            IntervalMethod.Paper or IntervalMethod.Unregularized => new PaperMethod(),
            _ => new CellMeanMethod(),
        };
        bool hasBasis = method is AdaptiveMethod or PaperMethod;
        return hasBasis && (options.AutoGamma || options.AutoSupport) ? new TunedMethod(method) : method;
    }

    private static CountTable TableToFit(CountTable table, IntervalOptions options)
    {
        var fitted = options.Method == IntervalMethod.Adaptive ? table : table.Only(PeriodsToFit(table));
        if (fitted.LargestCount() == 0)
        {
            throw table.LargestCount() == 0 ? OptionMessages.NoEvent() : OptionMessages.NoWholePeriod(options.Method.Name());
        }

        return options.EmptyAsMissing
            ? fitted.Hide(fitted.ObservedCells().Where(cell => fitted.TotalOf(cell) == 0))
            : fitted;
    }

    /// <summary>For a method that takes all periods as equally long: the whole ones, or else all that it can use.</summary>
    private static int[] PeriodsToFit(CountTable table)
    {
        int[] recorded = [.. Enumerable.Range(0, table.Periods).Where(period => table.LengthOf(period) > 0)];
        int[] whole = Array.FindAll(recorded, table.IsWhole);
        if (recorded.Length == 0)
        {
            throw OptionMessages.NoEvent();
        }

        return whole.Length > 0 ? whole : recorded;
    }

    private static int DefaultLimit(CountTable table, IntervalOptions options)
    {
        long largestSum = (long)table.LargestCount() * options.Horizon.Periods;
        return (int)Math.Min((LimitFactor * largestSum) + LimitMargin, int.MaxValue - 1);
    }

    private static IEnumerable<Setting> CommonSettings(MethodRun run)
    {
        var options = run.Options;
        yield return new Setting("method", options.Method.Name());
        yield return new Setting("coverage", options.Coverage);
        yield return new Setting("max_count", run.MaxCount, Automatic: options.MaxCount is null);
        if (options.Horizon != Horizon.NextPeriod)
        {
            yield return new Setting("horizon", options.Horizon.ToString());
        }

        if (options.AtLeast > 1)
        {
            yield return new Setting("at_least", options.AtLeast);
        }
    }

    private static IEnumerable<Diagnostic> FindingsOf(CountTable table, CountTable fitted, IntervalOptions options)
    {
        if (options.Method == IntervalMethod.Adaptive)
        {
            yield break;
        }

        if (!Enumerable.Range(0, table.Periods).Any(table.IsWhole))
        {
            yield return TotalMessages.NoPeriodWhole(options.Method.Name());
        }
        else if (fitted.Periods < table.Periods)
        {
            yield return TotalMessages.PeriodsLeftOut(options.Method.Name(), table.Periods - fitted.Periods);
        }

        if (Stationarity.Warning(fitted) is { } warning)
        {
            yield return warning;
        }
    }

    private static TotalForecast SumOf(CellInterval[] cells) =>
        new() { Expected = cells.Where(cell => cell.Observed).Sum(cell => cell.Expected ?? 0) };

    private static PastTotal[] ActualTotals(CountTable table) =>
        [.. table.PeriodTotals().Select(total => new PastTotal { Actual = (long)total })];
}
