using GeoIntensity.CoordinateSystems;
using GeoIntensity.Events;
using GeoIntensity.Messages;
using GeoIntensity.Running;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Placement;

/// <summary>Gives an input that states no coordinate system another input's, or WGS 84, where its coordinates fit.</summary>
internal static class CrsChoice
{
    private const int SampleSize = 1000;

    public static ShapeLayer Settle(ShapeLayer layer, Func<CoordinateSystem?> other, RunLog log)
    {
        log.AddAbout(layer.Name, layer.Diagnostics);
        if (layer.Crs is not null)
        {
            return layer;
        }

        int step = (layer.Shapes.Count / SampleSize) + 1;
        var corners = layer.Shapes
            .Where((shape, index) => index % step == 0 && !shape.Geometry.IsEmpty)
            .Select(shape => shape.Geometry.EnvelopeInternal)
            .SelectMany(box => new Coordinate[] { new(box.MinX, box.MinY), new(box.MaxX, box.MaxY) });
        return layer with { Crs = Choose(layer.Name, [.. corners], other(), isEvents: false, log) };
    }

    /// <summary>Settles a layer that is laid over the study area, such as zones.</summary>
    public static ShapeLayer SettleOver(ShapeLayer layer, CoordinateSystem areaCrs, RunLog log)
    {
        var settled = Settle(layer, () => areaCrs, log);
        RequireSameWorld(settled.Name, settled.Crs!, PlacementMessages.TheStudyArea, areaCrs);
        return settled;
    }

    public static PlacedSource[] Settle(IReadOnlyList<IEventSource> sources, CoordinateSystem? areaCrs, RunLog log)
    {
        // Files that count as one most likely share a system, so a sibling's comes before the area's.
        var other = Stated(sources) ?? areaCrs;
        CoordinateSystem ChooseFor(IEventSource source)
        {
            if (source.Traits.NamesCells && other is not null)
            {
                return other;
            }

            var points = other is { IsLocal: true } ? [] : FirstLocations(source, log.Cancellation);
            return Choose(source.Name, points, other, isEvents: true, log);
        }

        PlacedSource[] placed = [.. sources.Select(source => new PlacedSource(source, source.Crs ?? ChooseFor(source)))];
        string leader = areaCrs is null ? placed[0].Name : PlacementMessages.TheStudyArea;
        foreach (var source in placed)
        {
            RequireSameWorld(source.Name, source.Crs, leader, areaCrs ?? placed[0].Crs);
        }

        return placed;
    }

    /// <summary>For a look at events without a map: coordinates that are no degrees are taken as plain metres.</summary>
    public static PlacedSource[] Guess(IReadOnlyList<IEventSource> sources, CancellationToken cancellation)
    {
        CoordinateSystem GuessFor(IEventSource source) => LookLikeDegrees(FirstLocations(source, cancellation))
            ? CoordinateSystem.Wgs84
            : CoordinateSystem.Parse("local:m");

        return [.. sources.Select(source => new PlacedSource(source, source.Crs ?? GuessFor(source)))];
    }

    public static CoordinateSystem? Stated(IReadOnlyList<IEventSource> sources) =>
        sources.Select(source => source.Crs).FirstOrDefault(crs => crs is not null);

    /// <summary>Refuses to lay plain planar data over data that has a place on Earth.</summary>
    public static void RequireSameWorld(string name, CoordinateSystem crs, string otherName, CoordinateSystem other)
    {
        if (crs.IsLocal != other.IsLocal)
        {
            throw PlacementMessages.DifferentWorlds(name, crs.Describe(), otherName, other.Describe());
        }
    }

    public static Coordinate[] FirstLocations(IEventSource source, CancellationToken cancellation)
    {
        var rules = new LocationRules(CoordinateSystem.Wgs84);
        bool IsLocated(EventRow row) =>
            row.Status == RowStatus.Valid && double.IsFinite(row.X + row.Y) && !rules.IsStandIn(row.X, row.Y);

        var rows = source.Traits.NamesCells ? [] : EventPass.Peek(source, SampleSize, IsLocated, cancellation);
        return [.. rows.Select(row => new Coordinate(row.X, row.Y))];
    }

    public static bool Most(Coordinate[] points, Func<Coordinate, bool> holds) => 2 * points.Count(holds) > points.Length;

    /// <summary>Degrees with their axes swapped count too, so that the swap is what gets reported.</summary>
    public static bool LookLikeDegrees(Coordinate[] points) => Most(points, point =>
        Math.Abs(double.MinMagnitude(point.X, point.Y)) <= 90 && Math.Abs(double.MaxMagnitude(point.X, point.Y)) <= 360);

    private static CoordinateSystem Choose(
        string name, Coordinate[] points, CoordinateSystem? other, bool isEvents, RunLog log)
    {
        if (other is not null && Fit(points, other))
        {
            log.Add(PlacementMessages.TakesOtherCrs(name, other.Describe(), isEvents));
            return other;
        }

        if (points.Length == 0 || LookLikeDegrees(points))
        {
            log.Add(PlacementMessages.TakenAsDegrees(name, isEvents));
            return CoordinateSystem.Wgs84;
        }

        string? tried = other is { IsGeographic: false } ? other.Describe() : null;
        bool fitSwapped = other is not null && Most(points, point => other.IsPlausible(point.Y, point.X));
        throw PlacementMessages.NoCrsFits(name, new Envelope(points).Describe(), tried, fitSwapped, isEvents);
    }

    private static bool Fit(Coordinate[] points, CoordinateSystem crs)
    {
        if (crs.IsLocal || points.Length == 0)
        {
            return true;
        }

        // No real data lies within a few hundred metres of a projection's origin, so small numbers mean degrees.
        bool degrees = LookLikeDegrees(points);
        return crs.IsGeographic ? degrees : !degrees && Most(points, point => crs.IsPlausible(point.X, point.Y));
    }
}
