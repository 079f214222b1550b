using GeoIntensity.Grids;
using GeoIntensity.Grids.Planar;
using GeoIntensity.Messages;
using GeoIntensity.Placement;
using GeoIntensity.Running;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Overlay;

namespace GeoIntensity.Zones;

/// <summary>One polygon of a site or of the ring. No two overlap.</summary>
/// <param name="Shape">On the study area's plane.</param>
/// <param name="At">Its first treated day, or that of the earliest site that it lies around.</param>
/// <param name="Site">The id of its site; null in the ring.</param>
internal sealed record TreatedPiece(Polygon Shape, DateOnly At, string? Site);

/// <summary>The treated sites, the ring around them, and the part of the map that they are compared with.</summary>
internal sealed class TreatedArea
{
    /// <summary>What <see cref="Locate"/> gives for a point that is in no piece.</summary>
    public const int Compared = -1, LeftOut = -2;

    /// <summary>Half its radius gives a round area a ring a little larger than itself, so the two weigh alike.</summary>
    private const double RingPerRadius = 0.5;

    /// <summary>In metres: about two blocks, which is as far as events commonly move.</summary>
    private const double LeastRing = 200;

    /// <summary>The least ring gives way where it would cover more of the study area than this.</summary>
    private const double MostRingShare = 0.25;

    private readonly BoxTree boxes;
    private readonly PolygonIndex[] indices;
    private readonly PolygonIndex? control;
    private readonly PolygonIndex? excluded;

    /// <param name="impact">The layers and widths that the user gave.</param>
    /// <param name="grid">The cells.</param>
    /// <param name="area">The study area.</param>
    /// <param name="log">The run.</param>
    public TreatedArea(ImpactOptions impact, IGrid grid, StudyArea area, RunLog log)
    {
        var settled = impact with { Treated = CrsChoice.SettleOver(impact.Treated, area.Crs, log) };
        (Features, Buffer) = ImpactSites.Of(settled, area, grid.Cells[0].IsStreet, log);
        var treated = Dissolver.Union([.. Features.Select(feature => feature.Shape)], log.Cancellation);
        var excludedShape = impact.Exclude is { } exclude ? OnPlane(exclude, area, log) : null;
        excluded = excludedShape is null ? null : new PolygonIndex(excludedShape);
        control = impact.Control is { } chosen ? new PolygonIndex(OnPlane(chosen, area, log)) : null;

        RingWidth =
            new Choice<double> { Value = impact.RingWidth ?? DefaultRing(treated, area), Automatic = impact.RingWidth is null };
        var notRing = excludedShape is null ? treated : Dissolver.Union([treated, excludedShape], log.Cancellation);
        TreatedPiece[] ring = RingWidth.Value > 0 ? [.. RingPieces(notRing, area, log.Cancellation)] : [];
        var ofSites = Features.SelectMany(feature => PiecesOf(feature.Shape, feature.At, feature.Site));
        Pieces = [.. ofSites, .. ring];
        boxes = new BoxTree([.. Pieces.Select(piece => Box.Of(piece.Shape))], log.Cancellation);
        indices = [.. Pieces.Select(piece => new PolygonIndex(piece.Shape))];

        var ringShape = Dissolver.Union([.. ring.Select(piece => piece.Shape)], log.Cancellation);
        (string Id, Geometry Shape)[] shapes = [("treated", treated), ("ring", ringShape)];
        Zones = ZoneSet.OnPlane(grid, area, shapes, log.Cancellation);
        if (Zones.Zones[0].Cells.Length == 0)
        {
            throw ImpactMessages.TreatedOutside(impact.Treated.Name);
        }

        Zones = Zones.Zones[1].Cells.Length > 0 ? Zones : ZoneSet.OnPlane(grid, area, shapes[..1], log.Cancellation);
    }

    /// <summary>The treated area, then the ring where any of it lies in the study area.</summary>
    public ZoneSet Zones { get; }

    public IReadOnlyList<TreatedFeature> Features { get; }

    /// <summary>Those of the sites, then those of the ring.</summary>
    public IReadOnlyList<TreatedPiece> Pieces { get; }

    /// <summary>In metres.</summary>
    public Choice<double> RingWidth { get; }

    /// <summary>In metres; null where all sites are polygons.</summary>
    public Choice<double>? Buffer { get; }

    /// <summary>The index of the piece that holds a point of the plane. Safe for concurrent use.</summary>
    public int Locate(double x, double y)
    {
        int first = int.MaxValue;
        foreach (int piece in boxes.Meeting(Box.Around(x, y, PolygonIndex.Tolerance)))
        {
            first = piece < first && indices[piece].Holds(x, y) ? piece : first;
        }

        return first < int.MaxValue ? first : UntreatedAt(x, y);
    }

    /// <summary><see cref="Compared"/> or <see cref="LeftOut"/>, by the control and excluded areas alone.</summary>
    public int UntreatedAt(double x, double y) =>
        control?.Holds(x, y) != false && excluded?.Holds(x, y) != true ? Compared : LeftOut;

    /// <summary>The indices of the sites' pieces, gathered where they adjoin and have one date.</summary>
    public IEnumerable<int[]> AdjoiningPieces(CancellationToken cancellation)
    {
        var treated = Enumerable.Range(0, Pieces.Count).Where(piece => Pieces[piece].Site is not null);
        foreach (var alike in treated.GroupBy(piece => Pieces[piece].At))
        {
            Polygon[] wholes =
                [.. PolygonParts.Of(Dissolver.Union([.. alike.Select(piece => Pieces[piece].Shape)], cancellation))];
            var wholeBoxes = new BoxTree(Array.ConvertAll(wholes, whole => Box.Of(whole)), cancellation);
            int WholeOf(int piece)
            {
                var inside = Pieces[piece].Shape.InteriorPoint;
                return wholeBoxes.List(Box.Of(inside)).DefaultIfEmpty(0).MinBy(whole => wholes[whole].Distance(inside));
            }

            foreach (var pieces in alike.GroupBy(WholeOf))
            {
                yield return [.. pieces];
            }
        }
    }

    private static IEnumerable<TreatedPiece> PiecesOf(Geometry shape, DateOnly at, string? site) =>
        PolygonParts.Of(shape).Select(part => new TreatedPiece(part, at, site));

    private static Geometry OnPlane(ShapeLayer layer, StudyArea area, RunLog log)
    {
        var settled = Outlines.Together(CrsChoice.SettleOver(layer, area.Crs, log), note => log.Add(note));
        var repairs = new List<Diagnostic>();
        var united = Dissolver.Union(ShapeRepair.PolygonsOf(settled, repairs, log.Cancellation), log.Cancellation);
        log.Add(repairs);
        var shape = area.ProjectIfNear(united, area.Transform(settled.Crs!, area.Plane));
        return shape.IsEmpty || Clipper.Clip(shape, area.Index).IsEmpty
            ? throw ImpactMessages.ComparisonOutside(layer.Name)
            : shape;
    }

    /// <summary>Parts weigh by their area, so that neither islets nor the number of sites decide.</summary>
    private static double DefaultRing(Geometry treated, StudyArea area)
    {
        double[] parts = [.. PolygonParts.Of(treated).Select(part => part.Area)];
        double typicalPart = parts.Sum(part => part * part) / parts.Sum();
        double bySize = RingPerRadius * Math.Sqrt(typicalPart / Math.PI);
        double widest = Math.Sqrt(MostRingShare * area.Area / (Math.PI * Math.Max(parts.Length, 10)));
        double wanted = Math.Max(bySize, Math.Min(LeastRing, widest));
        return DefaultCellSize.RoundWidthsFrom(0).First(round => round >= wanted);
    }

    /// <summary>The ring of each date's sites in turn, less what is treated or in an earlier ring.</summary>
    private IEnumerable<TreatedPiece> RingPieces(Geometry taken, StudyArea area, CancellationToken cancellation)
    {
        foreach (var alike in Features.GroupBy(feature => feature.At).OrderBy(alike => alike.Key))
        {
            var reach = Dissolver.Union([.. alike.Select(feature => feature.Shape)], cancellation).Buffer(RingWidth.Value);
            var near =
                PolygonParts.Join(PolygonParts.Of(taken).Where(part => part.EnvelopeInternal.Intersects(reach.EnvelopeInternal)));
            var ring = Dissolver.Overlay(reach, near, SpatialFunction.Difference);
            foreach (var piece in PiecesOf(ring.IsEmpty ? ring : Clipper.Clip(ring, area.Index), alike.Key, site: null))
            {
                yield return piece;
            }

            taken = Dissolver.Union([taken, reach], cancellation);
        }
    }
}
