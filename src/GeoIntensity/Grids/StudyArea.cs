using GeoIntensity.CoordinateSystems;
using GeoIntensity.Grids.Planar;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Grids;

/// <summary>The union of a layer's polygons, on a plane in metres that is true to the ground. Immutable.</summary>
internal sealed class StudyArea
{
    private readonly Geometry original;
    private readonly Lazy<PolygonIndex> originalIndex;

    private StudyArea(Geometry original, CoordinateSystem crs, IReadOnlyList<string> notes, CancellationToken cancellation)
    {
        (this.original, Crs, Notes) = (original, crs, notes);
        Plane = crs.GroundPlaneFor(original);
        Shape = PolygonParts.Join(PolygonParts.Of(Transform(crs, Plane).Apply(original, cancellation)));
        Area = Shape.Area;
        Index = new PolygonIndex(Shape);
        originalIndex = new Lazy<PolygonIndex>(() => new PolygonIndex(original));
    }

    /// <summary>Valid polygons on <see cref="Plane"/>, with their holes and islands.</summary>
    public Geometry Shape { get; }

    public CoordinateSystem Plane { get; }

    /// <summary>The system of the layer that the area came from.</summary>
    public CoordinateSystem Crs { get; }

    /// <summary>In square metres.</summary>
    public double Area { get; }

    /// <summary>What was repaired or left out, as sentences. The layer's own notes are not repeated.</summary>
    public IReadOnlyList<string> Notes { get; }

    public PolygonIndex Index { get; }

    public static StudyArea From(ShapeLayer layer, CancellationToken cancellation)
    {
        var notes = new List<string>();
        var polygons = ShapeRepair.PolygonsOf(layer, notes, cancellation);
        int empty = polygons.Count(polygon => polygon.IsEmpty);
        if (empty > 0)
        {
            notes.Add($"Left out {Wording.Count(empty, "feature")} of {layer.Name} with no area.");
        }

        // Dissolving comes before projecting, which would open slivers where one polygon's corner lies on another's edge.
        var union = Dissolver.Union(polygons, cancellation);
        return !union.IsEmpty && new StudyArea(union, layer.Crs!, notes, cancellation) is { Area: > 0 } area
            ? area
            : throw new GeoIntensityException(FailureKind.Input, $"{layer.Name} holds no polygon with any area. A study area needs polygons, not points or lines.");
    }

    /// <summary>Whether a point of <see cref="Crs"/> is inside or on the outline, before any projection.</summary>
    public bool CoversAsGiven(double x, double y) => originalIndex.Value.SideOf(x, y, PolygonIndex.Tolerance / Crs.MetersPerUnit) != Side.Outside;

    /// <summary>A transformation with the datum shift that suits this place.</summary>
    public CoordinateTransform Transform(CoordinateSystem source, CoordinateSystem target) => CoordinateTransform.Create(source, target, original.EnvelopeInternal, Crs);

    /// <summary>Moves valid polygons to the plane; empty for those far from the area, where the plane may not reach.</summary>
    public Geometry ProjectIfNear(Geometry polygons, CoordinateTransform toPlane)
    {
        var bounds = Box.Of(Shape);
        bool IsNear(Polygon part)
        {
            Coordinate[] images = [.. part.Shell.Coordinates.Select(point => toPlane.Apply(point.X, point.Y)).Select(image => new Coordinate(image.X, image.Y)).Where(image => image.IsValid)];

            // The margin allows for edges that bend on the way.
            return images.Length > 0 && Box.Of(images) is var box && box.Grow(Math.Max(box.Width, box.Height)).Meets(bounds);
        }

        return PolygonParts.Of(polygons).Any(IsNear) ? PolygonParts.Join(PolygonParts.Of(toPlane.Apply(polygons))) : PolygonParts.Join([]);
    }
}
