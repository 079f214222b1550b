using GeoIntensity.Grids.Planar;
using GeoIntensity.Messages;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Grids.Polygons;

/// <summary>Polygons of an exposure layer that would count the same people twice.</summary>
/// <param name="IsCopy">By feature: whether it only repeats an earlier one, and is to be left out.</param>
/// <param name="AreNested">Whether some of the rest lie in one another, as tracts do in their county's total.</param>
/// <param name="Diagnostics">Both, in words.</param>
internal sealed record ExposureRepeats(bool[] IsCopy, bool AreNested, Diagnostic[] Diagnostics)
{
    public static ExposureRepeats Find(
        string layer, Geometry[] polygons, double[] values, int threads, CancellationToken cancellation)
    {
        int[] solid = [.. Enumerable.Range(0, polygons.Length).Where(feature => !polygons[feature].IsEmpty)];
        var copies = Copies(solid, polygons, values);
        var isCopy = new bool[polygons.Length];
        copies.ForEach(pair => isCopy[pair.Feature] = true);
        int[] counted = Array.FindAll(solid, feature => !isCopy[feature] && values[feature] > 0);
        var nested = Nested(counted, polygons, threads, cancellation);

        var findings = new List<Diagnostic>();
        if (copies is [var (copy, original), ..])
        {
            double twice = copies.Sum(pair => values[pair.Feature]);
            findings.Add(ExposureMessages.CopiesDropped(layer, copies.Count, copy + 1, original + 1, twice));
        }

        if (nested is [var (inner, outer), ..])
        {
            findings.Add(ExposureMessages.PolygonsNested(layer, nested.Count, inner + 1, outer + 1));
        }

        return new ExposureRepeats(isCopy, nested.Count > 0, [.. findings]);
    }

    /// <summary>
    /// Features with an earlier one's polygon and value. Where one polygon comes with different values, its rows are parts
    /// of a whole, such as age bands, and two of those can be equal by chance.
    /// </summary>
    private static List<(int Feature, int Original)> Copies(int[] solid, Geometry[] polygons, double[] values)
    {
        var alike = solid.GroupBy(feature => Box.Of(polygons[feature])).Where(group => group.Skip(1).Any());
        var copies = new List<(int Feature, int Original)>();
        foreach (var group in alike)
        {
            foreach (var same in group.GroupBy(feature => polygons[feature].Normalized().ToText()))
            {
                int first = same.First();
                if (values[first] > 0 && same.All(feature => values[feature] == values[first]))
                {
                    copies.AddRange(same.Skip(1).Select(feature => (feature, first)));
                }
            }
        }

        copies.Sort();
        return copies;
    }

    /// <summary>Features whose middle lies in another that is no smaller. It takes no overlay, however many they are.</summary>
    private static List<(int Feature, int Other)> Nested(
        int[] features, Geometry[] polygons, int threads, CancellationToken cancellation)
    {
        var tree = new BoxTree(Array.ConvertAll(features, feature => Box.Of(polygons[feature])), cancellation);
        var indexes = new PolygonIndex?[features.Length];
        double[] areas = Array.ConvertAll(features, feature => polygons[feature].Area);
        int HolderOf(int inner)
        {
            var middle = polygons[features[inner]].InteriorPoint;
            foreach (int outer in tree.Meeting(Box.Around(middle.X, middle.Y, 0)))
            {
                if ((areas[outer], -outer).CompareTo((areas[inner], -inner)) > 0)
                {
                    var index = indexes[outer] ??= new PolygonIndex(polygons[features[outer]]);
                    if (index.SideOf(middle.X, middle.Y, tolerance: 0) == Side.Inside)
                    {
                        return features[outer];
                    }
                }
            }

            return -1;
        }

        int[] holders = Workers.Map(features.Length, threads, HolderOf, cancellation);
        return [.. features.Zip(holders).Where(pair => pair.Second >= 0)];
    }
}
