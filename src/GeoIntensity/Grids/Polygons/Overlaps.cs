using GeoIntensity.Grids.Planar;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Overlay;

namespace GeoIntensity.Grids.Polygons;

/// <summary>Refuses large overlaps among the user's polygons, and gives small ones to the first polygon.</summary>
internal static class Overlaps
{
    private const double LargestShare = 0.01 * (1 + 1e-9);

    // Rounded coordinates can make a speck of a cell overlap its neighbour by any share. This is of the mean cell's area.
    private const double Negligible = 1e-6;

    /// <summary>The clipped polygons without the parts that an earlier one has. Shares are of the whole polygons.</summary>
    public static Geometry[] Resolve(string layer, string[] ids, Geometry[] whole, Geometry[] clipped, List<string> notes, int threads, CancellationToken cancellation)
    {
        int[] present = [.. Enumerable.Range(0, ids.Length).Where(i => !clipped[i].IsEmpty)];
        if (present.Length < 2)
        {
            return clipped;
        }

        var tree = new BoxTree(Array.ConvertAll(present, i => Box.Of(clipped[i])), cancellation);
        double negligible = Negligible * present.Average(i => clipped[i].Area);
        var (resolved, overlaps) = ((Geometry[])clipped.Clone(), new List<(string Example, double Share)>());
        foreach (var (first, second, shared) in Workers.Map(present.Length, threads, k => WithEarlier(present[k]), cancellation).SelectMany(found => found))
        {
            cancellation.ThrowIfCancellationRequested();
            int smaller = whole[first].Area < whole[second].Area ? first : second;
            double share = shared / whole[smaller].Area;
            if (shared > negligible)
            {
                overlaps.Add(($"'{ids[first]}' and '{ids[second]}' ({Wording.Percent(share)} of '{ids[smaller]}')", share));
            }

            if (share <= LargestShare || shared <= negligible)
            {
                resolved[second] = Dissolver.Overlay(resolved[second], clipped[first], SpatialFunction.Difference);
            }
        }

        string[] large = [.. overlaps.Where(overlap => overlap.Share > LargestShare).OrderByDescending(overlap => overlap.Share).Select(overlap => overlap.Example)];
        if (large.Length > 0)
        {
            throw new GeoIntensityException(
                FailureKind.Input,
                $"{layer} has {Wording.Count(large.Length, "overlap")} above 1% of a polygon: {Wording.Examples(large)}. Each event must belong to one cell, so remove the overlaps or keep one level of polygons.");
        }

        if (overlaps.Count > 0)
        {
            notes.Add($"{layer} has {Wording.Count(overlaps.Count, "small overlap")}. The area and events of each go to the first of its polygons.");
        }

        return resolved;

        List<(int First, int Second, double Shared)> WithEarlier(int second)
        {
            var found = new List<(int, int, double)>();
            foreach (int near in tree.Meeting(Box.Of(clipped[second])))
            {
                if (present[near] is var first && first < second && !AreParted(clipped[first], clipped[second])
                    && Dissolver.Overlay(clipped[first], clipped[second], SpatialFunction.Intersection) is var shared && shared.Area > PolygonIndex.Tolerance * shared.Length)
                {
                    found.Add((first, second, shared.Area));
                }
            }

            return found;
        }
    }

    // Whether the line of one of the first polygon's edges has the two on opposite sides. It spares regular grids every overlay.
    private static bool AreParted(Geometry first, Geometry second)
    {
        const int MostVertices = 32;
        if (first.NumPoints > MostVertices || second.NumPoints > MostVertices)
        {
            return false;
        }

        var (ours, theirs) = (first.Coordinates, second.Coordinates);
        for (int i = 1; i < ours.Length; i++)
        {
            var (here, there) = (Reach(ours[i - 1], ours[i], ours), Reach(ours[i - 1], ours[i], theirs));
            if (here.Most - there.Least <= PolygonIndex.Tolerance || there.Most - here.Least <= PolygonIndex.Tolerance)
            {
                return true;
            }
        }

        return false;
    }

    // The range of signed distances from a line; NaN where its two points coincide.
    private static (double Least, double Most) Reach(Coordinate from, Coordinate to, Coordinate[] points)
    {
        var (least, most, length) = (double.PositiveInfinity, double.NegativeInfinity, from.Distance(to));
        foreach (var point in points)
        {
            double distance = (((to.X - from.X) * (point.Y - from.Y)) - ((to.Y - from.Y) * (point.X - from.X))) / length;
            (least, most) = (Math.Min(least, distance), Math.Max(most, distance));
        }

        return (least, most);
    }
}
