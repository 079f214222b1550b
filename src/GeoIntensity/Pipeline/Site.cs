using GeoIntensity.Grids;
using GeoIntensity.Placement;
using GeoIntensity.Running;
using GeoIntensity.Streets;

namespace GeoIntensity.Pipeline;

/// <summary>Where a run takes place, as far as the user said so.</summary>
/// <param name="Area">Null where a hull around the events has to serve.</param>
/// <param name="AreaName">The name of the layer that the area came from.</param>
/// <param name="Polygons">The user's own cells, with their system settled.</param>
internal sealed record Site(StudyArea? Area, string? AreaName, ShapeLayer? Polygons)
{
    /// <summary>The lines of the streets, with their system settled.</summary>
    public ShapeLayer? Streets { get; private init; }

    public static Site Settle(ShapeLayer? boundary, GridOptions options, Func<CoordinateSystem?> eventsCrs, RunLog log)
    {
        if (options.Streets is not { } given)
        {
            return OfPolygons(boundary, options.Cells, eventsCrs, log);
        }

        if (boundary is not null)
        {
            var site = OfPolygons(boundary, cells: null, () => given.Crs ?? eventsCrs(), log);
            return site with { Streets = CrsChoice.SettleOver(given, site.Area!.Crs, log) };
        }

        var streets = CrsChoice.Settle(given, eventsCrs, log);
        double?[] snaps = [options.Snap, SnapSurvey.Choices[^1], .. streets.Shapes.Select(shape => shape.Street?.StoredSnap)];
        var hull = StudyArea.From(StreetHull.Around(streets, snaps.Max()!.Value), log.Cancellation);
        return new Site(hull, streets.Name, Polygons: null) { Streets = streets };
    }

    private static Site OfPolygons(ShapeLayer? boundary, ShapeLayer? cells, Func<CoordinateSystem?> eventsCrs, RunLog log)
    {
        void Note(Diagnostic finding) => log.Add(finding);
        if (boundary is not null)
        {
            boundary = Outlines.Together(CrsChoice.Settle(boundary, () => cells?.Crs ?? eventsCrs(), log), Note);
        }

        if (cells is not null)
        {
            cells = Outlines.Each(CrsChoice.Settle(cells, () => boundary?.Crs ?? eventsCrs(), log), Note);
        }

        if ((boundary ?? cells) is not { } layer)
        {
            return new Site(null, null, null);
        }

        var area = StudyArea.From(layer, log.Cancellation, log.Threads);
        log.Add(area.Diagnostics);
        return new Site(area, layer.Name, cells);
    }

    public RunDescription Describe(RunDescription run) => run with { AreaName = AreaName, AreaCrs = Area?.Crs };
}
