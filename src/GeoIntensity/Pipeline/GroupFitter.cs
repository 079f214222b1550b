using GeoIntensity.Counting;

using GeoIntensity.Messages;
using GeoIntensity.Periods;
using GeoIntensity.Results;
using GeoIntensity.Statistics;

namespace GeoIntensity.Pipeline;

/// <summary>One group's layer, and what was found in making it.</summary>
internal sealed record GroupFit(CellLayer Layer, IReadOnlyList<Diagnostic> Findings);

/// <summary>One group's forecast, with what it was made from.</summary>
internal sealed record FittedGroup(
    GroupFit Fit, CountTable Table, GroupCounts Counts, CountedEvents Counted, int Threads, CancellationToken Cancellation);

/// <summary>Turns one group's counts into its layer. Safe for concurrent use.</summary>
internal sealed class GroupFitter(
    CountedEvents counted, CellLayer blank, UnitCovariates? covariates, AnalysisOptions options, IFitPurpose purpose)
{
    private readonly AlertFinder alerts = new(counted, blank, options);

    private Timeline Timeline => counted.Counts.Timeline;

    public GroupFit Fit(GroupCounts counts, int threads, IProgress<ProgressUpdate>? progress, CancellationToken cancellation)
    {
        if (counts.Totals.Sum() == 0)
        {
            throw PipelineMessages.NoObservedEvent();
        }

        var (table, byCell, byZone, ofExposure, ofCovariates) = LayOut(counts);
        Heap.Trim(table.Cells);
        var (estimate, scores) = purpose.Fit(table, Timeline, threads, progress, cancellation);
        Heap.Trim(table.Cells);

        // A backtest's layer shows no change, which would be made of the held-out counts.
        bool comparesPeriods = scores is null && options.Period is not null;
        var changes = comparesPeriods
            ? Changes.Find(Burst.CutFrom(table, estimate.Bursts), options.Intervals with { Threads = threads }, cancellation)
            : null;

        int? latest = LatestPeriod(scores);
        var cells = new PlaceFacts(estimate.Cells, estimate.Harm?.Cells, byCell, latest)
        {
            Changes = changes is null ? null : new PackedChanges(changes.Cells),
            Actual = scores?.Actual,
            Typical = estimate.Typical,
            Days = purpose.Predicts(Timeline)?.Days,
        };
        var zones = new PlaceFacts(estimate.Zones, estimate.Harm?.Zones, byZone, latest)
        {
            Changes = changes is null ? null : new PackedChanges(changes.Zones),
            Actual = scores?.ZoneActual.Cast<int?>().ToArray(),
        };
        bool hidesCells = scores is { Hidden: not HiddenPart.Periods };
        var layer = blank with
        {
            Cells = new ComputedList<CellResult>(blank.Cells.Count, cell => cells.AddTo(blank.Cells[cell], cell)),
            Zones = hidesCells ? [] : [.. blank.Zones.Select((zone, index) => Filled(zone, index, zones, estimate.Cells))],
            Group = counts.Name,
            Backtest = scores,
            Events = counts.Rows with { Filtered = counted.Counts.Rows.Read - counts.Rows.Read },
            Week = counts.ByHour().Pattern(counts.Totals.Sum()),
            Settings = estimate.Settings,
            Total = estimate.Total,
            TotalHarm = estimate.Harm?.Total,
            PastTotals = estimate.PastTotals,
            TrackRecord = estimate.TrackRecord,
            Compared = changes is null ? null : Compared(changes),
            Covariates = covariates?.Results(estimate.Covariates) ?? [],
            CovariateImprovement = estimate.Covariates?.Improvement,
        };
        Diagnostic?[] findings =
        [
            ofExposure,
            hidesCells && blank.Zones.Count > 0 ? ZoneMessages.NotScoredWhenHiding() : null,
            counted.Weights is { IsRounded: true } ? HarmMessages.WeightsRounded(WeightCounts.MostExactWeights) : null,
            estimate.Harm is { Total.Expected: 0 } ? HarmMessages.NothingWeighs() : null,
            .. BurstFindings.Of(estimate.Bursts, counts, counted, blank, cancellation),
            purpose.Kind == ResultKind.Prediction ? alerts.NoteFor(counts, table, threads, cancellation) : null,
            .. estimate.Diagnostics,
            .. changes?.Diagnostics ?? [],
            .. ofCovariates,
        ];
        var fit = new GroupFit(layer, [.. findings.OfType<Diagnostic>()]);
        return purpose.Finish(new FittedGroup(fit, table, counts, counted, threads, cancellation));
    }

    /// <summary>A zone's events are those of its observed cells, so its area and exposure are of that part too.</summary>
    private ZoneResult Filled(ZoneResult zone, int index, PlaceFacts facts, IReadOnlyList<CellInterval> cells)
    {
        var filled = facts.AddTo(zone.Cell, index);
        var parts = counted.Zones!.Zones[index];
        if (filled.Interval is { Observed: false })
        {
            return zone with { Cell = filled with { History = null, Last = null, Change = null, Trend = null } };
        }

        if (Array.TrueForAll(parts.Cells, cell => cells[cell].Observed))
        {
            return zone with { Cell = filled };
        }

        double ObservedShare(Func<CellResult, double> size)
        {
            double[] sizes = [.. parts.Cells.Zip(parts.Shares, (cell, share) => share * size(blank.Cells[cell]))];
            return sizes.Sum() > 0 ? sizes.Where((_, part) => cells[parts.Cells[part]].Observed).Sum() / sizes.Sum() : 1;
        }

        double area = filled.Area * ObservedShare(cell => cell.Area);
        return zone with { Cell = filled with { Area = area, Exposure = filled.Exposure * ObservedShare(cell => cell.Exposure ?? 0) } };
    }

    /// <summary>An array for each cell is too much to keep through the fit, so all that reads them is done here.</summary>
    private LaidOut LayOut(GroupCounts counts)
    {
        int[]?[] byCell = counts.ByCell();
        int[][] byZone = counts.ByZone();
        return new LaidOut(
            TableOf(byCell, byZone, counts.Name),
            new PackedCounts(Array.ConvertAll(byCell, counts.AsShown)),
            new PackedCounts(byZone),
            counted.Frame.NoExposureWarning(byCell),
            [.. covariates?.CopyWarnings(byCell) ?? []]);
    }

    /// <summary>The statistics hide empty cells themselves, because later periods may not decide which are empty.</summary>
    private CountTable TableOf(int[]?[] byCell, int[][] byZone, string? group)
    {
        var table = counted.Frame.TableOf(byCell, null);
        if (options.Period is not null)
        {
            var dated = Timeline.Dated(options.Intervals.Horizon.Last);
            table = table.WithDates(dated[..Timeline.Count], dated[Timeline.Count..]);
        }

        if (counted.Zones is { } set)
        {
            var zones = set.Zones.Zip(byZone, (zone, counts) =>
                new ZoneCounts { Cells = zone.Cells, Shares = zone.Shares, Counts = counts });
            table = table.WithZones([.. zones]);
        }

        if (counted.Weights is { } weights)
        {
            table = table.WithWeights(weights.Of(group, inZones: false), weights.Of(group, inZones: true));
        }

        return covariates is null ? table : table.WithCovariates(covariates.Columns);
    }

    private int? LatestPeriod(BacktestResult? scores)
    {
        int heldOut = scores is { Hidden: HiddenPart.Periods } ? options.Intervals.Horizon.Last : 0;
        int latest = Timeline.Count - 1 - heldOut;
        bool wasRecorded = Timeline.RecordedDays.Count == 0 || Timeline.RecordedDays[latest] > 0;
        return wasRecorded ? latest : null;
    }

    private ComparedPeriods Compared(ChangeEstimate changes)
    {
        DateSpan Between(int first, int last) => new(Timeline.Periods[first].First, Timeline.Periods[last].Last);

        return new ComparedPeriods
        {
            Earlier = Between(changes.EarlierFirst, changes.EarlierLast),
            Recent = Between(changes.RecentFirst, changes.RecentLast),
            Change = changes.Overall,
            NetOfSeason = changes.NetOfSeason,
        };
    }

    private sealed record LaidOut(
        CountTable Table, PackedCounts ByCell, PackedCounts ByZone, Diagnostic? OfExposure, Diagnostic?[] OfCovariates);
}
