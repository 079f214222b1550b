using GeoIntensity.Events;
using GeoIntensity.Running;
using NetTopologySuite.Geometries;
using static GeoIntensity.Messages.Phrases;

namespace GeoIntensity.Placement;

/// <summary>Gives an input that states no coordinate system another input's, or WGS 84, where its coordinates fit.</summary>
internal static class CrsChoice
{
    private const int SampleSize = 1000;

    public static ShapeLayer Settle(ShapeLayer layer, Func<CoordinateSystem?> other, string option, RunLog log)
    {
        log.AddAbout(layer.Name, layer.Diagnostics);
        if (layer.Crs is not null)
        {
            return layer;
        }

        int step = (layer.Shapes.Count / SampleSize) + 1;
        var corners = layer.Shapes.Where((shape, index) => index % step == 0 && !shape.Geometry.IsEmpty)
            .Select(shape => shape.Geometry.EnvelopeInternal)
            .SelectMany(box => new Coordinate[] { new(box.MinX, box.MinY), new(box.MaxX, box.MaxY) });
        return layer with { Crs = Choose(layer.Name, [.. corners], other(), option, log) };
    }

    public static PlacedSource[] Settle(IReadOnlyList<IEventSource> sources, CoordinateSystem? areaCrs, RunLog log)
    {
        // Files that count as one most likely share a system, so a sibling's comes before the area's.
        var other = Stated(sources) ?? areaCrs;
        return [.. sources.Select(source => new PlacedSource(
            source,
            source.Crs ?? Choose(source.Name, other is { IsLocal: true } ? [] : FirstLocations(source, log.Cancellation), other, "--input-crs", log)))];
    }

    public static CoordinateSystem? Stated(IReadOnlyList<IEventSource> sources) => sources.Select(source => source.Crs).FirstOrDefault(crs => crs is not null);

    /// <summary>Refuses to lay plain planar data over data that has a place on Earth.</summary>
    public static void RequireSameWorld(string name, CoordinateSystem crs, string otherName, CoordinateSystem other)
    {
        if (crs.IsLocal != other.IsLocal)
        {
            throw BadInput($"{name} is in {Describe(crs)} and {otherName} is in {Describe(other)}, but a local plane has no place on Earth. Give both a local system, or both a real one, with --input-crs and --area-crs.");
        }
    }

    public static Coordinate[] FirstLocations(IEventSource source, CancellationToken cancellation)
    {
        var rules = new LocationRules(CoordinateSystem.Wgs84);
        var rows = EventPass.Peek(source, SampleSize, row => row.Status == RowStatus.Valid && double.IsFinite(row.X + row.Y) && !rules.IsStandIn(row.X, row.Y), cancellation);
        return [.. rows.Select(row => new Coordinate(row.X, row.Y))];
    }

    public static bool Most(Coordinate[] points, Func<Coordinate, bool> holds) => 2 * points.Count(holds) > points.Length;

    /// <summary>Degrees with their axes swapped count too, so that the swap is what gets reported.</summary>
    public static bool LookLikeDegrees(Coordinate[] points) =>
        Most(points, point => Math.Min(Math.Abs(point.X), Math.Abs(point.Y)) <= 90 && Math.Max(Math.Abs(point.X), Math.Abs(point.Y)) <= 360);

    private static CoordinateSystem Choose(string name, Coordinate[] points, CoordinateSystem? other, string option, RunLog log)
    {
        // No real data lies within a few hundred metres of a projection's origin, so small numbers mean degrees.
        bool degrees = points.Length == 0 || LookLikeDegrees(points);
        bool fitsOther = other is not null && (other.IsLocal || points.Length == 0
            || (other.IsGeographic ? degrees : !degrees && Most(points, point => other.IsPlausible(point.X, point.Y))));
        if (fitsOther)
        {
            log.Note($"{name} states no coordinate system, so it takes that of the other input: {Describe(other!)}. {option} overrides this.");
            return other!;
        }

        if (degrees)
        {
            log.Note($"{name} states no coordinate system and its coordinates look like degrees, so it is read as WGS 84. {option} overrides this.");
            return CoordinateSystem.Wgs84;
        }

        string tried = other is { IsGeographic: false } ? $"fit neither degrees nor {Describe(other)}" : "are not degrees";
        string remedy = other is not null && Most(points, point => other.IsPlausible(point.Y, point.X))
            ? "They would fit with x and y swapped: check which column is which, or name the system with " + option
            : $"Name the system with {option}: EPSG:n, or local:m for plain planar data";
        throw BadInput($"{name} states no coordinate system, and its coordinates ({Extent(new Envelope(points))}) {tried}. {remedy}.");
    }
}
