using System.Runtime.CompilerServices;

namespace GeoIntensity.Statistics.Alerting;

/// <summary>A run of periods that ends with the latest, with the forecast that was made before its first.</summary>
internal sealed class ScanSpan(ScanPeriod[] periods)
{
    public ScanPeriod[] Periods => periods;

    public ScanPeriod Origin { get; } = periods[0];

    public int Duration => periods.Length;

    /// <summary>The events on the whole map.</summary>
    public double Total { get; } = periods.Sum(period => period.Total);

    /// <summary>What was forecast for them.</summary>
    public double ForecastTotal { get; } = periods[0].TotalShare * periods.Sum(periods[0].ForecastFor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CountIn(int window)
    {
        double count = 0;
        foreach (var period in periods)
        {
            count += period.Sums[window].X;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ShareOf(int window) => Origin.Sums[window].Y / Origin.TotalShare;

    /// <summary>The squared coefficient of variation of a window's share, with its units taken as independent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SquaredCvOf(int window)
    {
        var sums = Origin.Sums[window];
        return sums.Z / ((double)sums.Y * sums.Y);
    }

    /// <summary>The events in a window beyond what the rest of the map implies for it.</summary>
    public double ExcessIn(int window)
    {
        double count = CountIn(window);
        double share = ShareOf(window);
        return share < 1 ? Math.Max(0, count - (share * (Total - count) / (1 - share))) : 0;
    }

    /// <summary>The exact events of some places.</summary>
    public double CountIn(IReadOnlyList<int> places) => periods.Sum(period => places.Sum(place => period.Counts[place]));

    /// <summary>What was forecast for some places.</summary>
    public double ForecastIn(IReadOnlyList<int> places) =>
        places.Sum(place => Origin.Shares[place]) * periods.Sum(Origin.ForecastFor);
}
