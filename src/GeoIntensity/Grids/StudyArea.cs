using GeoIntensity.CoordinateSystems;
using GeoIntensity.Grids.Planar;
using GeoIntensity.Grids.Tilings;
using GeoIntensity.Messages;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Grids;

/// <summary>The union of a layer's polygons, on a plane in metres that is true to the ground. Immutable.</summary>
internal sealed class StudyArea
{
    private readonly Geometry original;
    private readonly Lazy<PolygonIndex> originalIndex;

    private StudyArea(Geometry original, CoordinateSystem crs, CancellationToken cancellation)
    {
        this.original = original;
        Crs = crs;
        Plane = crs.GroundPlaneFor(original);
        Shape = PolygonParts.Only(Transform(crs, Plane).Apply(original, cancellation));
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

    /// <summary>What was repaired or left out. The layer's own findings are not repeated.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; private init; } = [];

    public PolygonIndex Index { get; }

    public static StudyArea From(ShapeLayer layer, CancellationToken cancellation, int threads = 1)
    {
        var notes = new List<Diagnostic>();
        var polygons = ShapeRepair.PolygonsOf(layer, notes, cancellation, threads);
        int empty = polygons.Count(polygon => polygon.IsEmpty);
        if (empty > 0)
        {
            notes.Add(AreaMessages.FeaturesWithoutArea(layer.Name, empty));
        }

        // Dissolving comes before projecting, which would open slivers where one polygon's corner lies on another's edge.
        var union = Dissolver.Union(polygons, cancellation, threads);
        var area = union.IsEmpty ? null : new StudyArea(union, layer.Crs!, cancellation) { Diagnostics = notes };
        return area is { Area: > 0 } ? area : throw AreaMessages.AreaIsEmpty(layer.Name);
    }

    /// <summary>Whether a point of <see cref="Crs"/> is inside or on the outline, before any projection.</summary>
    public bool CoversAsGiven(double x, double y) =>
        originalIndex.Value.SideOf(x, y, PolygonIndex.Tolerance / Crs.MetersPerUnit) != Side.Outside;

    /// <summary>A transformation with the datum shift that suits this place.</summary>
    public CoordinateTransform Transform(CoordinateSystem source, CoordinateSystem target) =>
        CoordinateTransform.Create(source, target, original.EnvelopeInternal, Crs);

    public H3Tiling H3TilingOf(int resolution) => new(Plane, Transform, resolution);

    /// <summary>Moves valid polygons to the plane; empty for those far from the area, where the plane may not reach.</summary>
    public Geometry ProjectIfNear(Geometry polygons, CoordinateTransform toPlane)
    {
        // A copy of each cell of a large stored grid would double its memory.
        if (toPlane.Source == toPlane.Target && Plane.Frame?.Seam is null)
        {
            return polygons;
        }

        bool isNear = PolygonParts.Of(polygons).Any(part => IsNear(part, toPlane));
        return isNear ? PolygonParts.Only(toPlane.Apply(polygons)) : PolygonParts.Join([]);
    }

    private bool IsNear(Polygon part, CoordinateTransform toPlane)
    {
        var bounds = Box.Of(Shape);
        Box? seen = null;
        foreach (var corner in part.Shell.Coordinates)
        {
            var (x, y) = toPlane.Apply(corner.X, corner.Y);
            if (!double.IsFinite(x + y))
            {
                continue;
            }

            // The margin allows for edges that bend on the way.
            var box = seen?.Join(Box.Around(x, y, 0)) ?? Box.Around(x, y, 0);
            if (box.Grow(Math.Max(box.Width, box.Height)).Meets(bounds))
            {
                return true;
            }

            seen = box;
        }

        return false;
    }
}
