using GeoIntensity.Counting;
using GeoIntensity.Placement;
using GeoIntensity.Running;
using GeoIntensity.Statistics;
using GeoIntensity.Zones;

namespace GeoIntensity.Pipeline;

/// <summary>The stages of judging an intervention, in order.</summary>
internal static class ImpactRun
{
    private const string Stage = "impact";

    public static AnalysisResult Run(
        IReadOnlyList<IEventSource> events,
        ShapeLayer? boundary,
        ImpactOptions impact,
        AnalysisOptions options,
        RunLog log)
    {
        OptionCheck.Require(options);
        var purpose = new ImpactPurpose(impact, options, log);
        purpose.Check(cells: 0);

        var site = log.Stage("area", () => Site.Settle(boundary, options.Cells, () => CrsChoice.Stated(events), log));
        var counted = CountedEvents.Of(events, site, options, purpose, log);
        var inputSystems = counted.Sources.Select(source => source.Crs);
        var output = OutputLayer.Of(counted.Frame, options, counted.OutputCrs, inputSystems, log);
        AnalysisRun.OfferGroups(counted, options);
        var record = log.Stage("events", () => new CutRecord(counted, impact.At));
        var judge = new Judge(counted, record, NamedLayer.Of(output.Blank, counted, log), purpose.Area!, impact, options);
        var layers = log.Stage(
            Stage, () => GroupFits.Run(counted.Counts.Groups, output.Blank.Cells.Count, judge.Fit, Stage, log));

        var run = new RunDescription { Intervals = options.Intervals, History = options.History };
        return new AnalysisResult
        {
            Kind = ResultKind.Impact,
            Layers = layers,
            Events = counted.Counts.Rows,
            Periods = record.Periods,
            RecordedDays = [.. record.Dates[..^1].Select(period => period.RecordedDays ?? 0)],
            PeriodName = options.Period!.Name,
            Predicts = record.After,
            Coverage = options.Intervals.Coverage,
            Run = output.Describe(counted.Describe(site.Describe(run), options)),
            Diagnostics = log.Diagnostics,
            Seconds = log.Seconds,
            ListRejects = counted.ListRejects,
        };
    }

    /// <summary>Turns one group's counts into its layer. Safe for concurrent use.</summary>
    private sealed class Judge(
        CountedEvents counted,
        CutRecord record,
        CellLayer blank,
        TreatedArea area,
        ImpactOptions impact,
        AnalysisOptions options)
    {
        public GroupFit Fit(
            GroupCounts counts, int threads, IProgress<ProgressUpdate>? progress, CancellationToken cancellation)
        {
            int[]?[] byCell = record.ByCell(counts);
            int[][] byZone = record.ByZone(counts);
            var table = counted.Frame.TableOf(byCell, null).WithDates(record.Dates[..^1], record.Dates[^1..]);
            ZoneCounts[] zones = [.. area.Zones.Zones.Zip(byZone, CountsOf)];
            var intervention = new Intervention
            {
                Treated = zones[0],
                Ring = zones.ElementAtOrDefault(1),
                FirstAfter = record.FirstAfter,
            };
            var estimate = Impacts.Judge(table, intervention, options.Intervals, cancellation);

            ImpactEstimate?[] ofZones = [estimate.Treated, estimate.Ring];
            CellResult Counted(int cell) => blank.Cells[cell] with { History = byCell[cell] };
            var layer = blank with
            {
                Cells = new ComputedList<CellResult>(byCell.Length, Counted),
                Zones = [.. blank.Zones.Select((zone, index) => Judged(zone, byZone[index], ofZones[index]))],
                Group = counts.Name,
                Events = counts.Rows with { Filtered = counted.Counts.Rows.Read - counts.Rows.Read },
                Settings = Settings(),
                Impact = Describe(estimate),
            };
            return new GroupFit(layer, estimate.Diagnostics);
        }

        private static ZoneCounts CountsOf(Zone zone, int[] counts) =>
            new() { Cells = zone.Cells, Shares = zone.Shares, Counts = counts };

        private static int Saturated(long count) => (int)Math.Min(count, int.MaxValue);

        private static CellInterval IntervalOf(ImpactEstimate estimate) =>
            new(estimate.Expected, Saturated(estimate.Low), Saturated(estimate.High), Capped: false) { Observed = true };

        private ZoneResult Judged(ZoneResult zone, int[] history, ImpactEstimate? estimate) => new()
        {
            Cell = zone.Cell with
            {
                History = history,
                Actual = Saturated(history.Skip(record.FirstAfter).Sum(count => (long)count)),
                Interval = estimate is null ? null : IntervalOf(estimate),
            },
            Attributes =
            [
                new("ratio", estimate?.Ratio),
                new("ratio_low", estimate?.RatioLow),
                new("ratio_high", estimate?.RatioHigh),
            ],
        };

        private Setting[] Settings() =>
        [
            new("coverage", options.Intervals.Coverage),
            new("treated", impact.Treated.Name),
            new("at", Wording.Iso(impact.At)),
            new("ring_m", area.RingWidth.Value, area.RingWidth.Automatic),
        ];

        private ImpactResult Describe(InterventionEstimate estimate) => new()
        {
            TreatedName = impact.Treated.Name,
            At = impact.At,
            Before = record.Before,
            After = record.After,
            FirstAfter = record.FirstAfter,
            CutsPeriod = record.CutsPeriod,
            Coverage = options.Intervals.Coverage,
            Treated = estimate.Treated,
            Ring = estimate.Ring,
            Together = estimate.Together,
            RingWidth = area.RingWidth,
            AfterSpike = estimate.AfterSpike,
        };
    }
}
