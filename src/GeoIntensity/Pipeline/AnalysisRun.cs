
using GeoIntensity.Messages;
using GeoIntensity.Placement;
using GeoIntensity.Running;

namespace GeoIntensity.Pipeline;

/// <summary>The stages of a run, in order.</summary>
internal static class AnalysisRun
{
    public static AnalysisResult Run(
        IReadOnlyList<IEventSource> events, ShapeLayer? boundary, AnalysisOptions options, IFitPurpose purpose, RunLog log)
    {
        OptionCheck.Require(options);
        purpose.Check(cells: 0);

        var site = log.Stage("area", () => Site.Settle(boundary, options, () => CrsChoice.Stated(events), log));
        var counted = CountedEvents.Of(events, site, options, purpose, log);
        var output =
            OutputLayer.Of(counted.Frame, options, counted.OutputCrs, counted.Sources.Select(source => source.Crs), log);
        OfferGroups(counted, options);
        var blank = NamedLayer.Of(output.Blank, counted, log);
        var covariates = Measure(options, counted.Frame, log);
        var fitter = new GroupFitter(counted, blank, covariates, options, purpose);
        var layers = log.Stage(
            purpose.Stage, () => GroupFits.Run(counted.Counts.Groups, blank.Cells.Count, fitter.Fit, purpose.Stage, log));

        var run = new RunDescription { Intervals = options.Intervals, History = purpose.History };
        run = output.Describe(counted.Describe(site.Describe(run), options));
        var timeline = counted.Counts.Timeline;
        return new AnalysisResult
        {
            Kind = purpose.Kind,
            Layers = layers,
            Events = counted.Counts.Rows,
            Periods = timeline.Periods,
            RecordedDays = timeline.RecordedDays,
            PeriodName = options.Period?.Name ?? "period",
            Predicts = purpose.Predicts(timeline),
            Coverage = options.Intervals.Coverage,
            Run = purpose.Describe(run, counted.PeriodsHeldOut),
            Diagnostics = log.Diagnostics,
            Seconds = log.Seconds,
            ListRejects = counted.ListRejects,
        };
    }

    public static AnalysisResult GridAlone(ShapeLayer? boundary, GridOptions options, RunLog log)
    {
        OptionCheck.Require(options);

        var site = log.Stage("area", () => Site.Settle(boundary, options, () => null, log));
        var area = site.Area ?? throw PipelineMessages.GridWithoutArea();
        var crs = OutputLayer.CrsFor(options, area.Crs, log);
        CellFrame Cells() => site.Streets is { } streets
            ? CellFrame.OfStreets(area, StreetFrame.Of(streets, area, options, log), options, log)
            : CellFrame.Create(area, site.Polygons, options, eventsPerPeriod: 0, log);

        var frame = log.Stage("grid", Cells);
        var output = OutputLayer.Of(frame, options, crs, [], log);

        return new AnalysisResult
        {
            Kind = ResultKind.Grid,
            Layers = [output.Blank],
            Run = output.Describe(frame.Describe(site.Describe(new RunDescription()))),
            Diagnostics = log.Diagnostics,
            Seconds = log.Seconds,
        };
    }

    private static UnitCovariates? Measure(AnalysisOptions options, CellFrame frame, RunLog log) =>
        options.Covariates.Count == 0 ? null : log.Stage("covariates", () => new UnitCovariates(options, frame, log));

    /// <summary>Lets the caller stop the run before any fit, as when a group's output file exists.</summary>
    public static void OfferGroups(CountedEvents counted, AnalysisOptions options)
    {
        if (options.ByGroup)
        {
            options.CheckGroups?.Invoke([.. counted.Counts.Groups.Select(group => group.Name ?? "")]);
        }
    }
}
