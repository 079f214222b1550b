using GeoIntensity.Counting;
using GeoIntensity.Grids;
using GeoIntensity.Periods;
using GeoIntensity.Statistics;
using static GeoIntensity.Pipeline.Messages;

namespace GeoIntensity.Pipeline;

/// <summary>One group's intervals.</summary>
internal sealed record GroupFit(GroupCounts Counts, IntervalEstimate Estimate, BacktestResult? Backtest, string[] Warnings)
{
    public CellLayer Fill(CellLayer blank, long rowsRead) => blank with
    {
        Cells = [.. blank.Cells.Select((cell, i) => cell with { Interval = Estimate.Cells[i], History = Counts.Histories[i], Actual = Backtest?.Actual[i] })],
        Group = Counts.Name,
        Backtest = Backtest,
        Events = Counts.Rows with { Filtered = rowsRead - Counts.Rows.Read },
        Settings = Estimate.Settings,
    };
}

/// <summary>Fits each group as if it were alone, with the groups spread over the cores.</summary>
internal static class GroupFits
{
    public static GroupFit[] Run(Census census, CellFrame frame, IntervalOptions options, BacktestOptions? backtest, string stage, RunLog log)
    {
        var groups = census.Groups;
        int workers = Math.Min(log.Threads, groups.Count);
        options = options with { Threads = log.Threads / workers };
        var relay = groups.Count > 1 ? new ProgressRelay(log.Progress, stage, groups.Count) : null;
        var fits = new GroupFit?[groups.Count];
        var failures = new GeoIntensityException?[groups.Count];

        // The busiest go first, so that no core is left with a long fit at the end.
        int[] order = [.. Enumerable.Range(0, groups.Count).OrderByDescending(group => groups[group].Rows.Used)];
        int taken = -1;
        Workers.Map(workers, workers, worker =>
        {
            for (int next; (next = Interlocked.Increment(ref taken)) < order.Length;)
            {
                int group = order[next];
                try
                {
                    fits[group] = Fit(groups[group], census.Timeline, frame, options, backtest, relay is null ? log.Progress : relay.For(group, stage), log.Cancellation);
                }
                catch (GeoIntensityException failure) when (failure.Kind == FailureKind.Input)
                {
                    failures[group] = failure;
                }

                relay?.Finish(group);
            }

            return worker;
        }, log.Cancellation);

        GroupFit[] done = [.. fits.OfType<GroupFit>()];
        if (done.Length == 0)
        {
            throw failures[order[0]]!;
        }

        for (int group = 0; group < groups.Count; group++)
        {
            log.Warn(failures[group] is { } failure ? $"Group '{groups[group].Name}' has no layer. {failure.Message}" : null);
        }

        Record(done, log);
        return done;
    }

    private static GroupFit Fit(GroupCounts counts, Timeline timeline, CellFrame frame, IntervalOptions options, BacktestOptions? backtest, IProgress<ProgressUpdate>? progress, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (counts.Totals.Sum() == 0)
        {
            throw BadInput($"No event lies in an observed cell, so there is nothing to fit.");
        }

        // The statistics hide empty cells themselves. A backtest must, because later periods may not decide which are empty.
        int[] none = new int[timeline.Count];
        int[]?[] histories = [.. counts.Histories.Select((history, cell) => frame.Unobserved?[cell] == true ? null : history ?? none)];
        var table = frame.TableOf(histories, timeline.Lengths);
        var scores = backtest is null ? null : WithDates(Backtest.Run(table, options, backtest, progress, cancellation), timeline.Periods);
        var estimate = scores?.Last ?? Intervals.Predict(table, options, progress, cancellation);
        string?[] warnings = [EmptyPeriods.Warning(timeline.Periods, counts.Totals), frame.NoExposureWarning(histories), .. estimate.Warnings];
        return new GroupFit(counts, estimate, scores, [.. warnings.OfType<string>()]);
    }

    private static BacktestResult WithDates(BacktestResult scores, IReadOnlyList<DateSpan> periods) => scores with
    {
        Methods = [.. scores.Methods.Select(method => method with
        {
            ByPeriod = [.. method.ByPeriod.Zip(periods.TakeLast(method.ByPeriod.Count), (band, dates) => band with { Label = dates.ToString() })],
        })],
    };

    /// <summary>What holds for every group is said once, for the run.</summary>
    private static void Record(GroupFit[] fits, RunLog log)
    {
        foreach (var setting in fits[0].Estimate.Settings.Where(setting => Array.TrueForAll(fits, fit => fit.Estimate.Settings.Contains(setting))))
        {
            log.Set(setting.Name, setting.Value, setting.Automatic);
        }

        foreach (var fit in fits)
        {
            Array.ForEach(fit.Warnings, warning => log.Warn(Array.TrueForAll(fits, other => other.Warnings.Contains(warning)) ? warning : $"Group '{fit.Counts.Name}': {warning}"));
        }
    }
}
