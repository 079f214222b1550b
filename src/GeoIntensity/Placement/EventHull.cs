using GeoIntensity.CoordinateSystems;
using GeoIntensity.Events;
using GeoIntensity.Messages;
using GeoIntensity.Periods;
using GeoIntensity.Running;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Densify;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Buffer;

namespace GeoIntensity.Placement;

/// <summary>Draws a study area around the events. It is made on a ground plane, so it works across 180°.</summary>
internal static class EventHull
{
    private const int SampleSize = 2000;

    /// <summary>The margin, as a share of the hull's diameter, that keeps its corners inside whatever the rounding.</summary>
    private const double Margin = 1e-6;

    /// <summary>In metres. An edge of a larger hull could be taken to run the other way round the Earth, and is split.</summary>
    private const double GlobalDiameter = 10_000_000, LongestGlobalEdge = 200_000;

    public static ShapeLayer Around(IReadOnlyList<PlacedSource> sources, DateBins bins, RunLog log)
    {
        var screens = RowScreen.For(sources, bins, CellFinder.Within(null));
        var samples = Samples(sources, screens, log);
        int lead = Array.FindIndex(samples, sample => sample.Length > 0);
        if (lead < 0)
        {
            throw PlacementMessages.NoHull();
        }

        var crs = sources[lead].Crs;
        var place = new Envelope(samples[lead]);
        CoordinateTransform[] TransformsTo(CoordinateSystem target) =>
            [.. sources.Select(source => CoordinateTransform.Create(source.Crs, target, place, crs))];

        var plane = PlaneFor(Moved(samples, TransformsTo(crs)), crs);
        var toPlane = TransformsTo(plane);
        var fence = Fence.Around(Moved(samples, toPlane));
        var wrappers = EventPass.Run(sources, "hull", () => new Wrapper(screens, toPlane, fence), log);
        var hull = HullOf(wrappers.SelectMany(wrapper => wrapper.Points)) as Polygon ?? throw PlacementMessages.NoHull();

        long distant = wrappers.Sum(wrapper => wrapper.Distant);
        log.Add(PlacementMessages.AreaIsHull(), distant == 0 ? null : PlacementMessages.HullLeavesOut(distant));
        log.Add(Whereabouts(hull, plane, crs));

        var corners = new BufferParameters { JoinStyle = JoinStyle.Mitre };
        var outline = hull.Buffer(Margin * hull.EnvelopeInternal.Diameter, corners);
        bool isGlobal = !plane.IsLocal && outline.EnvelopeInternal.Diameter > GlobalDiameter;
        var shape = new Shape(isGlobal ? Densifier.Densify(outline, LongestGlobalEdge) : outline);
        return new ShapeLayer(PlacementMessages.TheHull, plane, [shape]);
    }

    /// <summary>For each source, a random sample of its distinct locations, without those whose axes are swapped.</summary>
    private static Coordinate[][] Samples(IReadOnlyList<PlacedSource> sources, RowScreen[] screens, RunLog log)
    {
        var samplers = EventPass.Run(sources, "survey", () => new Sampler(screens), log);
        Coordinate[] SampleOf(PlacedSource source, int index)
        {
            var spots = LocationSample.Merge(samplers.Select(sampler => sampler.Of(index))).Spots();
            Coordinate[] points = [.. spots.Take(SampleSize).Select(spot => new Coordinate(spot.X, spot.Y))];
            if (points.Length > 0 && !CrsChoice.Most(points, point => source.Crs.IsPlausible(point.X, point.Y)))
            {
                throw PlacementMessages.DoNotFitCrs(source.Name, new Envelope(points).Describe(), source.Crs.Describe());
            }

            return source.Crs.IsLocal ? points : [.. points.Except(Mirror.SwappedAmong(points))];
        }

        return [.. sources.Select(SampleOf)];
    }

    private static Coordinate[] Moved(Coordinate[][] samples, CoordinateTransform[] transforms) =>
    [
        .. samples
            .SelectMany((sample, source) => sample.Select(point => transforms[source].Apply(point.X, point.Y)))
            .Where(point => double.IsFinite(point.X + point.Y))
            .Select(point => new Coordinate(point.X, point.Y)),
    ];

    private static CoordinateSystem PlaneFor(Coordinate[] sample, CoordinateSystem crs)
    {
        var points = crs.IsGeographic ? Unwrap(sample) : sample;
        var fence = Fence.Around(points);
        var hull = HullOf(points.Where(point => fence.Holds(point.X, point.Y))) as Polygon;
        return crs.GroundPlaneFor(hull ?? throw PlacementMessages.NoHull());
    }

    /// <summary>With no boundary to miss, swapped axes or a wrong system show only in where the map lies.</summary>
    private static Diagnostic? Whereabouts(Polygon hull, CoordinateSystem plane, CoordinateSystem events)
    {
        if (plane.IsLocal)
        {
            return null;
        }

        var toDegrees = CoordinateTransform.Create(plane, CoordinateSystem.Wgs84, hull.EnvelopeInternal, plane);
        var (longitude, latitude) = toDegrees.Apply(hull.Centroid.X, hull.Centroid.Y);
        return double.IsFinite(longitude + latitude)
            ? PlacementMessages.MapLies(Math.IEEERemainder(longitude, 360), latitude, events.IsGeographic)
            : null;
    }

    private static Geometry HullOf(IEnumerable<Coordinate> points) =>
        new ConvexHull([.. points], GeometryFactory.Default).GetConvexHull().Normalized();

    /// <summary>Moves each longitude to within half a turn of their circular mean.</summary>
    private static Coordinate[] Unwrap(Coordinate[] points)
    {
        double sines = points.Sum(point => double.SinPi(point.X / 180));
        double cosines = points.Sum(point => double.CosPi(point.X / 180));
        double mean = 180 * double.Atan2Pi(sines, cosines);
        return [.. points.Select(point => new Coordinate(point.X - (360 * Math.Round((point.X - mean) / 360)), point.Y))];
    }

    /// <summary>A circle so far around the bulk of the locations that only a mistake lies beyond it.</summary>
    private sealed record Fence(double X, double Y, double Radius)
    {
        /// <summary>The fence stands at so many times the distance within which the bulk lies.</summary>
        private const double Reach = 20;

        private const double BulkShare = 0.9;

        public static Fence Around(Coordinate[] points)
        {
            double Quantile(Func<Coordinate, double> value, double share) =>
                points.Select(value).Order().ElementAt((int)(share * (points.Length - 1)));

            double x = Quantile(point => point.X, 0.5);
            double y = Quantile(point => point.Y, 0.5);
            return new Fence(x, y, Reach * Quantile(point => double.Hypot(point.X - x, point.Y - y), BulkShare));
        }

        public bool Holds(double x, double y) => ((x - X) * (x - X)) + ((y - Y) * (y - Y)) <= Radius * Radius;
    }

    private sealed class Sampler(RowScreen[] screens) : IPassSink
    {
        private readonly LocationSample[] samples = Array.ConvertAll(screens, _ => new LocationSample());

        public LocationSample Of(int source) => samples[source];

        public void Add(int source, ReadOnlySpan<EventRow> rows)
        {
            var sample = samples[source];
            foreach (ref readonly var row in rows)
            {
                ulong hash = LocationSample.Hash(row.X, row.Y);
                if (sample.Takes(hash) && row.Cell is null && screens[source].Classify(row, out _, out _) == RowFate.Inside)
                {
                    sample.Add(hash, row.X, row.Y);
                }
            }
        }
    }

    /// <summary>Keeps the corners of the hull so far, and the points since they were last found.</summary>
    private sealed class Wrapper(RowScreen[] screens, CoordinateTransform[] toPlane, Fence fence) : IPassSink
    {
        private int limit = 4096;

        public List<Coordinate> Points { get; private set; } = [];

        public long Distant { get; private set; }

        public void Add(int source, ReadOnlySpan<EventRow> rows)
        {
            foreach (ref readonly var row in rows)
            {
                if (screens[source].Classify(row, out _, out _) != RowFate.Inside)
                {
                    continue;
                }

                var (x, y) = toPlane[source].Apply(row.X, row.Y);
                if (!fence.Holds(x, y))
                {
                    Distant++;
                    continue;
                }

                Points.Add(new Coordinate(x, y));
                if (Points.Count >= limit)
                {
                    Points = [.. HullOf(Points).Coordinates];
                    limit = Math.Max(limit, 2 * Points.Count);
                }
            }
        }
    }
}
