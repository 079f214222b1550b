using GeoIntensity.Counting;
using GeoIntensity.Messages;
using GeoIntensity.Running;

namespace GeoIntensity.Pipeline;

/// <summary>Fits each group as if it were alone, with the groups spread over the cores.</summary>
internal static class GroupFits
{
    public static CellLayer[] Run(CountedEvents counted, CellLayer blank, IFitPurpose purpose, RunLog log)
    {
        var groups = counted.Census.Groups;
        int workers = Math.Min(log.Threads, groups.Count);
        var relay = groups.Count > 1 ? new ProgressRelay(log.Progress, purpose.Stage, groups.Count) : null;
        var fits = new GroupFit?[groups.Count];
        var failures = new GeoIntensityException?[groups.Count];

        void FitOne(int group)
        {
            var progress = relay is null ? log.Progress : relay.For(group, purpose.Stage);
            try
            {
                fits[group] = GroupFit.Of(groups[group], counted, blank, purpose, log.Threads / workers, progress, log.Cancellation);
            }
            catch (GeoIntensityException failure) when (failure.Kind == FailureKind.Input)
            {
                failures[group] = failure;
            }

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

        log.Add(groups.Zip(failures, NoLayer));
        log.Add(GroupFindings.Merge([.. done.Select(fit => (fit.Layer.Group, fit.Findings))]));
        return [.. done.Select(fit => fit.Layer)];
    }

    private static Diagnostic? NoLayer(GroupCounts group, GeoIntensityException? failure) =>
        failure is null ? null : PipelineMessages.GroupHasNoLayer(group.Name ?? "", failure.Diagnostic);
}
