using GeoIntensity.CoordinateSystems.Shapes;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;

namespace GeoIntensity.CoordinateSystems;

/// <summary>Transforms one geometry, and cuts its polygons where they cross the target's seam.</summary>
internal sealed class ShapeTransform(CoordinateTransform transform, Geometry whole, CancellationToken cancellation)
{
    private readonly PathTransform paths = new(transform, SeamVertices(whole, transform.Source.Frame?.Seam), cancellation);
    private readonly Seam? seam = transform.Target.Frame?.Seam;
    private readonly GeometryFactory factory =
        whole.Factory.PrecisionModel.IsFloating ? whole.Factory : GeometryFactory.Floating;

    public Geometry Run() => Apply(whole);

    private static double[] SeamVertices(Geometry geometry, Seam? seam)
    {
        if (seam is null)
        {
            return [];
        }

        var box = geometry.EnvelopeInternal;
        var margin = seam.Width * 1e-6;
        return box.MinX > seam.Left + margin && box.MaxX < seam.Right - margin
            ? []
            : [.. geometry.Coordinates.Where(at => seam.Touches(at.X)).Select(at => at.Y).Distinct().Order()];
    }

    private Geometry Apply(Geometry geometry) => geometry switch
    {
        { IsEmpty: true } => geometry.Copy(),
        Point point => factory.CreatePoint(paths.Image(point.X, point.Y)),
        LineString line => factory.CreateLineString(paths.Apply(line.Coordinates)),
        Polygon polygon => Parts.Valid(ApplyToPolygon(polygon)),
        MultiPolygon => Parts.Valid(Gather(Parts.Of(geometry).Select(part => ApplyToPolygon((Polygon)part)))),
        MultiPoint or MultiLineString => factory.BuildGeometry([.. Parts.Of(geometry).Select(Apply)]),
        _ => factory.CreateGeometryCollection([.. ((GeometryCollection)geometry).Geometries.Select(Apply)]),
    };

    private MultiPolygon Gather(IEnumerable<Geometry> pieces) =>
        factory.CreateMultiPolygon([.. pieces.SelectMany(Parts.Of).OfType<Polygon>()]);

    private Geometry ApplyToPolygon(Polygon polygon)
    {
        var shell = ApplyToRing(polygon.Shell);
        var holes = Array.ConvertAll(Array.FindAll(polygon.Holes, hole => !hole.IsEmpty), ApplyToRing);
        if (seam is null || (FitsOnMap(shell) && Array.TrueForAll(holes, FitsOnMap)))
        {
            return factory.CreatePolygon(shell, holes);
        }

        var outline = CutAtSeam(shell);
        return holes.Length == 0
            ? outline
            : OverlayNGRobust.Overlay(outline, Parts.Valid(Gather(holes.Select(CutAtSeam))), SpatialFunction.Difference);
    }

    private bool FitsOnMap(LinearRing ring) =>
        ring.EnvelopeInternal.MinX >= seam!.Left && ring.EnvelopeInternal.MaxX <= seam.Right;

    private LinearRing ApplyToRing(LinearRing ring)
    {
        var path = paths.Apply(ring.Coordinates);
        var (first, last) = (path[0], path[^1]);
        if (seam is not null && Math.Abs(last.X - first.X) > seam.HalfWidth)
        {
            // The ring goes round a pole, so on a world map it closes along the top or the bottom.
            var farthest = Math.Max(seam.HalfWidth, path.Max(vertex => Math.Abs(vertex.Y)));
            var pole = Math.CopySign(double.IsFinite(seam.Pole) ? seam.Pole : farthest, path.Sum(vertex => vertex.Y));
            return factory.CreateLinearRing([.. path, new(last.X, pole), new(first.X, pole), first.Copy()]);
        }

        path[^1] = first.Copy();
        return factory.CreateLinearRing(path.Length < 4 ? [.. path, .. Enumerable.Repeat(first, 4 - path.Length)] : path);
    }

    /// <summary>The inside of a ring, with whatever lies past an edge of the map moved in from the other edge.</summary>
    private Geometry CutAtSeam(LinearRing ring)
    {
        var inside = Parts.Valid(factory.CreatePolygon(ring));
        var bounds = ring.EnvelopeInternal;
        var map = factory.ToGeometry(new Envelope(seam!.Left, seam.Right, bounds.MinY - 1, bounds.MaxY + 1));
        var pieces = new List<Geometry>();
        var firstTurn = Math.Floor((bounds.MinX - seam.Left) / seam.Width);
        for (var turn = firstTurn; seam.Left + (turn * seam.Width) < bounds.MaxX; turn++)
        {
            var moved = Parts.Valid(AffineTransformation.TranslationInstance(-turn * seam.Width, 0).Transform(inside));
            pieces.AddRange(Parts.Of(OverlayNGRobust.Overlay(moved, map, SpatialFunction.Intersection)).OfType<Polygon>());
        }

        // Rounding can carry a vertex on the seam a hair past it. That hair is no piece.
        pieces.RemoveAll(piece => pieces.Count > 1 && piece.EnvelopeInternal.Width < seam.Width * 1e-12);
        return pieces.Count == 1 ? pieces[0] : Parts.Valid(Gather(pieces));
    }
}
