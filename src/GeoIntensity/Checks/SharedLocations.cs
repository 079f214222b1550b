using GeoIntensity.Messages;
using GeoIntensity.Placement;

namespace GeoIntensity.Checks;

/// <summary>
/// Finds default locations: a few points, such as police stations or a town's centre, that a geocoder gave to rows it
/// could not place. Counts that are all placed at the centres of districts are no such thing.
/// </summary>
internal sealed class SharedLocations : IRecordCheck
{
    /// <summary>Fewer rows than this can be one real incident.</summary>
    private const int FewestRows = 20;

    /// <summary>More locations than this are the usual places of the events, and no exceptions.</summary>
    private const int MostLocations = 24;

    /// <summary>A location with less than this share of the rows makes no hot spot.</summary>
    private const double LeastShare = 0.005;

    /// <summary>Real addresses thin out smoothly: none has three times the rows of the next.</summary>
    private const double Drop = 3;

    /// <summary>Nor has one a hundredth of the rows and eight times the 25th's, as a power law of 0.65 would.</summary>
    private const double LargeShare = 0.01, AboveOrdinary = 8;

    /// <summary>Among exact locations, a twentieth of the rows at one is always worth a look.</summary>
    private const double HugeShare = 0.05;

    /// <summary>With so many rows at the median location, or on average, the locations stand for districts.</summary>
    private const double MedianAtCenters = 3, MeanAtCenters = 5;

    /// <summary>Among districts, even a capital does not have ten times the rows of the next.</summary>
    private const double DropAmongCenters = 10;

    /// <summary>Two versions of a geocoder put one address this far apart.</summary>
    private const double SamePlaceMeters = 10;

    public IEnumerable<Finding> Examine(RecordFacts record)
    {
        var pass = record.Counts!.Pass;
        var places = Merged(pass.BusiestLocations(), pass.Sources[0].Source.Crs);
        Spot[] ranked = [.. places.Select(points => points[0] with { Rows = points.Sum(spot => spot.Rows) })];
        double rows = ranked.Sum(spot => spot.Rows);
        int candidates = ranked.Take(MostLocations).Count(spot => spot.Rows >= Math.Max(FewestRows, LeastShare * rows));
        if (candidates == 0 || record.HasCounts)
        {
            yield break;
        }

        long RowsAt(int rank) => rank < ranked.Length ? ranked[rank].Rows : 0;
        bool atCenters = AreCenters(pass.Sample, ranked[candidates - 1].Rows);
        bool StandsOut(int rank)
        {
            long here = ranked[rank].Rows;
            if (atCenters)
            {
                // The drop must leave most places below it.
                return ranked.Length == 1 || (here >= DropAmongCenters * RowsAt(rank + 1) && 2 * rank < ranked.Length - 1);
            }

            bool isLarge = here >= LargeShare * rows && here >= AboveOrdinary * RowsAt(MostLocations);
            return here >= Drop * RowsAt(rank + 1) || isLarge || here >= HugeShare * rows;
        }

        int suspects = Enumerable.Range(1, candidates).LastOrDefault(count => StandsOut(count - 1));
        if (suspects > 0)
        {
            double share = Math.Round(ranked[..suspects].Sum(spot => spot.Rows) / rows, 2);
            var points = places[..suspects].Select(spots => spots.Select(spot => (spot.X, spot.Y)).ToArray());
            yield return new Finding(LocationMessages.Shared(share, [.. points]));
        }
    }

    /// <summary>Joins busy points that lie within metres of each other, and gives the busiest place first.</summary>
    private static List<Spot>[] Merged(Spot[] ranked, CoordinateSystem crs)
    {
        const double MetersInDegree = 111_320;
        double reach = SamePlaceMeters / (crs.IsGeographic ? MetersInDegree : crs.MetersPerUnit);
        bool AreNear(Spot a, Spot b) =>
            double.Hypot((a.X - b.X) * (crs.IsGeographic ? double.CosPi(a.Y / 180) : 1), a.Y - b.Y) <= reach;

        var places = new List<List<Spot>>();
        foreach (var (rank, spot) in ranked.Index())
        {
            // A mixture of locations in which none has the majority lies at 0, 0.
            bool isBusy = rank < MostLocations && 2 * spot.Rows >= FewestRows && spot is not { X: 0, Y: 0 };
            if (isBusy && places.Find(points => AreNear(points[0], spot)) is { } place)
            {
                place.Add(spot);
            }
            else
            {
                places.Add([spot]);
            }
        }

        return [.. places.OrderByDescending(points => points.Sum(spot => spot.Rows))];
    }

    /// <summary>Whether even the locations that are not suspect are shared by many rows.</summary>
    private static bool AreCenters(LocationSample sample, long suspectRows)
    {
        if (!sample.IsComplete)
        {
            return false;
        }

        long[] rows = [.. sample.Spots().Select(spot => spot.Rows).Order()];
        long[] ordinary = Array.FindAll(rows, count => count < suspectRows);
        return rows[rows.Length / 2] >= MedianAtCenters || (ordinary.Length > 0 && ordinary.Average() >= MeanAtCenters);
    }
}
