using GeoIntensity.CoordinateSystems;
using GeoIntensity.Counting;
using GeoIntensity.Events;
using GeoIntensity.Periods;
using GeoIntensity.Running;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Buffer;
using static GeoIntensity.Messages.Phrases;
using static GeoIntensity.Wording;

namespace GeoIntensity.Placement;

/// <summary>Draws a study area around the events. It is made on a ground plane, so it works across 180°.</summary>
internal static class EventHull
{
    private const int SampleSize = 2000;

    public static ShapeLayer Around(IReadOnlyList<PlacedSource> sources, DateBins bins, RunLog log)
    {
        RowScreen[] screens = [.. sources.Select(source => new RowScreen(bins, source.Crs, CellFinder.Everywhere.For(source.Crs)))];
        var samplers = EventPass.Run(sources, "survey", () => new Sampler(screens), log);
        var samples = new Coordinate[sources.Count][];
        for (int i = 0; i < samples.Length; i++)
        {
            samples[i] = [.. samplers.SelectMany(sampler => sampler.Of(i)).DistinctBy(entry => entry.Key).OrderBy(entry => entry.Key).Take(SampleSize).Select(entry => entry.Value)];
            if (samples[i].Length > 0 && !CrsChoice.Most(samples[i], point => sources[i].Crs.IsPlausible(point.X, point.Y)))
            {
                throw BadInput($"The coordinates of {sources[i].Name} ({Extent(new Envelope(samples[i]))}) do not fit {Describe(sources[i].Crs)}. Check --input-crs, and that --x and --y are not swapped.");
            }
        }

        int lead = Array.FindIndex(samples, sample => sample.Length > 0);
        if (lead < 0)
        {
            throw NoArea();
        }

        var crs = sources[lead].Crs;
        var place = new Envelope(samples[lead]);
        CoordinateTransform[] TransformsTo(CoordinateSystem target) => [.. sources.Select(source => CoordinateTransform.Create(source.Crs, target, place, crs))];
        Coordinate[] SampleBy(CoordinateTransform[] transforms) =>
            [.. samples.SelectMany((sample, i) => sample.Select(point => transforms[i].Apply(point.X, point.Y))).Where(point => double.IsFinite(point.X + point.Y)).Select(point => new Coordinate(point.X, point.Y))];

        var points = crs.IsGeographic ? Unwrap(SampleBy(TransformsTo(crs))) : SampleBy(TransformsTo(crs));
        var nearby = Fence.Around(points);
        var plane = crs.GroundPlaneFor(HullOf(points.Where(point => nearby.Holds(point.X, point.Y))) as Polygon ?? throw NoArea());
        var toPlane = TransformsTo(plane);
        var fence = Fence.Around(SampleBy(toPlane));
        var wrappers = EventPass.Run(sources, "hull", () => new Wrapper(screens, toPlane, fence), log);
        var hull = HullOf(wrappers.SelectMany(wrapper => wrapper.Points)) as Polygon ?? throw NoArea();

        log.Warn("No study area was given, so it is the events' convex hull. Water or land where nothing is recorded counts as having no events: give --area for a true boundary.");
        if (wrappers.Sum(wrapper => wrapper.Distant) is > 0 and var distant)
        {
            log.Warn($"The hull leaves out {Count(distant, "row")} very far from all the others.");
        }

        // The events at the corners must stay inside whatever rounding the grid brings.
        var margin = new BufferParameters { JoinStyle = JoinStyle.Mitre };
        return new ShapeLayer("the events' convex hull", plane, [new Shape(hull.Buffer(1e-6 * hull.EnvelopeInternal.Diameter, margin))]);
    }

    private static GeoIntensityException NoArea() => BadInput($"The events lie on one point or line, so no study area can be drawn around them. Give --area.");

    private static Geometry HullOf(IEnumerable<Coordinate> points) => new ConvexHull([.. points], GeometryFactory.Default).GetConvexHull().Normalized();

    /// <summary>Moves each longitude to within half a turn of their circular mean.</summary>
    private static Coordinate[] Unwrap(Coordinate[] points)
    {
        double mean = 180 * double.Atan2Pi(points.Sum(point => double.SinPi(point.X / 180)), points.Sum(point => double.CosPi(point.X / 180)));
        return [.. points.Select(point => new Coordinate(point.X - (360 * Math.Round((point.X - mean) / 360)), point.Y))];
    }

    /// <summary>A circle so far around the bulk of the locations that only a mistake lies beyond it.</summary>
    private sealed record Fence(double X, double Y, double Radius)
    {
        public static Fence Around(Coordinate[] points)
        {
            double Quantile(Func<Coordinate, double> value, double share) => points.Select(value).Order().ElementAt((int)(share * (points.Length - 1)));
            double x = Quantile(point => point.X, 0.5), y = Quantile(point => point.Y, 0.5);
            return new Fence(x, y, 20 * Quantile(point => double.Hypot(point.X - x, point.Y - y), 0.9));
        }

        public bool Holds(double x, double y) => ((x - X) * (x - X)) + ((y - Y) * (y - Y)) <= Radius * Radius;
    }

    /// <summary>Keeps the distinct locations with the lowest hashes: a random sample that does not depend on row order.</summary>
    private sealed class Sampler(RowScreen[] screens) : IPassSink
    {
        private readonly SortedList<ulong, Coordinate>[] kept = [.. screens.Select(_ => new SortedList<ulong, Coordinate>())];

        public SortedList<ulong, Coordinate> Of(int source) => kept[source];

        public void Add(int source, ReadOnlySpan<EventRow> rows)
        {
            var sample = kept[source];
            foreach (ref readonly var row in rows)
            {
                ulong hash = RepeatedLocations.Hash(row.X, row.Y);
                if ((sample.Count < SampleSize || hash < sample.GetKeyAtIndex(SampleSize - 1)) && screens[source].Classify(row, out _, out _) == RowFate.Inside)
                {
                    sample[hash] = new Coordinate(row.X, row.Y);
                    if (sample.Count > SampleSize)
                    {
                        sample.RemoveAt(SampleSize);
                    }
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
