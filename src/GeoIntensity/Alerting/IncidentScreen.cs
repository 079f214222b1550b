using System.Runtime.InteropServices;
using GeoIntensity.Messages;
using GeoIntensity.Placement;

namespace GeoIntensity.Alerting;

/// <summary>
/// Turns one group's rows into incidents, period by period: rows with one point and day are one event, and a point with a
/// sudden heap of rows over several days is a default address, which counts only as much as it usually does.
/// </summary>
internal sealed class IncidentScreen
{
    /// <summary>Points stand for districts where the typical row's point has rows on more than this share of the days.</summary>
    private const double MostBusyDays = 0.1;

    /// <summary>Among fewer distinct points, a heap at one may be a real rise in the district that it stands for.</summary>
    private const int FewestPoints = 200;

    /// <summary>A default address has so many rows in a week, or in a longer period, on so many days.</summary>
    private const int FewestRowsInWeek = 10, FewestRows = 20, FewestDays = 3;

    /// <summary>It has this many times the rows that the point usually has in a period.</summary>
    private const double LeastRatio = 5;

    private readonly Dictionary<ulong, PointHistory> histories = [];
    private readonly IReadOnlyList<DateSpan> periods;
    private readonly int firstNamed;
    private readonly Dictionary<ulong, Diagnostic> addresses = [];
    private (DatedPoint Point, int Rows) largestIncident;
    private long repeatedRows;

    /// <param name="periods">Their dates.</param>
    /// <param name="named">How many of the last periods the findings are about.</param>
    public IncidentScreen(IReadOnlyList<DateSpan> periods, int named)
    {
        this.periods = periods;
        firstNamed = periods.Count - named;
    }

    /// <summary>Whether rows that share a point and a day are one event.</summary>
    public required bool JoinsRows { get; init; }

    public required bool FindsAddresses { get; init; }

    public IEnumerable<Diagnostic> Findings
    {
        get
        {
            var (point, rows) = largestIncident;
            return repeatedRows == 0
                ? addresses.Values
                : addresses.Values.Append(AlertMessages.Incidents(repeatedRows, rows, point.Day, point.X, point.Y));
        }
    }

    /// <summary>Changes the rows in place.</summary>
    public void Screen(List<DatedPoint>[] byPeriod)
    {
        Array.ForEach(byPeriod, SortByPoint);
        var (points, busyShare) = Survey(byPeriod);
        bool joins = JoinsRows && busyShare <= MostBusyDays;
        bool findsAddresses = FindsAddresses && points >= FewestPoints && busyShare <= MostBusyDays;
        for (int period = 0; period < byPeriod.Length; period++)
        {
            var rows = CollectionsMarshal.AsSpan(byPeriod[period]);
            var kept = new List<DatedPoint>(rows.Length);
            while (rows.Length > 0)
            {
                var atPoint = rows[..RunOf(rows, byDay: false)];
                rows = rows[atPoint.Length..];
                if (findsAddresses && UsualRowsOfAddress(atPoint, period) is { } usual)
                {
                    Keep(atPoint[..usual], joins, named: false, kept);
                }
                else
                {
                    Keep(atPoint, joins, named: period >= firstNamed, kept);
                }
            }

            byPeriod[period] = kept;
        }
    }

    private static void SortByPoint(List<DatedPoint> rows) => rows.Sort((first, second) =>
        first.X != second.X ? first.X.CompareTo(second.X)
        : first.Y != second.Y ? first.Y.CompareTo(second.Y)
        : first.Day.CompareTo(second.Day));

    /// <summary>How many of the rows share the first one's point, or its point and day.</summary>
    private static int RunOf(ReadOnlySpan<DatedPoint> rows, bool byDay)
    {
        int length = 1;
        while (length < rows.Length && rows[length].X == rows[0].X && rows[length].Y == rows[0].Y
            && (!byDay || rows[length].Day == rows[0].Day))
        {
            length++;
        }

        return length;
    }

    private static int DaysOf(ReadOnlySpan<DatedPoint> atPoint)
    {
        int days = 0;
        for (; atPoint.Length > 0; days++)
        {
            atPoint = atPoint[RunOf(atPoint, byDay: true)..];
        }

        return days;
    }

    /// <summary>The distinct points, and the share of the other days on which the median incident's point has rows.</summary>
    private (int Points, double BusyShare) Survey(List<DatedPoint>[] byPeriod)
    {
        var days = new Dictionary<ulong, int>();
        foreach (var period in byPeriod)
        {
            for (var rows = CollectionsMarshal.AsSpan(period); rows.Length > 0; rows = rows[RunOf(rows, byDay: true)..])
            {
                CollectionsMarshal.GetValueRefOrAddDefault(days, LocationSample.Hash(rows[0].X, rows[0].Y), out _)++;
            }
        }

        int[] sorted = [.. days.Values];
        Array.Sort(sorted);
        long half = sorted.Sum(count => (long)count) / 2;
        long sum = 0;
        int median = Array.Find(sorted, count => (sum += count) > half);
        return (days.Count, (median - 1.0) / periods.Sum(period => period.Days));
    }

    /// <summary>The rows to keep where the point is a default address in this period; else null.</summary>
    private int? UsualRowsOfAddress(ReadOnlySpan<DatedPoint> atPoint, int period)
    {
        var point = atPoint[0];
        ulong key = LocationSample.Hash(point.X, point.Y);
        ref var history = ref CollectionsMarshal.GetValueRefOrAddDefault(histories, key, out _);
        double usual = history.Rows / Math.Max(1.0, period);
        int fewest = periods[period].Days <= 7 ? FewestRowsInWeek : FewestRows;
        if (atPoint.Length < Math.Max(fewest, LeastRatio * usual) || DaysOf(atPoint) < FewestDays)
        {
            history.Rows += atPoint.Length;
            return null;
        }

        int kept = Math.Max(1, (int)Math.Round(usual));
        history.Rows += kept;
        history.FirstHeap ??= period;
        if (period >= firstNamed)
        {
            bool isNew = history.FirstHeap >= periods.Count - 1;
            addresses[key] = AlertMessages.DefaultAddress(atPoint.Length, periods[period], point.X, point.Y, isNew);
        }

        return kept;
    }

    private void Keep(ReadOnlySpan<DatedPoint> atPoint, bool joins, bool named, List<DatedPoint> kept)
    {
        while (atPoint.Length > 0)
        {
            int rows = joins ? RunOf(atPoint, byDay: true) : 1;
            kept.Add(atPoint[0]);
            if (named && rows > 1)
            {
                repeatedRows += rows - 1;
                largestIncident = rows > largestIncident.Rows ? (atPoint[0], rows) : largestIncident;
            }

            atPoint = atPoint[rows..];
        }
    }

    private struct PointHistory
    {
        public int Rows;
        public int? FirstHeap;
    }
}
