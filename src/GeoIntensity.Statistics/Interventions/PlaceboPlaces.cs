namespace GeoIntensity.Statistics.Interventions;

/// <summary>Compact groups of untreated cells, to stand in for a treated place.</summary>
internal sealed class PlaceboPlaces
{
    private const int MostPlaces = 80;

    /// <summary>
    /// A placebo holds at most this share of the untreated events, so that there is a map to compare it with.
    /// </summary>
    private const double LargestShare = 1.0 / 3;

    private readonly CountTable table;
    private readonly double[] rest;
    private readonly bool[] untreated;
    private readonly double[] eventsBefore;
    private readonly int[] centers;

    /// <param name="table">The counts.</param>
    /// <param name="intervention">Its places take no part.</param>
    /// <param name="rest">The events outside those places, by period.</param>
    /// <param name="seed">Seeds the choice of centres.</param>
    public PlaceboPlaces(CountTable table, Intervention intervention, double[] rest, int seed)
    {
        this.table = table;
        this.rest = rest;
        untreated = [.. table.Observed];
        foreach (int cell in intervention.Treated.Cells.Concat(intervention.Ring?.Cells ?? []))
        {
            untreated[cell] = false;
        }

        double EventsOf(int cell) => untreated[cell] ? table.SumOf(cell, 0, intervention.FirstAfter) : 0;
        eventsBefore = [.. Enumerable.Range(0, table.Cells).Select(EventsOf)];

        // A draw without replacement, by the root of the events: schemes go to busy places, but not only to them.
        var random = new Random(seed);
        centers = [.. Enumerable.Range(0, table.Cells)
            .Where(cell => eventsBefore[cell] > 0)
            .Select(cell => (Cell: cell, Key: -Math.Log(1 - random.NextDouble()) / Math.Sqrt(eventsBefore[cell])))
            .OrderBy(draw => draw.Key)
            .Take(MostPlaces)
            .Select(draw => draw.Cell)];
    }

    /// <summary>Places that had about so many events before, and how many such fit in the map side by side.</summary>
    public (PlaceSeries[] Places, double Independent) Like(double events, CancellationToken cancellation)
    {
        double all = eventsBefore.Sum();
        double wanted = Math.Min(events, LargestShare * all);
        var places = new List<PlaceSeries>();
        double held = 0;
        foreach (int center in centers)
        {
            cancellation.ThrowIfCancellationRequested();
            var own = new double[table.Periods];
            foreach (int cell in Grow(center, wanted))
            {
                held += eventsBefore[cell];
                var counts = table.CountsOf(cell);
                for (int period = 0; period < own.Length; period++)
                {
                    own[period] += counts[period];
                }
            }

            places.Add(new PlaceSeries(own, [.. rest.Zip(own, (whole, part) => Math.Max(0, whole - part))]));
        }

        return ([.. places], places.Count == 0 ? 0 : Math.Min(places.Count, all * places.Count / held));
    }

    /// <summary>The untreated cells nearest to a centre, as many as come closest to the events wanted.</summary>
    private IEnumerable<int> Grow(int center, double wanted)
    {
        var near = new List<int> { center };
        for (double radius = table.Widths[center]; near.Sum(cell => eventsBefore[cell]) < wanted; radius *= 2)
        {
            table.OnPlane.Within(center, radius, near);
        }

        double events = 0;
        var inOrder = near.Where(cell => untreated[cell]).OrderBy(cell => (table.Centers.Distance(center, cell), cell));
        foreach (int cell in inOrder)
        {
            if (events > 0 && events + (eventsBefore[cell] / 2) > wanted)
            {
                yield break;
            }

            events += eventsBefore[cell];
            yield return cell;
        }
    }
}
