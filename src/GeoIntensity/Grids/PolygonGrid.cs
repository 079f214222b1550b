using System.Globalization;
using GeoIntensity.Grids.H3;
using GeoIntensity.Grids.Planar;
using GeoIntensity.Grids.Polygons;
using GeoIntensity.Grids.Tilings;
using GeoIntensity.Messages;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Grids;

/// <summary>The user's polygons clipped to a study area, in their own order.</summary>
internal sealed class PolygonGrid : IGrid
{
    /// <summary>Less than this share of the study area is rounding, and not a part that the polygons leave uncovered.</summary>
    private const double LeastUncovered = 1e-5;

    private const int MostDigits = 20;

    private readonly StudyArea area;
    private readonly NamedPolygon[] sources;
    private readonly StoredH3? h3;
    private readonly Lazy<Dictionary<string, int>> byId;

    private PolygonGrid(
        StudyArea area, NamedPolygon[] sources, PlacedPolygon[] cells, int threads, CancellationToken cancellation)
    {
        this.area = area;
        this.sources = sources;

        // A grid that this library wrote gets back the sizes of its whole cells, so that it gives the same fit.
        double[]? wholeAreas = null;
        if (Array.TrueForAll(sources, source => source.Center is not null))
        {
            h3 = area.Plane.IsLocal ? null : StoredH3.Recognize(cells, area.H3TilingOf, threads, cancellation);
            wholeAreas = h3?.WholeAreas ?? StoredHexagons.WholeAreas(cells);
        }

        Cells = ColumnsOf(cells, wholeAreas?.Select(HexagonLattice.WidthOf).ToArray() ?? LocalSpacing.Of(cells, threads, cancellation));
        Index = new CellIndex(Cells);
        UnitArea = (wholeAreas ?? Cells.Areas).Average();
        byId = new(() => Enumerable.Range(0, Cells.Count).ToDictionary(Cells.IdOf, StringComparer.Ordinal));
    }

    public CellSet Cells { get; }

    public CellIndex Index { get; }

    public double UnitArea { get; }

    public IReadOnlyList<Diagnostic> Diagnostics { get; private init; } = [];

    public static PolygonGrid Create(StudyArea area, ShapeLayer layer, int threads, CancellationToken cancellation)
    {
        if (layer.Shapes.Count > CellLimit.Most)
        {
            throw GridMessages.TooManyPolygons(layer.Name, layer.Shapes.Count, CellLimit.Most);
        }

        var notes = new List<Diagnostic>();
        var repaired = ShapeRepair.PolygonsOf(layer, notes, cancellation, threads);
        var features = layer.Shapes.Select((shape, i) => new NamedPolygon(shape.Id, repaired[i], shape.Center));
        var named = NamedPolygon.Merge(layer.Name, [.. features], notes, cancellation);
        string[] ids = Array.ConvertAll(named, polygon => polygon.Id!);

        var toPlane = area.Transform(layer.Crs!, area.Plane);
        var whole = Workers.Map(ids.Length, threads, i => area.ProjectIfNear(named[i].Shape, toPlane), cancellation);
        var clipped = Workers.Map(ids.Length, threads, i => Clipper.Clip(whole[i], area.Index), cancellation);
        var shapes = new Overlaps(ids, whole, clipped).Resolve(layer.Name, notes, threads, cancellation);
        PlacedPolygon Place(int i)
        {
            var (x, y) = named[i].Center is { } given ? toPlane.Apply(given.X, given.Y) : (double.NaN, double.NaN);
            var center = double.IsFinite(x + y) ? new Coordinate(x, y) : whole[i].Centroid.Coordinate;
            return new PlacedPolygon(ids[i], (center.X, center.Y), shapes[i], shapes[i].Area);
        }

        int[] kept = [.. Enumerable.Range(0, ids.Length).Where(i => shapes[i].Area > 0)];
        var cells = Array.ConvertAll(kept, Place);
        notes.AddRange(WhatIsLeftOut(layer.Name, ids, cells, area));
        return new PolygonGrid(area, Array.ConvertAll(kept, i => named[i]), cells, threads, cancellation) { Diagnostics = notes };
    }

    /// <summary>The centre that the layer gave a cell, in the layer's own system.</summary>
    public (double X, double Y)? GivenCenter(int cell) => sources[cell].Center;

    public ICellLocator LocatorFor(CoordinateSystem events)
    {
        var byShape = new ProjectingLocator(area, events, Index, Index);
        return h3 is null
            ? byShape
            : new H3Locator(area.Transform(events, CoordinateSystem.Wgs84), h3.Resolution, h3.Table, Cells, byShape);
    }

    public int CellNamed(ReadOnlySpan<char> id)
    {
        if (h3 is not null)
        {
            return h3.Table.IndexOf(H3Cell.IndexNamed(id));
        }

        var lookup = byId.Value.GetAlternateLookup<ReadOnlySpan<char>>();
        return lookup.TryGetValue(id, out int cell) || lookup.TryGetValue(id.Trim(), out cell) ? cell : -1;
    }

    public int CellNamed(long number)
    {
        Span<char> text = stackalloc char[MostDigits];
        number.TryFormat(text, out int length, provider: CultureInfo.InvariantCulture);
        int cell = CellNamed(text[..length]);

        // Polygons from other software can have H3 indexes for ids, in their usual hexadecimal.
        bool mayBeH3 = cell < 0 && H3Cell.CouldBe(number) && number.TryFormat(text, out length, "x", CultureInfo.InvariantCulture);
        return mayBeH3 ? CellNamed(text[..length]) : cell;
    }

    private static CellSet ColumnsOf(PlacedPolygon[] cells, double[] widths)
    {
        string[] ids = Array.ConvertAll(cells, cell => cell.Id);
        var shapes = Array.ConvertAll(cells, cell => cell.Shape);
        return new CellSet
        {
            Centers = [.. cells.SelectMany(cell => new[] { cell.Center.X, cell.Center.Y })],
            Areas = Array.ConvertAll(cells, cell => cell.Area),
            Widths = widths,
            Bounds = Array.ConvertAll(shapes, Box.Of),
            Shapes = shapes,
            MakeShape = cell => shapes[cell],
            IdOf = cell => ids[cell],
        };
    }

    private static IEnumerable<Diagnostic> WhatIsLeftOut(string layer, string[] ids, PlacedPolygon[] cells, StudyArea area)
    {
        if (cells.Length == 0)
        {
            throw GridMessages.NoCellInside(layer);
        }

        if (cells.Length < ids.Length)
        {
            yield return GridMessages.CellsLeftOut(layer, [.. ids.Except(cells.Select(cell => cell.Id))]);
        }

        double uncovered = 1 - (cells.Sum(cell => cell.Area) / area.Area);
        if (uncovered > LeastUncovered)
        {
            yield return GridMessages.AreaUncovered(layer, uncovered);
        }
    }
}
