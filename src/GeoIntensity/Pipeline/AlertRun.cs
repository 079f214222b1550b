using GeoIntensity.Alerting;
using GeoIntensity.Messages;
using GeoIntensity.Periods;
using GeoIntensity.Placement;
using GeoIntensity.Running;
using GeoIntensity.Statistics;

namespace GeoIntensity.Pipeline;

/// <summary>The stages of a search for alerts, in order.</summary>
internal static class AlertRun
{
    private const string Stage = "alerts";

    public static AnalysisResult Run(
        IReadOnlyList<IEventSource> events, ShapeLayer? boundary, AlertOptions alerts, AnalysisOptions options, RunLog log)
    {
        OptionCheck.Require(options);
        var purpose = new AlertPurpose(alerts, options);
        purpose.Check(cells: 0);

        var site = log.Stage("area", () => Site.Settle(boundary, options, () => CrsChoice.Stated(events), log));
        var counted = CountedEvents.Of(events, site, options, purpose, log);
        var inputSystems = counted.Sources.Select(source => source.Crs);
        var output = OutputLayer.Of(counted.Frame, options, counted.OutputCrs, inputSystems, log);
        AnalysisRun.OfferGroups(counted, options);
        var finder = new AlertFinder(counted, NamedLayer.Of(output.Blank, counted, log), options)
        {
            Recurrence = alerts.Recurrence,
            ReportsAreLate = Array.Exists(log.Diagnostics, GapMessages.IsStillFilling),
        };
        int cells = output.Blank.Cells.Count;
        var layers = log.Stage(Stage, () => GroupFits.Run(counted.Counts.Groups, cells, finder.Fit, Stage, log));
        if (alerts.ListsCases && Array.Exists(layers, layer => layer.Features.Count > 0))
        {
            layers = log.Stage("events", () => WithCases(layers, counted, log.Cancellation));
        }

        var timeline = counted.Counts.Timeline;
        return new AnalysisResult
        {
            Kind = ResultKind.Alerts,
            Layers = layers,
            Events = counted.Counts.Rows,
            Periods = timeline.Periods,
            RecordedDays = timeline.RecordedDays,
            PeriodName = options.Period!.Name,
            Run = output.Describe(counted.Describe(site.Describe(new RunDescription { History = options.History }), options)),
            Diagnostics = log.Diagnostics,
            Seconds = log.Seconds,
            ListRejects = counted.ListRejects,
        };
    }

    private static CellLayer[] WithCases(CellLayer[] layers, CountedEvents counted, CancellationToken cancellation)
    {
        var lists = layers.ToDictionary(
            layer => layer.Group ?? "",
            layer => layer.Alerts!.Current.Select(alert => new CaseList(alert, [.. alert.Window!.Cells], [])).ToArray());
        var rows = new AlertRows(counted.Counts, counted.Zones);
        void Take(AlertCase row, string group, int period, DatedPoint point)
        {
            foreach (var (alert, cells, cases) in lists.GetValueOrDefault(group, []))
            {
                var window = alert.Window!;
                bool IsInPlace() => window.Zone is { } zone ? rows.ZonesOf(point).Contains(zone) : cells.Contains(point.Cell);
                if (period >= window.First && (window.Kind == AlertKind.Map || IsInPlace()))
                {
                    cases.Add(row);
                }
            }
        }

        rows.InOrder(Take, cancellation);
        Alert[] Listed(CellLayer layer) =>
            Array.ConvertAll(lists[layer.Group ?? ""], list => list.Alert with { Cases = list.Cases });
        return Array.ConvertAll(layers, layer => layer with { Alerts = layer.Alerts! with { Current = Listed(layer) } });
    }

    private sealed record CaseList(Alert Alert, HashSet<int> Cells, List<AlertCase> Cases);

    private sealed class AlertPurpose(AlertOptions alerts, AnalysisOptions options) : IPurpose
    {
        public int? History => options.History;

        public bool HidesCells => false;

        public bool KeepsPartialEnd => true;

        public int PeriodsHeldOut(Timeline recorded) => 0;

        public void Check(int cells)
        {
            if (options.Period is null)
            {
                throw AlertMessages.NeedsPeriod();
            }

            if (options.Covariates.Count > 0 || options.Intervals.Horizon != Horizon.NextPeriod)
            {
                throw AlertMessages.OnlyForPredictions();
            }

            if (alerts.Recurrence < 2)
            {
                throw AlertMessages.RecurrenceTooShort();
            }
        }
    }
}
