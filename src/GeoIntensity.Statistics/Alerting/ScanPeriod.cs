using System.Numerics;
using System.Runtime.CompilerServices;
using GeoIntensity.Statistics.Forecasting;

namespace GeoIntensity.Statistics.Alerting;

/// <summary>
/// One period's counts, and the forecast that was made before it, which is the baseline of the windows that begin with it.
/// A place is a unit, or after those a zone.
/// </summary>
internal sealed class ScanPeriod
{
    public const int LongestWindow = 4;

    private ScanPeriod()
    {
    }

    public required int Index { get; init; }

    public required int Units { get; init; }

    /// <summary>By place: its events, less any that were left out.</summary>
    public required double[] Counts { get; init; }

    /// <summary>By place: its forecast share of the total.</summary>
    public required double[] Shares { get; init; }

    /// <summary>By place: the squared coefficient of variation of that share.</summary>
    public required float[] SquaredCvs { get; init; }

    /// <summary>The total that was forecast for this period and each of the next, were all their days recorded.</summary>
    public required double[] TotalsAhead { get; init; }

    /// <summary>The variance of the log of the total's rate.</summary>
    public required double TotalVariance { get; init; }

    public required int Days { get; init; }

    /// <summary>The days whose events count.</summary>
    public required double CountedDays { get; set; }

    /// <summary>The events of all units, as last summed.</summary>
    public double Total { get; private set; }

    /// <summary>The sum of the units' shares, as last summed: 1, unless some units are left out.</summary>
    public double TotalShare { get; private set; }

    /// <summary>By window: its events (X), its share (Y) and the variance of that share (Z).</summary>
    public Vector4[] Sums { get; set; } = [];

    /// <summary>By duration and size class: as it was fitted to the periods before this one.</summary>
    public ExtraVariance[][] Dispersions { get; set; } = [];

    public static ScanPeriod Of(CountTable table, int period, Forecast forecast, FilterState state, Calendar calendar)
    {
        // Whole periods are forecast, since later gaps in the record are not known yet.
        double[] days = [.. Enumerable.Range(period, LongestWindow).Select(each => (double)table.Dates![each].Days)];
        var ahead = state.PredictTotal(days, period, calendar);
        double[] totalsAhead = Array.ConvertAll(ahead.Shares, share => share * ahead.Expected);
        double length = table.LengthOf(period);
        totalsAhead[0] = length > 0 ? forecast.Regular.Expected * days[0] / length : totalsAhead[0];

        var counts = new double[table.Cells + table.Zones.Count];
        double[] shares = [.. forecast.Shares, .. forecast.Zones.Select(zone => zone.Share)];
        for (int unit = 0; unit < table.Cells; unit++)
        {
            counts[unit] = length > 0 ? table.CountsOf(unit)[period] : 0;
            shares[unit] = table.Observed[unit] ? shares[unit] : 0;
        }

        for (int zone = 0; zone < table.Zones.Count; zone++)
        {
            counts[table.Cells + zone] = length > 0 ? table.Zones[zone].Counts[period] : 0;
        }

        RemoveDatedBursts(counts, table, forecast, state);
        return new ScanPeriod
        {
            Index = period,
            Units = table.Cells,
            Counts = counts,
            Shares = shares,
            SquaredCvs = [.. forecast.SquaredCvs, .. forecast.Zones.Select(zone => (float)zone.SquaredCv)],
            TotalsAhead = totalsAhead,
            TotalVariance = forecast.Regular.Variance,
            Days = (int)days[0],
            CountedDays = length,
        };
    }

    /// <summary>The total that this period's forecast gave for itself or a later one, over the days that count.</summary>
    public double ForecastFor(ScanPeriod later) => TotalsAhead[later.Index - Index] * later.CountedDays / later.Days;

    public void LeaveOut(IEnumerable<int> places)
    {
        foreach (int place in places)
        {
            Counts[place] = 0;
            Shares[place] = 0;
        }
    }

    /// <summary>Counts some places' events again.</summary>
    public void Restore(CountTable table, IEnumerable<int> places)
    {
        foreach (int place in places)
        {
            Counts[place] = CountedDays > 0 ? table.SumOfPlace(place, Index, 1) : 0;
        }
    }

    /// <summary>Brings the sums up to date with the counts and shares.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sum(ScanWindows windows, Vector4[] scratch)
    {
        Total = 0;
        TotalShare = 0;
        for (int place = 0; place < Counts.Length; place++)
        {
            float share = (float)Shares[place];
            scratch[place] = new Vector4((float)Counts[place], share, share * share * SquaredCvs[place], 0);
            Total += place < Units ? Counts[place] : 0;
            TotalShare += place < Units ? Shares[place] : 0;
        }

        Sums = Sums.Length == windows.Count ? Sums : new Vector4[windows.Count];
        windows.Sum(scratch, Sums);
    }

    /// <summary>
    /// Takes out a burst that a cell has had every time on this date, such as a yearly festival's, as far as it is no larger
    /// than usual. A burst that only goes on from the last periods stays, or it would be its own excuse.
    /// </summary>
    private static void RemoveDatedBursts(double[] counts, CountTable table, Forecast forecast, FilterState state)
    {
        const double UsualQuantile = 0.99;
        const int RecentPeriods = 2 * LongestWindow;
        var recent = Enumerable.Range(0, forecast.Origin).TakeLast(RecentPeriods);
        foreach (var (cell, burst) in forecast.Recurrences.Where(recurrence => recurrence.Value.Mean >= 1))
        {
            if (!recent.Any(period => state.Bursts.TakenFrom(period).ContainsKey(cell)))
            {
                double regular = Math.Ceiling(forecast.Regular.Expected * forecast.Shares[cell]);
                double removed = Math.Clamp(counts[cell] - regular, 0, burst.Quantile(UsualQuantile));
                var zones = Enumerable.Range(0, table.Zones.Count).Where(zone => table.Zones[zone].Cells.Contains(cell));
                foreach (int place in zones.Select(zone => table.Cells + zone).Append(cell))
                {
                    counts[place] = Math.Max(0, counts[place] - removed);
                }
            }
        }
    }
}

/// <summary>Reads a table by place: its cells, and after those its zones.</summary>
internal static class TablePlaces
{
    public static long SumOfPlace(this CountTable table, int place, int first, int length) =>
        place < table.Cells ? table.SumOf(place, first, length) : table.Zones[place - table.Cells].SumOf(first, length);
}

/// <summary>A window's variance beyond Poisson's: Linear × mean + Quadratic × mean².</summary>
internal readonly record struct ExtraVariance(double Linear, double Quadratic);
