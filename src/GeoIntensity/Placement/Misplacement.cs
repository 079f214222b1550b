using GeoIntensity.CoordinateSystems;
using GeoIntensity.Events;
using GeoIntensity.Grids;
using GeoIntensity.Messages;
using GeoIntensity.Running;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;

namespace GeoIntensity.Placement;

/// <summary>Refuses events that miss the study area, with both extents and the likely cause.</summary>
internal static class Misplacement
{
    private const double Foot = 0.3048;

    /// <param name="sources">The events.</param>
    /// <param name="hits">Where each source's rows fell.</param>
    /// <param name="area">Null where it is yet to be drawn around the events.</param>
    /// <param name="log">Takes a warning for one file that misses while others do not.</param>
    public static void Check(IReadOnlyList<PlacedSource> sources, SourceHits[] hits, StudyArea? area, RunLog log)
    {
        foreach (var (source, hit) in sources.Zip(hits))
        {
            if (hit.InsideIfSwapped > hit.Inside && (hit.Inside == 0 ? hit.SwapMendsMost : hit.SwapIsNoChance))
            {
                var extents = Extents(source, hit, area);
                throw MisplacementMessages.AllSwapped(
                    source.Name, hit.Missed, hit.Inside + hit.Missed, hit.InsideIfSwapped, area is not null, extents);
            }

            if (hit.Inside > 0 || hit.Missed == 0)
            {
                continue;
            }

            var cause = Cause(source, area, log.Cancellation);
            var finding = MisplacementMessages.NoneInside(source.Name, area is not null, Extents(source, hit, area), cause);
            if (cause is not null || Array.TrueForAll(hits, other => other.Inside == 0))
            {
                throw new GeoIntensityException(finding with { Severity = Severity.Error }, FailureKind.Input, null);
            }

            log.Add(finding);
        }
    }

    private static Sentence Extents(PlacedSource source, SourceHits hit, StudyArea? area)
    {
        string events = hit.Extent.Describe();
        string crs = source.Crs.Describe();
        if (area is null)
        {
            return MisplacementMessages.Extent(events, crs);
        }

        if (AreaIn(source.Crs, area) is { } moved)
        {
            return MisplacementMessages.Extents(events, crs, moved.EnvelopeInternal.Describe(), areaCrs: null);
        }

        var asGiven = AreaIn(area.Crs, area) ?? area.Shape;
        return MisplacementMessages.Extents(events, crs, asGiven.EnvelopeInternal.Describe(), area.Crs.Describe());
    }

    private static Sentence? Cause(PlacedSource source, StudyArea? area, CancellationToken cancellation)
    {
        var points = CrsChoice.FirstLocations(source.Source, cancellation);
        bool FitIn(CoordinateSystem crs, Func<Coordinate, Coordinate> change)
        {
            if (area is null || crs.IsLocal != area.Crs.IsLocal || AreaIn(crs, area) is not { } shape)
            {
                return false;
            }

            var prepared = PreparedGeometryFactory.Prepare(shape);
            return CrsChoice.Most(points, point => prepared.Intersects(new Point(change(point))));
        }

        static Coordinate Swap(Coordinate point) => new(point.Y, point.X);
        CoordinateSystem?[] usual = [CoordinateSystem.Wgs84, area?.Crs, CoordinateSystem.Parse("EPSG:3857")];
        foreach (var crs in usual.OfType<CoordinateSystem>().Where(crs => crs != source.Crs))
        {
            if (FitIn(crs, point => point))
            {
                return MisplacementMessages.FitIn(crs.Describe(), crs.EpsgCode, isTheAreas: crs == area!.Crs);
            }

            if (FitIn(crs, Swap))
            {
                return MisplacementMessages.FitSwappedIn(crs.Describe(), crs.EpsgCode);
            }
        }

        bool FitScaled(double x, double y) => FitIn(source.Crs, point => new Coordinate(point.X * x, point.Y * y));
        return source.Crs.IsGeographic switch
        {
            _ when FitIn(source.Crs, Swap) => MisplacementMessages.FitSwapped(),
            true when !CrsChoice.LookLikeDegrees(points) => MisplacementMessages.NotDegrees(),
            true when FitScaled(-1, 1) => MisplacementMessages.LongitudeSign(),
            true when FitScaled(1, -1) => MisplacementMessages.LatitudeSign(),
            false when FitScaled(Foot, Foot) => MisplacementMessages.OtherUnit(inFeet: true),
            false when FitScaled(1 / Foot, 1 / Foot) => MisplacementMessages.OtherUnit(inFeet: false),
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
