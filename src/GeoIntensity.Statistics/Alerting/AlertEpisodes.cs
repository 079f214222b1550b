namespace GeoIntensity.Statistics.Alerting;

/// <summary>Tells new alerts from ongoing ones by the alerts of the periods before, and ends those that are over.</summary>
internal sealed class AlertEpisodes
{
    /// <summary>An ongoing alert ends when so many of the latest periods together are back near their forecast.</summary>
    private const int CalmPeriods = 2;

    private readonly List<(int Period, AlertWindow Alert)> earlier = [];

    /// <summary>The alert with its status; null where it only repeats an earlier one whose place has calmed down.</summary>
    /// <param name="alert">As if it were new.</param>
    /// <param name="span">Its periods.</param>
    /// <param name="places">Those that make it up.</param>
    /// <param name="isFilling">Whether the last period is still filling, and so is judged with the one before.</param>
    public AlertWindow? Follow(AlertWindow alert, ScanSpan span, int[] places, bool isFilling)
    {
        int period = span.Periods[^1].Index;
        var continued = earlier.FindAll(other => other.Period >= alert.First - 1 && AreInOnePlace(other.Alert, alert));
        if (continued.Count == 0)
        {
            return alert with { Began = alert.First };
        }

        var latest = span.Periods.TakeLast(isFilling ? CalmPeriods + 1 : CalmPeriods).ToList();
        double count = latest.Sum(each => places.Sum(place => each.Counts[place]));
        double expected = places.Sum(place => span.Origin.Shares[place]) * latest.Sum(span.Origin.ForecastFor);
        if (count <= expected + Math.Sqrt(expected))
        {
            return null;
        }

        bool staysNew = isFilling && continued.TrueForAll(other => other.Period == period - 1 && !other.Alert.IsOngoing);
        return alert with { IsOngoing = !staysNew, Began = Math.Min(alert.First, continued.Min(other => other.Alert.Began)) };
    }

    public void Add(int period, IEnumerable<AlertWindow> alerts)
    {
        earlier.RemoveAll(other => other.Period <= period - ScanPeriod.LongestWindow);
        earlier.AddRange(alerts.Select(alert => (period, alert)));
    }

    private static bool AreInOnePlace(AlertWindow first, AlertWindow second) =>
        first.Kind == AlertKind.Map ? second.Kind == AlertKind.Map : first.Cells.Intersect(second.Cells).Any();
}
