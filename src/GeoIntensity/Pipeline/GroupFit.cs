using GeoIntensity.Counting;
using GeoIntensity.Messages;

namespace GeoIntensity.Pipeline;

/// <summary>One group's layer, and what was found in making it.</summary>
internal sealed record GroupFit(CellLayer Layer, IReadOnlyList<Diagnostic> Findings)
{
    public static GroupFit Of(
        GroupCounts counts,
        CountedEvents counted,
        CellLayer blank,
        IFitPurpose purpose,
        int threads,
        IProgress<ProgressUpdate>? progress,
        CancellationToken cancellation)
    {
        if (counts.Totals.Sum() == 0)
        {
            throw PipelineMessages.NoObservedEvent();
        }

        // The statistics hide empty cells themselves. A backtest must, because later periods may not decide which are empty.
        var (frame, timeline) = (counted.Frame, counted.Census.Timeline);
        int[] none = new int[timeline.Count];
        int[]?[] histories = [.. counts.Histories.Select((history, cell) => frame.Unobserved?[cell] == true ? null : history ?? none)];
        var table = frame.TableOf(histories, timeline.Lengths);
        var (estimate, scores) = purpose.Fit(table, timeline, threads, progress, cancellation);
        var layer = blank with
        {
            Cells = [.. blank.Cells.Select((cell, i) => cell with { Interval = estimate.Cells[i], History = counts.Histories[i], Actual = scores?.Actual[i] })],
            Group = counts.Name,
            Backtest = scores,
            Events = counts.Rows with { Filtered = counted.Census.Rows.Read - counts.Rows.Read },
            Settings = estimate.Settings,
            Total = estimate.Total,
            PastTotals = estimate.PastTotals,
            TrackRecord = estimate.TrackRecord,
        };
        Diagnostic?[] findings = [frame.NoExposureWarning(histories), .. estimate.Diagnostics];
        return new GroupFit(layer, [.. findings.OfType<Diagnostic>()]);
    }
}
