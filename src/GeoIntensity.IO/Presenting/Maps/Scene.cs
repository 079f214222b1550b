using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Presenting.ReportText;
using NetTopologySuite.Geometries;
using static System.FormattableString;

namespace GeoIntensity.IO.Presenting.Maps;

/// <summary>All that a map draws, on one plane in metres. Every group has the same.</summary>
internal sealed class Scene
{
    /// <summary>In metres: the usual length of a street between junctions, by which maps of streets scale their lines.</summary>
    public const double Block = 100;

    private CellResult[]? namedSegments;

    public Scene(ResultView view, List<Diagnostic> findings, CancellationToken cancellation)
    {
        var first = view.Layers[0];
        Plane = first.ToGroundPlane(cancellation);
        var run = view.Result.Run;
        CoordinateSystem?[] guesses = [run.AreaCrs, .. run.InputCrs?.Value ?? [], first.Crs, CoordinateSystem.Wgs84];
        ContextLayer Read(ShapeLayer layer, int index) => new(
            Path.GetFileNameWithoutExtension(layer.Name.Split('|')[0].Replace(".gz", "", StringComparison.Ordinal)),
            Palette.Context[index % Palette.Context.Length],
            ContextLayer.Near(layer, guesses.OfType<CoordinateSystem>(), Plane, findings, cancellation));

        Context = [.. view.Context.Select(Read).Where(layer => layer.Shapes.Count > 0)];
        Labels = [.. MapLabel.OfZones(Plane), .. Context.SelectMany(MapLabel.Of)];
    }

    /// <summary>The cells and zones of the first group.</summary>
    public CellLayer Plane { get; }

    public Envelope Extent => Plane.Boundary.EnvelopeInternal;

    public IReadOnlyList<ContextLayer> Context { get; }

    /// <summary>In the order in which they claim room.</summary>
    public IReadOnlyList<MapLabel> Labels { get; }

    /// <summary>Where a cell's or street's marks go. The shape is passed in, since making it is slow.</summary>
    public static Coordinate PointOf(CellResult cell, Geometry shape) =>
        cell.Street is null ? MapFrame.Inside(shape) : new Coordinate(cell.CenterX, cell.CenterY);

    /// <summary>A layer's features, with their shapes on the plane.</summary>
    public MapFeature[] OnPlane(CellLayer layer, IReadOnlyList<MapFeature> features)
    {
        static CellResult AsCell(MapFeature feature) =>
            new(feature.Number, feature.Shape, feature.Shape.Coordinate.X, feature.Shape.Coordinate.Y, 0);

        var shapes = layer with { Cells = [.. features.Select(AsCell)], Zones = [], Features = [] };
        return [.. features.Zip(shapes.To(Plane.Crs).Cells, (feature, moved) => feature with { Shape = moved.Geometry })];
    }

    /// <summary>The name in the context that lies nearest to a cell, if one is within a cell's width.</summary>
    public string? LandmarkNear(int cell)
    {
        var shape = Plane.Cells[cell].Geometry;
        var middle = shape.Factory.CreatePoint(PointOf(Plane.Cells[cell], shape));
        double reach = Plane.IsStreets ? Block : Math.Sqrt(shape.Area);
        var near =
            from layer in Context
            from known in layer.Shapes
            where known.Label is not null && known.Geometry.EnvelopeInternal.Distance(middle.EnvelopeInternal) <= reach
            let distance = known.Geometry.Distance(middle)
            where distance <= reach
            orderby distance
            select known.Label;
        return near.FirstOrDefault();
    }

    /// <summary>A cell's name. A segment's has the nearest other street too, as in "Main St, near 5th Ave".</summary>
    public string? PlaceOf(int cell)
    {
        var segment = Plane.Cells[cell];
        if (segment is not { Street.Kind: StreetKind.Segment, Place: { } name })
        {
            return segment.Place;
        }

        namedSegments ??= [.. Plane.Cells.Where(other => other is { Street.Kind: StreetKind.Segment, Place: not null })];
        var middle = new Point(segment.CenterX, segment.CenterY);
        var others =
            from other in namedSegments
            where other.Place != name && double.Hypot(other.CenterX - middle.X, other.CenterY - middle.Y) < 3 * Block
            orderby other.Geometry.Distance(middle)
            select other.Place;
        return others.FirstOrDefault() is { } nearest ? $"{name}, near {nearest}" : name;
    }

    /// <summary>A cell's latitude and longitude, as web maps take them; null for local data.</summary>
    public string? PositionOf(int cell) =>
        Reprojection.ToDegrees([PointOf(Plane.Cells[cell], Plane.Cells[cell].Geometry)], Plane) is [var point]
            ? Invariant($"{point.Y:0.0000}, {point.X:0.0000}")
            : null;
}
