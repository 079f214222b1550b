using System.Globalization;
using GeoIntensity.Grids.Planar;
using GeoIntensity.Messages;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Grids.Polygons;

/// <summary>One of the user's cells, in its layer's own system.</summary>
internal readonly record struct NamedPolygon(string? Id, Geometry Shape, (double X, double Y)? Center)
{
    /// <summary>
    /// Gives every cell an id of its own. Features without any are numbered. Those that share one, as a district and its
    /// islands often do, become one cell in the place of the first.
    /// </summary>
    public static NamedPolygon[] Merge(
        string layer, NamedPolygon[] features, List<Diagnostic> notes, CancellationToken cancellation)
    {
        static string NumberOf(int feature) => (feature + 1).ToString(CultureInfo.InvariantCulture);
        if (Array.TrueForAll(features, feature => feature.Id is null))
        {
            return [.. features.Select((feature, i) => feature with { Id = NumberOf(i) })];
        }

        string[] nameless = [.. features.Index().Where(row => row.Item.Id is null or "").Select(row => NumberOf(row.Index))];
        if (nameless.Length > 0)
        {
            throw GridMessages.FeaturesWithoutId(layer, nameless);
        }

        var seen = new HashSet<string>(features.Length, StringComparer.Ordinal);
        if (Array.TrueForAll(features, feature => seen.Add(feature.Id!)))
        {
            return features;
        }

        var cells = features.GroupBy(feature => feature.Id!, StringComparer.Ordinal).ToList();
        string[] shared = [.. cells.Where(cell => cell.Count() > 1).Select(cell => cell.Key)];
        notes.Add(GridMessages.RowsMerged(layer, features.Length, cells.Count, shared));
        return [.. cells.Select(cell => Join([.. cell], cancellation))];
    }

    private static NamedPolygon Join(NamedPolygon[] parts, CancellationToken cancellation) => new(
        parts[0].Id,
        Dissolver.Union(Array.ConvertAll(parts, part => part.Shape), cancellation),
        Array.TrueForAll(parts, part => part.Center == parts[0].Center) ? parts[0].Center : null);
}

/// <summary>One of the user's cells on the plane, clipped to the study area.</summary>
internal readonly record struct PlacedPolygon(string Id, (double X, double Y) Center, Geometry Shape, double Area);
