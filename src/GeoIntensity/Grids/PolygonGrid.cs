using System.Globalization;
using GeoIntensity.Grids.Planar;
using GeoIntensity.Grids.Polygons;
using GeoIntensity.Grids.Tilings;
using NetTopologySuite.Geometries;
using static System.FormattableString;

namespace GeoIntensity.Grids;

/// <summary>The user's polygons clipped to a study area, in their own order.</summary>
internal sealed class PolygonGrid : IGrid
{
    private readonly StudyArea area;
    private readonly CellIndex finder;
    private readonly StoredH3? h3;

    private PolygonGrid(StudyArea area, GridCell[] cells, bool stored, List<string> notes, CancellationToken cancellation)
    {
        // A grid that this library wrote gets back the sizes of its whole cells, so that it gives the same fit.
        h3 = stored ? StoredH3.Recognize(area, cells, cancellation) : null;
        double[]? wholeAreas = h3?.WholeAreas ?? (stored ? StoredHexagons.WholeAreas(cells) : null);
        double[] widths = wholeAreas is null ? LocalSpacing.Of(cells, cancellation) : Array.ConvertAll(wholeAreas, HexagonLattice.WidthOf);
        Cells = [.. cells.Select((cell, i) => cell with { Width = widths[i] })];
        UnitArea = wholeAreas?.Average() ?? cells.Average(cell => cell.Area);
        (this.area, finder, Notes) = (area, new CellIndex(Cells), notes);
    }

    public IReadOnlyList<GridCell> Cells { get; }

    public double UnitArea { get; }

    public IReadOnlyList<string> Notes { get; }

    public static PolygonGrid Create(StudyArea area, ShapeLayer cells, int threads, CancellationToken cancellation)
    {
        if (cells.Shapes.Count > CellLimit.Most)
        {
            throw CellLimit.Exceeded(cells.Name, cells.Shapes.Count, "Use fewer polygons.", FailureKind.Input);
        }

        var notes = new List<string>();
        string[] ids = IdsOf(cells);
        var given = ShapeRepair.PolygonsOf(cells, notes, cancellation);
        var toPlane = area.Transform(cells.Crs!, area.Plane);
        var whole = Workers.Map(ids.Length, threads, i => area.ProjectIfNear(given[i], toPlane), cancellation);
        var clipped = Workers.Map(ids.Length, threads, i => Clipper.Clip(whole[i], area.Index), cancellation);
        var shapes = Overlaps.Resolve(cells.Name, ids, whole, clipped, notes, threads, cancellation);

        GridCell CellOf(int i)
        {
            var (x, y) = cells.Shapes[i].Center is { } center ? toPlane.Apply(center.X, center.Y) : (double.NaN, double.NaN);
            var centroid = double.IsFinite(x + y) ? new Coordinate(x, y) : whole[i].Centroid.Coordinate;
            return new GridCell(ids[i], (centroid.X, centroid.Y), shapes[i], shapes[i].Area, double.NaN);
        }

        GridCell[] kept = [.. Enumerable.Range(0, ids.Length).Where(i => shapes[i].Area > 0).Select(CellOf)];
        if (kept.Length == 0)
        {
            throw new GeoIntensityException(FailureKind.Input, $"No polygon of {cells.Name} lies in the study area. Check that the two cover the same place and that their coordinate systems are right.");
        }

        if (kept.Length < ids.Length)
        {
            notes.Add($"Left out {Wording.Count(ids.Length - kept.Length, "feature")} of {cells.Name} with no area inside the study area: {Wording.Examples([.. ids.Except(kept.Select(cell => cell.Id))])}.");
        }

        if (1 - (kept.Sum(cell => cell.Area) / area.Area) is var uncovered and > 1e-5)
        {
            notes.Add($"The polygons of {cells.Name} leave {Wording.Percent(uncovered)} of the study area uncovered. Events there count as outside.");
        }

        return new PolygonGrid(area, kept, cells.Shapes.All(shape => shape.Center is not null), notes, cancellation);
    }

    public ICellLocator LocatorFor(CoordinateSystem events)
    {
        var byShape = new ProjectingLocator(area, events, finder, finder);
        return h3 is null ? byShape : new H3Locator(area.Transform(events, CoordinateSystem.Wgs84), h3.Resolution, h3.Table, new bool[Cells.Count], byShape);
    }

    private static string[] IdsOf(ShapeLayer layer)
    {
        if (layer.Shapes.All(shape => shape.Id is null))
        {
            return [.. Enumerable.Range(1, layer.Shapes.Count).Select(number => number.ToString(CultureInfo.InvariantCulture))];
        }

        const string Remedy = "Name a field whose values all differ with --grid-id";
        var features = Enumerable.Range(1, layer.Shapes.Count).ToLookup(number => layer.Shapes[number - 1].Id ?? "", number => number.ToString(CultureInfo.InvariantCulture), StringComparer.Ordinal);
        if (features.Contains(""))
        {
            throw new GeoIntensityException(FailureKind.Input, $"{layer.Name} has features without an id: {Wording.Examples([.. features[""]])}. {Remedy}.");
        }

        string[] repeated = [.. features.Where(id => id.Count() > 1).Select(id => Invariant($"'{id.Key}' (features {Wording.Examples([.. id])})"))];
        return repeated.Length == 0
            ? [.. features.Select(id => id.Key)]
            : throw new GeoIntensityException(FailureKind.Input, $"{layer.Name} repeats {Wording.Count(repeated.Length, "id")}: {Wording.Examples(repeated)}. {Remedy}, or dissolve the polygons by id.");
    }
}
