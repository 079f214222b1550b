using GeoIntensity.Grids.H3;

namespace GeoIntensity.Tests.Grids;

public class H3CellTests
{
    // The expected values are from h3-js.
    [Theory]
    [InlineData(45.5152, -122.6784, 8, "8828f00235fffff", 45.51514126432, -122.68157455847, 6)]
    [InlineData(-41.2865, 174.7762, 15, "8fbb2955a399561", -41.28650240794, 174.77619860135, 6)]
    [InlineData(90, 0, 3, "830326fffffffff", 89.61904301305, 112.80432148922, 6)]
    [InlineData(-90, 0, 6, "86f29380fffffff", -89.97719963823, -93.93616241792, 6)]
    [InlineData(-16.5, 180, 5, "859b5dc7fffffff", -16.49286597838, 179.96981071105, 6)]
    [InlineData(64.7, 10.536, 1, "81083ffffffffff", 64.70000012793, 10.53619907547, 10)]
    [InlineData(64.7, 10.536, 4, "8408001ffffffff", 64.70000012793, 10.53619907547, 5)]
    [InlineData(-39.3, -57.2, 7, "87c2062cdffffff", -39.29584465314, -57.20067770291, 6)]
    [InlineData(2.1, -5.6, 11, "8b7402b20002fff", 2.10015537545, -5.59993124341, 6)]
    [InlineData(57, 60, 0, "8011fffffffffff", 60.18522012989, 45.30652752910, 6)]
    public void Known_points_have_their_index_center_and_corners(double latitude, double longitude, int resolution, string index, double centerLatitude, double centerLongitude, int corners)
    {
        var cell = H3Cell.At(SpherePoint.FromDegrees(longitude, latitude), resolution);

        Assert.Equal((index, corners), (cell.ToString(), cell.Boundary().Count));
        Assert.Equal(centerLatitude, cell.Center.Latitude, 1e-9);
        Assert.Equal(centerLongitude, cell.Center.Longitude, 1e-9);
    }

    [Fact]
    public void The_cells_of_a_resolution_are_connected_and_cover_the_sphere()
    {
        var cells = AllCells(3);
        double Excess(SpherePoint a, SpherePoint b, SpherePoint c) => 2 * Math.Atan2(a.Dot(b.Cross(c)), 1 + a.Dot(b) + b.Dot(c) + c.Dot(a));
        double AreaOf(H3Cell cell) => cell.Boundary() is var ring ? ring.Select((corner, i) => Excess(cell.Center, corner, ring[(i + 1) % ring.Count])).Sum() : 0;

        Assert.Equal(2 + (120 * 343), cells.Count);
        Assert.Equal(4 * Math.PI, cells.Sum(AreaOf), 1e-9);
        Assert.All(cells, cell => Assert.Equal(cell, H3Cell.At(cell.Center, 3)));
    }

    [JudgedFact(Judge.H3Js)]
    public void Indexes_equal_those_of_h3_js()
    {
        var points = Points(100_000);
        string[] expected = H3Js.Ask<string>(points.Select(point => new object[] { "latLngToCell", point.Latitude, point.Longitude, point.Resolution }));

        Assert.Equal(expected, points.Select(point => CellAt(point).ToString()));
        Assert.Superset(H3Js.Ask<string[]>(Enumerable.Range(0, 16).Select(resolution => new object[] { "getPentagons", resolution })).SelectMany(ids => ids).ToHashSet(), expected.ToHashSet());
    }

    [JudgedFact(Judge.H3Js)]
    public void Boundaries_centers_and_neighbors_equal_those_of_h3_js()
    {
        H3Cell[] cells = [.. Points(5000).Select(CellAt).Concat(AllCells(0)).Concat(AllCells(1)).Distinct()];
        var boundaries = H3Js.Ask<double[][]>(cells.Select(cell => new object[] { "cellToBoundary", cell.ToString() }));
        var centers = H3Js.Ask<double[]>(cells.Select(cell => new object[] { "cellToLatLng", cell.ToString() }));
        var disks = H3Js.Ask<string[]>(cells.Select(cell => new object[] { "gridDisk", cell.ToString(), 1 }));

        Assert.All(cells, (cell, i) =>
        {
            var ring = cell.Boundary();
            int start = Enumerable.Range(0, ring.Count).MinBy(corner => DegreesApart(ring[corner], boundaries[i][0]));
            Assert.Equal(boundaries[i].Length, ring.Count);
            Assert.All(boundaries[i], (corner, k) => Assert.InRange(DegreesApart(ring[(start + k) % ring.Count], corner), 0, Allowed(corner)));
            Assert.InRange(DegreesApart(cell.Center, centers[i]), 0, Allowed(centers[i]));
            Assert.Equal(disks[i].Order(), cell.Neighbors().Append(cell).Select(near => near.ToString()).Order());
        });
    }

    private static H3Cell CellAt((double Latitude, double Longitude, int Resolution) point) => H3Cell.At(SpherePoint.FromDegrees(point.Longitude, point.Latitude), point.Resolution);

    // Degrees. h3-js takes latitudes from an arcsine, whose error is an ulp over the cosine: within 300 m of a pole that exceeds 1e-9°.
    private static double Allowed(double[] latitudeLongitude) =>
        Math.Max(1e-9, double.RadiansToDegrees(8e-16 / Math.Cos(double.DegreesToRadians(latitudeLongitude[0]))));

    // Along the sphere, since longitude means little at a pole.
    private static double DegreesApart(SpherePoint point, double[] latitudeLongitude)
    {
        var gap = point + (-1 * SpherePoint.FromDegrees(latitudeLongitude[1], latitudeLongitude[0]));
        return double.RadiansToDegrees(Math.Sqrt(gap.Dot(gap)));
    }

    private static List<H3Cell> AllCells(int resolution)
    {
        List<H3Cell> cells = [CellAt((0, 0, resolution))];
        var seen = cells.ToHashSet();
        for (int i = 0; i < cells.Count; i++)
        {
            cells.AddRange(cells[i].Neighbors().Where(seen.Add));
        }

        return cells;
    }

    // Even over the globe, then at every resolution: the poles, 180°, around the pentagons, and along the icosahedron's edges.
    private static List<(double Latitude, double Longitude, int Resolution)> Points(int even)
    {
        var random = new Random(7);
        double Signed() => (2 * random.NextDouble()) - 1;
        var points = Enumerable.Range(0, even).Select(i => (double.RadiansToDegrees(Math.Asin(Signed())), 180 * Signed(), i % 16)).ToList();
        var pentagons = AllCells(0).Where(cell => cell.Neighbors().Length == 5).Select(cell => cell.Center).ToList();
        for (int resolution = 0; resolution < 16; resolution++)
        {
            double cellRadians = 0.3 / Math.Pow(7, resolution / 2.0);
            void AddNear(SpherePoint place, double cells)
            {
                var moved = place.Normalized() + (cells * cellRadians * new SpherePoint(Signed(), Signed(), Signed()));
                points.Add((moved.Latitude, moved.Longitude, resolution));
            }

            points.AddRange([(90, 0, resolution), (-90, 77, resolution), (90 * Signed(), 180, resolution), (90 * Signed(), -180, resolution)]);
            foreach (var pentagon in pentagons)
            {
                Array.ForEach([0, 1, 1, 1, 2, 2, 2, 4, 4, 8, 8, 20, 20], cells => AddNear(pentagon, cells));
                pentagons.FindAll(other => other.Dot(pentagon) is > 0 and < 0.9).ForEach(other => AddNear(pentagon + (random.NextDouble() * other), 0.5));
            }
        }

        return points;
    }
}
