using GeoIntensity.Counting;
using GeoIntensity.Messages;
using GeoIntensity.Running;

namespace GeoIntensity.Pipeline;

internal delegate GroupFit FitGroup(
    GroupCounts counts, int threads, IProgress<ProgressUpdate>? progress, CancellationToken cancellation);

/// <summary>Fits each group as if it were alone.</summary>
internal static class GroupFits
{
    /// <summary>
    /// Small groups share the cores. Above this many cells one fit keeps them busy, and two would double the memory.
    /// </summary>
    private const int MostCellsSideBySide = 50_000;

    public static CellLayer[] Run(IReadOnlyList<GroupCounts> groups, int cells, FitGroup fitGroup, string stage, RunLog log)
    {
        int workers = cells > MostCellsSideBySide ? 1 : Math.Min(log.Threads, groups.Count);
        var relay = groups.Count > 1 ? new ProgressRelay(log.Progress, stage, groups.Count) : null;
        var fits = new GroupFit?[groups.Count];
        var failures = new GeoIntensityException?[groups.Count];

        void FitOne(int group)
        {
            var progress = relay is null ? log.Progress : relay.For(group, stage);
            try
            {
                fits[group] = fitGroup(groups[group], log.Threads / workers, progress, log.Cancellation);
            }
            catch (GeoIntensityException failure) when (failure.Kind == FailureKind.Input)
            {
                failures[group] = failure;
            }

            Heap.Trim(cells);
            relay?.Finish(group);
        }

        // The busiest go first, so that no core is left with a long fit at the end.
        int[] order = [.. Enumerable.Range(0, groups.Count).OrderByDescending(group => groups[group].Rows.Used)];
        Workers.ForEach(order.Length, workers, turn => FitOne(order[turn]), log.Cancellation);

        GroupFit[] done = [.. fits.OfType<GroupFit>()];
        if (done.Length == 0)
        {
            throw failures[order[0]]!;
        }

        var failed = groups.Zip(failures, (group, failure) => (group.Name, Findings: NoLayer(failure))).ToList();
        log.Add(GroupFindings.Merge(failed));
        log.Add(GroupFindings.Merge([.. done.Select(fit => (fit.Layer.Group, fit.Findings))]));
        return [.. done.Select(fit => fit.Layer)];
    }

    private static IReadOnlyList<Diagnostic> NoLayer(GeoIntensityException? failure) =>
        failure is null ? [] : [PipelineMessages.GroupHasNoLayer(failure.Diagnostic)];
}
