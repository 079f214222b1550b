using GeoIntensity.Messages;
using GeoIntensity.Periods;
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

        if (impact.Buffer is not (null or (> 0 and < double.PositiveInfinity)))
        {
            throw ImpactMessages.BufferNotALength();
        }

        Backtest.Check(options.Intervals, new BacktestOptions(), cells: 0);
    }

    public int PeriodsHeldOut(Timeline recorded)
    {
        int Before(DateOnly day) => recorded.Periods.Count(period => period.Last < day);
        DateOnly[] days = [.. ImpactSites.DatesOf(impact).Order()];
        int[] inRecord = [.. days.Select(Before).Where(before => before > 0 && before < recorded.Count)];
        if (inRecord.Length == 0)
        {
            var whole = new DateSpan(recorded.Periods[0].First, recorded.Periods[^1].Last);
            throw impact.AtField is null
                ? ImpactMessages.DateOutsideRecord(impact.At, whole)
                : ImpactMessages.NoSiteInRecord(whole);
        }

        return recorded.Count - inRecord.FirstOrDefault(before => before >= SchemeJudge.LeastPeriodsBefore, inRecord[0]);
    }

    public ZoneSet ZonesOn(CellFrame frame)
    {
        Area = log.Stage("zones", () => new TreatedArea(impact, frame.Grid, frame.Area, log));
        return Area.Zones;
    }
}
