using GeoIntensity.CoordinateSystems;
using GeoIntensity.Grids.Planar;
using GeoIntensity.Messages;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace GeoIntensity.Grids;

/// <summary>Makes the polygons of a layer valid, in the layer's own system.</summary>
internal static class ShapeRepair
{
    /// <summary>Valid polygons for each feature, empty where it has none. Both halves of a bow-tie are kept.</summary>
    public static Geometry[] PolygonsOf(ShapeLayer layer, List<Diagnostic> notes, CancellationToken cancellation, int threads = 1)
    {
        int repaired = 0;
        Geometry ValidAt(int feature)
        {
            var polygons = GivenAt(layer, feature, cancellation);
            if (PolygonParts.IsConvex(polygons) || polygons.IsValid)
            {
                return polygons;
            }

            Interlocked.Increment(ref repaired);
            var parts = PolygonParts.Of(polygons).SelectMany(part => PolygonParts.Of(part.IsValid ? part : GeometryFixer.Fix(part)));
            return Dissolver.Union([.. parts], cancellation);
        }

        var valid = Workers.Map(layer.Shapes.Count, threads, ValidAt, cancellation);
        if (repaired > 0)
        {
            notes.Add(AreaMessages.PolygonsRepaired(layer.Name, repaired));
        }

        return valid;
    }

    private static Geometry GivenAt(ShapeLayer layer, int feature, CancellationToken cancellation)
    {
        var polygons = PolygonParts.Only(layer.Shapes[feature].Geometry);
        if (!Array.TrueForAll(PolygonParts.SmallRingOf(polygons) ?? polygons.Coordinates, point => point.IsValid))
        {
            throw AreaMessages.CoordinateNotFinite(layer.Name, feature + 1);
        }

        // A ring that steps from 179° to −179° means the short way, and can only be judged once it is cut there.
        var crs = layer.Crs!;
        return polygons.EnvelopeInternal.Width > crs.Frame?.Seam?.HalfWidth
            ? CoordinateTransform.Create(crs, crs, polygons.EnvelopeInternal, crs).Apply(polygons, cancellation)
            : polygons;
    }
}
