using GeoIntensity.CoordinateSystems;
using GeoIntensity.Grids.Planar;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using static System.FormattableString;

namespace GeoIntensity.Grids;

/// <summary>Makes the polygons of a layer valid, in the layer's own system.</summary>
internal static class ShapeRepair
{
    /// <summary>Valid polygons for each feature, empty where it has none. Both halves of a bow-tie are kept.</summary>
    public static Geometry[] PolygonsOf(ShapeLayer layer, List<string> notes, CancellationToken cancellation)
    {
        var polygons = new Geometry[layer.Shapes.Count];
        int repaired = 0;
        for (int i = 0; i < polygons.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            polygons[i] = PolygonParts.Join(PolygonParts.Of(layer.Shapes[i].Geometry));
            if (!polygons[i].Coordinates.All(point => point.IsValid))
            {
                throw new GeoIntensityException(FailureKind.Input, Invariant($"Feature {i + 1} of {layer.Name} has a coordinate that is not a finite number. Mend or remove that feature."));
            }

            // A ring that steps from 179° to −179° means the short way, and can only be judged once it is cut there.
            if (polygons[i].EnvelopeInternal.Width > layer.Crs!.Frame?.Seam?.HalfWidth)
            {
                polygons[i] = CoordinateTransform.Create(layer.Crs, layer.Crs, polygons[i].EnvelopeInternal, layer.Crs).Apply(polygons[i], cancellation);
            }

            if (polygons[i].IsValid)
            {
                continue;
            }

            var parts = PolygonParts.Of(polygons[i]).SelectMany(part => part.IsValid ? [part] : PolygonParts.Of(GeometryFixer.Fix(part)));
            polygons[i] = Dissolver.Union([.. parts], cancellation);
            repaired++;
        }

        if (repaired > 0)
        {
            notes.Add($"Repaired {Wording.Count(repaired, "invalid polygon")} of {layer.Name}.");
        }

        return polygons;
    }
}
