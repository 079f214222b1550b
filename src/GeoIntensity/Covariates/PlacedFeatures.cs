using GeoIntensity.CoordinateSystems;
using GeoIntensity.CoordinateSystems.Shapes;
using GeoIntensity.Covariates.Overlay;
using GeoIntensity.Grids;
using GeoIntensity.Grids.Planar;
using GeoIntensity.Messages;
using GeoIntensity.Running;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Covariates;

/// <summary>A feature's pieces in the cells, and its whole size in the same unit.</summary>
internal readonly record struct PlacedFeature(List<Piece> Pieces, double Size);

/// <summary>A layer's points, lines or polygons on the plane: whichever most of its features are.</summary>
internal sealed class PlacedFeatures
{
    /// <summary>With this share of points among them, polygons are places that happen to be drawn by their outlines.</summary>
    private const double LeastShareOfPoints = 0.1;

    private readonly ShapeLayer layer;
    private readonly CellShapes cells;
    private readonly RunLog log;

    public PlacedFeatures(ShapeLayer given, bool keepsPolygons, CellShapes cells, RunLog log)
    {
        layer = keepsPolygons ? given : WithPolygonsAsPlaces(given, log);
        this.cells = cells;
        this.log = log;
        var dimensions = layer.Shapes
            .Where(shape => !shape.Geometry.IsEmpty)
            .CountBy(shape => shape.Geometry.Dimension)
            .ToList();
        Dimension = dimensions.Count == 0 ? Dimension.Point : dimensions.MaxBy(kind => kind.Value).Key;
        int others = dimensions.Where(kind => kind.Key != Dimension).Sum(kind => kind.Value);
        log.Add(others == 0 ? null : CovariateMessages.OtherShapesLeftOut(layer.Name, others));

        var toPlane = cells.Area.Transform(layer.Crs!, cells.Area.Plane);
        var repairs = new List<Diagnostic>();
        var polygons = Dimension == Dimension.Surface ? ShapeRepair.PolygonsOf(layer, repairs, log.Cancellation) : null;
        log.Add(repairs);
        Geometry Move(int feature) => polygons is null
            ? MoveParts(layer.Shapes[feature].Geometry, toPlane)
            : cells.Area.ProjectIfNear(polygons[feature], toPlane);
        OnPlane = Workers.Map(layer.Shapes.Count, log.Threads, Move, log.Cancellation);
    }

    public Dimension Dimension { get; }

    /// <summary>By feature; empty for one of another kind, or one too far off to have an image.</summary>
    public Geometry[] OnPlane { get; }

    /// <summary>By feature.</summary>
    public PlacedFeature[] Place()
    {
        // Points are located as events are, so that one on a border goes the same way.
        var locator = cells.Grid.LocatorFor(layer.Crs!);
        PlacedFeature PlacePoints(int feature)
        {
            Point[] points = [.. Parts.Of(layer.Shapes[feature].Geometry).OfType<Point>()];
            var found = points.Select(point => locator.Locate(point.X, point.Y)).Where(cell => cell >= 0);
            return new PlacedFeature([.. found.Select(cell => new Piece(cell, 1))], points.Length);
        }

        PlacedFeature PlaceOne(int feature) =>
            Dimension == Dimension.Point ? PlacePoints(feature) : Place(OnPlane[feature]);
        return Workers.Map(OnPlane.Length, log.Threads, PlaceOne, log.Cancellation);
    }

    /// <summary>The pieces of some features. Ground under several polygons counts once.</summary>
    public IEnumerable<Piece> PlaceUnited(IEnumerable<int> features)
    {
        Geometry[] shapes = [.. features.Select(feature => OnPlane[feature]).Where(shape => !shape.IsEmpty)];
        var clusters = Clusters(shapes);
        PlacedFeature PlaceCluster(int cluster) => Place(Dissolver.Union(clusters[cluster], log.Cancellation));
        var placed = Workers.Map(clusters.Count, log.Threads, PlaceCluster, log.Cancellation);
        return placed.SelectMany(cluster => cluster.Pieces);
    }

    /// <summary>OpenStreetMap has some bars and schools as points, and others as buildings.</summary>
    private static ShapeLayer WithPolygonsAsPlaces(ShapeLayer layer, RunLog log)
    {
        static bool Is(Shape shape, Dimension kind) => !shape.Geometry.IsEmpty && shape.Geometry.Dimension == kind;
        int points = layer.Shapes.Count(shape => Is(shape, Dimension.Point));
        int polygons = layer.Shapes.Count(shape => Is(shape, Dimension.Surface));
        int places = points + polygons;
        if (polygons == 0 || points < LeastShareOfPoints * places || 2 * places < layer.Shapes.Count)
        {
            return layer;
        }

        log.Add(CovariateMessages.PolygonsAsPlaces(layer.Name, polygons, points));
        static Shape AsPlace(Shape shape) =>
            Is(shape, Dimension.Surface) ? shape with { Geometry = shape.Geometry.InteriorPoint } : shape;
        return layer with { Shapes = [.. layer.Shapes.Select(AsPlace)] };
    }

    /// <summary>Groups shapes whose boxes meet, since only those can overlap and a union of all would be slow.</summary>
    private static List<List<Geometry>> Clusters(Geometry[] shapes)
    {
        var tree = new BoxTree(Array.ConvertAll(shapes, Box.Of));
        var taken = new bool[shapes.Length];
        var clusters = new List<List<Geometry>>();
        foreach (int first in Enumerable.Range(0, shapes.Length).Where(shape => !taken[shape]))
        {
            List<Geometry> cluster = [shapes[first]];
            taken[first] = true;
            for (int member = 0; member < cluster.Count; member++)
            {
                foreach (int other in tree.Meeting(Box.Of(cluster[member])))
                {
                    if (!taken[other])
                    {
                        taken[other] = true;
                        cluster.Add(shapes[other]);
                    }
                }
            }

            clusters.Add(cluster);
        }

        return clusters;
    }

    private PlacedFeature Place(Geometry shape)
    {
        if (Dimension == Dimension.Surface)
        {
            return new PlacedFeature(shape.IsEmpty ? [] : SharedAreas.Of(shape, cells), shape.Area);
        }

        var pieces = new List<Piece>();
        foreach (var line in Parts.Of(shape))
        {
            SharedLengths.Add(line.Coordinates, cells, pieces);
        }

        return new PlacedFeature(pieces, shape.Length);
    }

    /// <summary>A part with a vertex that has no image lies on the far side of the world, and is left out.</summary>
    private GeometryCollection MoveParts(Geometry geometry, CoordinateTransform toPlane)
    {
        var moved = new List<Geometry>();
        foreach (var part in Parts.Of(geometry).Where(part => part.Dimension == Dimension))
        {
            Coordinate[] images = [.. part.Coordinates
                .Select(point => toPlane.Apply(point.X, point.Y))
                .Select(image => new Coordinate(image.X, image.Y))];
            if (Array.TrueForAll(images, image => image.IsValid))
            {
                moved.Add(part is Point ? PolygonParts.Factory.CreatePoint(images[0]) : MoveLine(part, images, toPlane));
            }
        }

        return PolygonParts.Factory.CreateGeometryCollection([.. moved]);
    }

    /// <summary>Only a long stretch bends enough on the way to need more vertices.</summary>
    private Geometry MoveLine(Geometry line, Coordinate[] images, CoordinateTransform toPlane)
    {
        var straight = PolygonParts.Factory.CreateLineString(images);
        bool isLong = images.Zip(images.Skip(1)).Any(ends => ends.First.Distance(ends.Second) > cells.MeanWidth);
        return isLong && Box.Of(straight).Meets(cells.AreaBounds) ? toPlane.Apply(line) : straight;
    }
}
