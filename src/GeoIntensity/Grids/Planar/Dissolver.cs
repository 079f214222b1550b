using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;

namespace GeoIntensity.Grids.Planar;

/// <summary>Unites valid polygons.</summary>
internal static class Dissolver
{
    /// <summary>Pieces up to this many are tried as a mosaic in one step, which cancellation cannot interrupt.</summary>
    private const int MosaicBatch = 4096;

    /// <summary>A mosaic's union differs in area from its pieces by no more than this share, which is rounding.</summary>
    private const double RoundingShare = 1e-11;

    public static Geometry Union(IReadOnlyList<Geometry> pieces, CancellationToken cancellation, int threads = 1)
    {
        Geometry[] solid = [.. pieces.Where(piece => !piece.IsEmpty)];
        if (solid.Length == 0)
        {
            return PolygonParts.Join([]);
        }

        int[] order = new BoxTree(Array.ConvertAll(solid, Box.Of), cancellation).SpatialOrder;
        return Union(Array.ConvertAll(order, i => solid[i]), tryMosaic: true, threads, cancellation);
    }

    /// <summary>A robust overlay, without the lines and points where the two merely touch.</summary>
    public static Geometry Overlay(Geometry first, Geometry second, SpatialFunction operation) =>
        PolygonParts.Join(PolygonParts.Of(OverlayNGRobust.Overlay(first, second, operation)));

    private static Geometry Union(ArraySegment<Geometry> pieces, bool tryMosaic, int threads, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (pieces.Count == 1)
        {
            return pieces[0];
        }

        if (tryMosaic && pieces.Count <= MosaicBatch && UnionOfMosaic(pieces) is { } union)
        {
            return union;
        }

        tryMosaic &= pieces.Count > MosaicBatch;
        int half = pieces.Count / 2;
        Geometry UnionOfHalf(int side) =>
            Union(side == 0 ? pieces[..half] : pieces[half..], tryMosaic, Math.Max(1, threads / 2), cancellation);
        var halves = Workers.Map(2, threads, UnionOfHalf, cancellation);
        return Overlay(halves[0], halves[1], SpatialFunction.Union);
    }

    // Where neighbours share their vertices, dropping the shared edges is many times faster than overlays.
    // Pieces of any other kind give an invalid result or the wrong area.
    private static Geometry? UnionOfMosaic(ArraySegment<Geometry> pieces)
    {
        var all = PolygonParts.Join(pieces.SelectMany(PolygonParts.Of));
        try
        {
            var union = CoverageUnion.Union(all);
            return Math.Abs(union.Area - all.Area) <= RoundingShare * all.Area && union.IsValid ? union : null;
        }
        catch (TopologyException)
        {
            return null;
        }
    }
}
