using GeoIntensity.Statistics.Neighbors;

namespace GeoIntensity.Statistics.Alerting;

/// <summary>
/// Finds a part of the map that never had an event and now has many, as when a district begins to report. It is left out
/// of the search until it has a past of its own.
/// </summary>
internal sealed class ReportingStarts(CountTable table, CancellationToken cancellation)
{
    /// <summary>A unit is new if its first event came within so many periods, after a silence at least as long.</summary>
    private const int NewPeriods = 6;

    /// <summary>A district is left out for so many periods, and its own past is a floor for its forecast for so many.</summary>
    private const int LeftOutPeriods = 8, FloorPeriods = 52;

    /// <summary>The share of a window's events that lie in new units.</summary>
    private const double LeastNewShare = 0.6;

    /// <summary>
    /// At the map's mean rate the place would have had so many events before, and it had at most this share of them.
    /// </summary>
    private const double LeastMissed = 30, MostSeen = 0.05;

    /// <summary>The district has this many times its forecast, and so many events unless they are widely spread.</summary>
    private const double LeastRatio = 6, FewestEvents = 8;

    /// <summary>Events are widely spread where so many lie outside any window of such a radius, in spacings.</summary>
    private static readonly (double Radius, int Outside)[] Spreads = [(1.5, 3), (2.3, 2)];

    private readonly List<(SuspectRise Rise, int[] Zones)> districts = [];
    private UnitLinks? adjoining;

    /// <summary>Those that are left out of a period's search.</summary>
    public IEnumerable<SuspectRise> LeftOutOf(int period) =>
        districts.Select(district => district.Rise).Where(rise => period < rise.Period + LeftOutPeriods);

    /// <summary>Leaves the newest districts out of the last period, and lifts the others' shares to their own past.</summary>
    /// <param name="latest">The periods that a window can hold, oldest first.</param>
    /// <returns>Whether a district came back into the search, which changes the earlier periods too.</returns>
    public bool Adjust(List<ScanPeriod> latest)
    {
        bool cameBack = false;
        foreach (var (rise, zones) in districts)
        {
            int age = latest[^1].Index - rise.Period;
            if (age == LeftOutPeriods)
            {
                cameBack = true;
                latest.ForEach(period => period.Restore(table, rise.Cells.Concat(zones)));
                latest.ForEach(period => Lift(period, rise, zones));
            }
            else if (age is > LeftOutPeriods and < FloorPeriods)
            {
                Lift(latest[^1], rise, zones);
            }
        }

        foreach (var (rise, zones) in districts.Where(district => latest[^1].Index < district.Rise.Period + LeftOutPeriods))
        {
            latest.ForEach(period => period.LeaveOut(rise.Cells.Concat(zones)));
        }

        return cameBack;
    }

    /// <summary>Whether a local window lies in a district that has just begun. If so, that is left out of the periods.</summary>
    public bool LeaveOut(ScanSpan span, int[] units, IEnumerable<ScanPeriod> periods)
    {
        int earlier = span.Periods[^1].Index + 1 - NewPeriods;
        if (earlier < NewPeriods)
        {
            return false;
        }

        bool IsNew(int unit) => table.Observed[unit] && !table.CountsOf(unit)[..earlier].ContainsAnyExcept(0);
        int[] seeds = Array.FindAll(units, unit => span.CountIn([unit]) > 0 && IsNew(unit));
        if (span.CountIn(seeds) < LeastNewShare * span.CountIn(units))
        {
            return false;
        }

        int[] district = Around(seeds, IsNew);
        double events = span.CountIn(district);
        double expected = span.ForecastIn(district);
        bool hasBegun = events >= LeastRatio * expected
            && (events >= FewestEvents || AreWidelySpread(span, district, events))
            && WasSilent(district.Length >= units.Length ? district : [.. district.Union(units)], earlier);
        if (!hasBegun)
        {
            return false;
        }

        var rise = new SuspectRise
        {
            Period = span.Origin.Index,
            FoundIn = span.Periods[^1].Index,
            Cells = WithBorder(district),
            Events = (long)events,
            Expected = expected,
        };
        int[] zones = [.. ZonesWith(Array.FindAll(district, unit => span.CountIn([unit]) > 0))];
        districts.Add((rise, zones));
        foreach (var period in periods)
        {
            period.LeaveOut(district.Concat(zones));
        }

        return true;
    }

    /// <summary>A district's border cuts through cells, whose shares rise too. One of a unit or two is the user's own.</summary>
    private int[] WithBorder(int[] district) => district.Length <= 2
        ? district
        : [.. district.SelectMany(unit => adjoining![unit].ToArray()).Where(unit => table.Observed[unit]).Distinct().Order()];

    private IEnumerable<int> ZonesWith(int[] units) => Enumerable.Range(0, table.Zones.Count)
        .Where(zone => table.Zones[zone].Cells.Intersect(units).Any())
        .Select(zone => table.Cells + zone);

    /// <summary>The new units that the seeds reach through those with only new neighbours.</summary>
    private int[] Around(int[] seeds, Func<int, bool> isNew)
    {
        adjoining ??= table.Neighbors.Adjoining(threads: 1, cancellation);
        var found = new HashSet<int>(seeds);
        var waiting = new Queue<int>(seeds);
        while (waiting.TryDequeue(out int unit))
        {
            int[] neighbors = [.. adjoining[unit].ToArray().Where(other => table.Observed[other])];
            if (seeds.Contains(unit) || neighbors.All(isNew))
            {
                foreach (int next in neighbors.Where(isNew).Where(found.Add))
                {
                    waiting.Enqueue(next);
                }
            }
        }

        return [.. found.Order()];
    }

    private bool AreWidelySpread(ScanSpan span, int[] district, double events)
    {
        var inDistrict = district.ToHashSet();
        var near = new List<int>();
        double EventsNear(int unit, double radius)
        {
            table.Neighbors.Window(unit, radius, near);
            return span.CountIn(near.FindAll(inDistrict.Contains));
        }

        return events >= AlertScores.FewestEvents + 2
            && Array.Exists(Spreads, spread => district.Max(unit => EventsNear(unit, spread.Radius)) <= events - spread.Outside);
    }

    private bool WasSilent(int[] units, int periods)
    {
        int[] all = table.ObservedCells();
        double rate = all.Sum(unit => (double)table.SumOf(unit, 0, periods)) / all.Sum(unit => table.Exposure[unit]);
        double missed = rate * units.Sum(unit => table.Exposure[unit]);
        return missed >= LeastMissed && units.Sum(unit => table.SumOf(unit, 0, periods)) <= MostSeen * missed;
    }

    private void Lift(ScanPeriod period, SuspectRise rise, int[] zones)
    {
        int age = period.Index - rise.Period;
        double total = Math.Max(1, table.ObservedCells().Sum(unit => (double)table.SumOf(unit, rise.Period, age)));
        double mean = rise.Cells.Average(unit => (double)table.SumOf(unit, rise.Period, age));
        foreach (int unit in rise.Cells)
        {
            // A short past may be low by chance, so no unit falls below the district's mean.
            double own = table.SumOf(unit, rise.Period, age);
            period.Shares[unit] = Math.Max(period.Shares[unit], Math.Max(own, mean) / total);
        }

        foreach (int zone in zones)
        {
            period.Shares[zone] = Math.Max(period.Shares[zone], table.Zones[zone - table.Cells].SumOf(rise.Period, age) / total);
        }
    }
}
