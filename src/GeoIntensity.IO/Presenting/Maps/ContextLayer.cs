using GeoIntensity.IO.Messages;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Geometries.Utilities;

namespace GeoIntensity.IO.Presenting.Maps;

/// <summary>One point or line of a context layer, on the map's plane.</summary>
internal sealed record ContextShape(Geometry Geometry, string? Label);

/// <summary>Roads, rivers or places near the study area. Polygons become their outlines, so they hide no cell.</summary>
internal sealed record ContextLayer(string Name, string Color, IReadOnlyList<ContextShape> Shapes)
{
    /// <summary>How far beyond the area shapes are kept, as a share of its size. A page shows some surroundings.</summary>
    private const double Margin = 0.4;

    /// <summary>The share of the map that lines may cover before they muddy the cells' colours.</summary>
    private const double MostInk = 0.04;

    public IEnumerable<Geometry> Lines => Shapes.Select(shape => shape.Geometry).OfType<LineString>();

    public IEnumerable<Coordinate> Points =>
        Shapes.Select(shape => shape.Geometry).OfType<Point>().Select(point => point.Coordinate);

    /// <summary>Its lines' greatest width, in metres. A city's streets need a finer line than a few rivers.</summary>
    public double WidestLine(Envelope extent) => MostInk * extent.Area / Math.Max(1, Lines.Sum(line => line.Length));

    /// <summary>The layer's shapes around the area. None, with a warning, where it lies elsewhere.</summary>
    /// <param name="source">The user's layer.</param>
    /// <param name="guesses">The systems to try where it states none.</param>
    /// <param name="plane">The cells on the map's plane.</param>
    /// <param name="findings">Takes what was guessed or left out.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static List<ContextShape> Near(
        ShapeLayer source,
        IEnumerable<CoordinateSystem> guesses,
        CellLayer plane,
        List<Diagnostic> findings,
        CancellationToken cancellation)
    {
        // GeoJSON claims to be in degrees even beside local data.
        var stated = source.Crs?.IsLocal == plane.Crs.IsLocal ? source.Crs : null;
        foreach (var crs in stated is null ? guesses.Distinct() : [stated])
        {
            var near = Within(Margin, source, crs, plane, cancellation) ?? Within(0, source, crs, plane, cancellation);
            if (near is [_, ..])
            {
                findings.AddRange(stated is null ? [PresentationMessages.ContextSystemAssumed(source.Name, crs.Name)] : []);
                return near;
            }
        }

        findings.Add(PresentationMessages.ContextElsewhere(source.Name));
        return [];
    }

    /// <summary>Null where the surroundings reach beyond one of the systems.</summary>
    private static List<ContextShape>? Within(
        double margin, ShapeLayer source, CoordinateSystem crs, CellLayer plane, CancellationToken cancellation)
    {
        var extent = plane.Boundary.EnvelopeInternal.Copy();
        extent.ExpandBy(margin * extent.MaxExtent);
        var around = margin > 0 ? plane.Boundary.Factory.ToGeometry(extent) : plane.Boundary;
        if (Reprojection.Move([around], around, plane.Crs, crs, cancellation) is not [{ IsEmpty: false } window])
        {
            return null;
        }

        var prepared = PreparedGeometryFactory.Prepare(window);
        var kept = new List<ContextShape>();
        foreach (var shape in source.Shapes.SelectMany(Parts).Where(shape => prepared.Intersects(shape.Geometry)))
        {
            cancellation.ThrowIfCancellationRequested();
            var pieces = prepared.Covers(shape.Geometry) ? [shape.Geometry] : LinesOf(shape.Geometry.Intersection(window));
            kept.AddRange(pieces.Select(piece => shape with { Geometry = piece }));
        }

        var moved = Reprojection.Move(kept.Select(shape => shape.Geometry), window, crs, plane.Crs, cancellation);
        return moved?.Zip(kept, (geometry, shape) => shape with { Geometry = geometry }).ToList();
    }

    private static IEnumerable<ContextShape> Parts(Shape shape) => PointExtracter.GetPoints(shape.Geometry)
        .Where(point => !point.IsEmpty)
        .Concat(LinesOf(shape.Geometry))
        .Select(part => new ContextShape(part, shape.Id));

    private static IEnumerable<Geometry> LinesOf(Geometry shape) =>
        LinearComponentExtracter.GetLines(shape, forceToLineString: true).Where(line => line.Length > 0);
}
