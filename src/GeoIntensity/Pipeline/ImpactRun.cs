using GeoIntensity.Placement;
using GeoIntensity.Running;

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

        var site = log.Stage("area", () => Site.Settle(boundary, options, () => CrsChoice.Stated(events), log));
        var counted = CountedEvents.Of(events, site, options, purpose, log);
        var inputSystems = counted.Sources.Select(source => source.Crs);
        var output = OutputLayer.Of(counted.Frame, options, counted.OutputCrs, inputSystems, log);
        AnalysisRun.OfferGroups(counted, options);

        var scheme = log.Stage("events", () => new ImpactScheme(counted, purpose.Area!, impact, options.Period!, log));
        var judge = new ImpactLayers(counted, scheme, NamedLayer.Of(output.Blank, counted, log), impact, options, log);
        var layers = log.Stage(
            Stage, () => GroupFits.Run(counted.Counts.Groups, output.Blank.Cells.Count, judge.Fit, Stage, log));

        var run = new RunDescription { Intervals = options.Intervals, History = options.History };
        return new AnalysisResult
        {
            Kind = ResultKind.Impact,
            Layers = layers,
            Events = counted.Counts.Rows,
            Periods = scheme.Record.Periods,
            RecordedDays = [.. scheme.Record.Dates.Select(period => period.RecordedDays ?? 0)],
            PeriodName = options.Period!.Name,
            Predicts = layers[0].Impact!.After,
            Coverage = options.Intervals.Coverage,
            Run = output.Describe(counted.Describe(site.Describe(run), options)),
            Diagnostics = log.Diagnostics,
            Seconds = log.Seconds,
            ListRejects = counted.ListRejects,
        };
    }
}
