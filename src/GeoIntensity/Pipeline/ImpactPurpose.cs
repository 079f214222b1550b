using GeoIntensity.Messages;
using GeoIntensity.Periods;
using GeoIntensity.Placement;
using GeoIntensity.Running;
using GeoIntensity.Statistics;
using GeoIntensity.Zones;

namespace GeoIntensity.Pipeline;

/// <summary>Counts by a treated area and its ring. What came after the date shapes no automatic choice.</summary>
internal sealed class ImpactPurpose(ImpactOptions impact, AnalysisOptions options, RunLog log) : IPurpose
{
    public int? History => options.History;

    public bool HidesCells => false;

    /// <summary>Null until the cells are known.</summary>
    public TreatedArea? Area { get; private set; }

    public void Check(int cells)
    {
        if (options.Period is null)
        {
            throw ImpactMessages.NeedsPeriod();
        }

        if (options.Zones is not null || options.Covariates.Count > 0 || options.Intervals.Horizon != Horizon.NextPeriod)
        {
            throw ImpactMessages.OnlyForPredictions();
        }

        if (impact.RingWidth is not (null or (>= 0 and < double.PositiveInfinity)))
        {
            throw ImpactMessages.RingNotALength();
        }

        Backtest.Check(options.Intervals, new BacktestOptions(), cells: 0);
    }

    public int PeriodsHeldOut(Timeline recorded)
    {
        var whole = new DateSpan(recorded.Periods[0].First, recorded.Periods[^1].Last);
        int before = recorded.Periods.Count(period => period.Last < impact.At);
        return before > 0 && before < recorded.Count
            ? recorded.Count - before
            : throw ImpactMessages.DateOutsideRecord(impact.At, whole);
    }

    public ZoneSet ZonesOn(CellFrame frame)
    {
        TreatedArea Draw() => TreatedArea.Of(
            CrsChoice.SettleOver(impact.Treated, frame.Area.Crs, log), impact.RingWidth, frame.Grid, frame.Area, log);

        Area = log.Stage("zones", Draw);
        return Area.Zones;
    }
}
