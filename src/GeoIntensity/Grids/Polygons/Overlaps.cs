using GeoIntensity.Grids.Planar;
using GeoIntensity.Messages;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Overlay;

namespace GeoIntensity.Grids.Polygons;

/// <summary>Refuses large overlaps among the user's polygons, and gives small ones to the first polygon.</summary>
/// <param name="ids">The polygons' ids.</param>
/// <param name="whole">The polygons, which shares are of.</param>
/// <param name="clipped">Their parts in the study area.</param>
internal sealed class Overlaps(string[] ids, Geometry[] whole, Geometry[] clipped)
{
    private const double LargestShare = 0.01 * (1 + 1e-9);

    // Rounded coordinates can make a speck of a cell overlap its neighbour by any share. This is of the mean cell's area.
    private const double Negligible = 1e-6;

    /// <summary>The search for a parting line takes the square of this, where an overlay takes a few thousand steps.</summary>
    private const int MostVerticesToPart = 32;

    /// <summary>The clipped polygons without the parts that an earlier one has.</summary>
    public Geometry[] Resolve(string layer, List<Diagnostic> notes, int threads, CancellationToken cancellation)
    {
        int[] present = [.. Enumerable.Range(0, ids.Length).Where(i => !clipped[i].IsEmpty)];
        if (present.Length < 2)
        {
            return clipped;
        }

        var tree = new BoxTree(Array.ConvertAll(present, i => Box.Of(clipped[i])), cancellation);
        var found = Workers.Map(present.Length, threads, k => WithEarlier(present[k], present, tree), cancellation);
        OverlappingPair[] all = [.. found.SelectMany(overlaps => overlaps ?? [])];
        double negligible = Negligible * present.Average(i => clipped[i].Area);
        var real = Array.FindAll(all, overlap => overlap.Area > negligible);
        var large = Array.FindAll(real, overlap => ShareOf(overlap) > LargestShare);
        if (large.Length > 0)
        {
            throw GridMessages.LargeOverlaps(layer, [.. large.OrderByDescending(ShareOf).Select(Describe)]);
        }

        if (real.Length > 0)
        {
            notes.Add(GridMessages.SmallOverlaps(layer, real.Length));
        }

        Geometry[] resolved = [.. clipped];
        foreach (var (first, second, _) in all)
        {
            cancellation.ThrowIfCancellationRequested();
            resolved[second] = Dissolver.Overlay(resolved[second], clipped[first], SpatialFunction.Difference);
        }

        return resolved;
    }

    /// <summary>Whether the line of an edge of the first has the two on opposite sides. Regular grids then need no overlay.</summary>
    private static bool AreParted(Geometry first, Geometry second)
    {
        if (first.NumPoints > MostVerticesToPart || second.NumPoints > MostVerticesToPart)
        {
            return false;
        }

        var ours = PolygonParts.SmallRingOf(first) ?? first.Coordinates;
        var theirs = PolygonParts.SmallRingOf(second) ?? second.Coordinates;
        for (int i = 1; i < ours.Length; i++)
        {
            var here = Reach(ours[i - 1], ours[i], ours);
            var there = Reach(ours[i - 1], ours[i], theirs);
            if (here.Most - there.Least <= PolygonIndex.Tolerance || there.Most - here.Least <= PolygonIndex.Tolerance)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The range of signed distances from a line; NaN where its two points coincide.</summary>
    private static (double Least, double Most) Reach(Coordinate from, Coordinate to, Coordinate[] points)
    {
        double least = double.PositiveInfinity;
        double most = double.NegativeInfinity;
        foreach (var point in points)
        {
            double cross = ((to.X - from.X) * (point.Y - from.Y)) - ((to.Y - from.Y) * (point.X - from.X));
            least = double.MinNative(least, cross);
            most = double.MaxNative(most, cross);
        }

        double length = from.Distance(to);
        return (least / length, most / length);
    }

    /// <summary>Null for none.</summary>
    private List<OverlappingPair>? WithEarlier(int second, int[] present, BoxTree tree)
    {
        List<OverlappingPair>? found = null;
        foreach (int near in tree.Meeting(Box.Of(clipped[second])))
        {
            int first = present[near];
            if (first >= second || AreParted(clipped[first], clipped[second]))
            {
                continue;
            }

            var shared = Dissolver.Overlay(clipped[first], clipped[second], SpatialFunction.Intersection);
            if (shared.Area > PolygonIndex.Tolerance * shared.Length)
            {
                (found ??= []).Add(new OverlappingPair(first, second, shared.Area));
            }
        }

        return found;
    }

    private int SmallerOf(OverlappingPair overlap) =>
        whole[overlap.First].Area < whole[overlap.Second].Area ? overlap.First : overlap.Second;

    private double ShareOf(OverlappingPair overlap) => overlap.Area / whole[SmallerOf(overlap)].Area;

    private string Describe(OverlappingPair overlap) =>
        GridMessages.OverlapExample(ids[overlap.First], ids[overlap.Second], ShareOf(overlap), ids[SmallerOf(overlap)]);

    private readonly record struct OverlappingPair(int First, int Second, double Area);
}
