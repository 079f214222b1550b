using GeoIntensity.Counting;
using GeoIntensity.Events;
using GeoIntensity.Grids;
using GeoIntensity.Running;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using static GeoIntensity.Messages.Phrases;
using static GeoIntensity.Wording;

namespace GeoIntensity.Placement;

/// <summary>Refuses events that miss the study area, with both extents and the likely cause.</summary>
internal static class Misplacement
{
    private const double Foot = 0.3048;
    private const string SwapRemedy = "Name the columns with --x (easting or longitude) and --y (northing or latitude).";

    /// <param name="sources">The events.</param>
    /// <param name="hits">Where each source's rows fell.</param>
    /// <param name="area">Null where it is yet to be drawn around the events.</param>
    /// <param name="log">Takes a warning for one file that misses while others do not.</param>
    public static void Check(IReadOnlyList<PlacedSource> sources, SourceHits[] hits, StudyArea? area, RunLog log)
    {
        for (int i = 0; i < sources.Count; i++)
        {
            var (source, hit) = (sources[i], hits[i]);

            // Near the diagonal a swap leaves some events inside by chance, so it is judged by what swapping back would gain.
            if (hit.InsideIfSwapped > hit.Inside && hit.InsideIfSwapped >= 0.9 * hit.Missed && (hit.Inside == 0 || hit.InsideIfSwapped >= 10))
            {
                throw BadInput($"The x and y of {source.Name} seem to be swapped: as they are, {hit.Missed:N0} of {Count(hit.Inside + hit.Missed, "event")} {(area is null ? "are off the globe" : "miss the study area")}, and exchanging x and y mends {hit.InsideIfSwapped:N0}. {Extents(source, hit, area)} {SwapRemedy}");
            }

            if (hit.Inside == 0 && hit.Missed > 0)
            {
                string? cause = Cause(source, area, log.Cancellation);
                string message = $"No event of {source.Name} lies {(area is null ? "on the globe" : "in the study area")}. {Extents(source, hit, area)} "
                    + (cause ?? "Either the files cover different places, or one's coordinate system is wrong: check --input-crs and --area-crs.");
                if (cause is not null || Array.TrueForAll(hits, other => other.Inside == 0))
                {
                    throw new GeoIntensityException(FailureKind.Input, message);
                }

                log.Warn(message);
            }
        }
    }

    private static string Extents(PlacedSource source, SourceHits hit, StudyArea? area)
    {
        string events = $"The events span {Extent(hit.Extent)} in {Describe(source.Crs)}";
        if (area is null)
        {
            return events + ".";
        }

        var (crs, shape) = AreaIn(source.Crs, area) is { } moved ? (source.Crs, moved) : (area.Crs, AreaIn(area.Crs, area));
        return $"{events}; the study area spans {Extent((shape ?? area.Shape).EnvelopeInternal)} in {(crs == source.Crs ? "the same system" : Describe(crs))}.";
    }

    private static string? Cause(PlacedSource source, StudyArea? area, CancellationToken cancellation)
    {
        var points = CrsChoice.FirstLocations(source.Source, cancellation);
        bool FitIn(CoordinateSystem crs, Func<Coordinate, Coordinate>? change = null)
        {
            if (area is null || crs.IsLocal != area.Crs.IsLocal || AreaIn(crs, area) is not { } shape)
            {
                return false;
            }

            var prepared = PreparedGeometryFactory.Prepare(shape);
            return CrsChoice.Most(points, point => prepared.Intersects(new Point(change?.Invoke(point) ?? point)));
        }

        static Coordinate Swap(Coordinate point) => new(point.Y, point.X);
        bool degrees = CrsChoice.LookLikeDegrees(points);
        foreach (var crs in new[] { CoordinateSystem.Wgs84, area?.Crs ?? CoordinateSystem.Wgs84, CoordinateSystem.Parse("EPSG:3857") })
        {
            string remedy = crs.EpsgCode is { } code ? Say($"give --input-crs EPSG:{code}.") : "name that system with --input-crs.";
            if (crs != source.Crs)
            {
                if (FitIn(crs))
                {
                    return $"The coordinate system seems wrong. They fit the area in {Describe(crs)}: {remedy}"
                        + (crs == area!.Crs ? " If it is the area's system that is wrong, give --area-crs." : "");
                }

                if (FitIn(crs, Swap))
                {
                    return $"With x and y swapped they fit the area in {Describe(crs)}: {remedy} {SwapRemedy}";
                }
            }
        }

        return source.Crs switch
        {
            _ when FitIn(source.Crs, Swap) => $"Their x and y seem to be swapped. {SwapRemedy}",
            { IsGeographic: true } when !degrees => "These are not degrees: name their projected system with --input-crs.",
            { IsGeographic: true } when FitIn(source.Crs, point => new(-point.X, point.Y)) => "Their longitudes seem to have the wrong sign: west is negative.",
            { IsGeographic: true } when FitIn(source.Crs, point => new(point.X, -point.Y)) => "Their latitudes seem to have the wrong sign: south is negative.",
            { IsGeographic: false } when FitIn(source.Crs, point => new(point.X * Foot, point.Y * Foot)) => "They seem to be in feet: name a system in feet with --input-crs.",
            { IsGeographic: false } when FitIn(source.Crs, point => new(point.X / Foot, point.Y / Foot)) => "They seem to be in metres: name a system in metres with --input-crs.",
            _ => null,
        };
    }

    /// <summary>Null where the area has no image in that system.</summary>
    private static Geometry? AreaIn(CoordinateSystem crs, StudyArea area)
    {
        try
        {
            return area.Transform(area.Plane, crs).Apply(area.Shape) is { IsEmpty: false } shape ? shape : null;
        }
        catch (GeoIntensityException)
        {
            return null;
        }
    }
}
