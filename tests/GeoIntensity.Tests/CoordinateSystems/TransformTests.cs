using GeoIntensity.CoordinateSystems;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace GeoIntensity.Tests.CoordinateSystems;

public class TransformTests
{
    private static readonly CoordinateSystem Wgs84 = CoordinateSystem.Wgs84;

    [Fact]
    public void A_change_of_unit_is_a_plain_scaling()
    {
        Assert.Equal((7_640_000 * 0.3048, 680_000 * 0.3048), Between("EPSG:2913", "EPSG:2838").Apply(7_640_000, 680_000));
        Assert.Equal((1500, -250), Between("local:km", "local:m").Apply(1.5, -0.25));
        Assert.Equal((0.1, 0.7), Between("EPSG:31467", "EPSG:5677").Apply(0.1, 0.7));
    }

    [Fact]
    public void A_local_system_has_no_way_to_the_Earth() =>
        AssertRefused(() => Between("EPSG:4326", "local:km"), "local:km is a plain plane");

    [Theory]
    [InlineData(14.4, 50.1, "S-JTSK to WGS 84 (5)")]
    [InlineData(21.2, 48.7, "S-JTSK to WGS 84 (4)")]
    public void The_place_picks_the_datum_shift(double longitude, double latitude, string name)
    {
        var place = new Envelope(longitude, longitude + 0.1, latitude, latitude + 0.1);
        var transform = CoordinateTransform.Create(CoordinateSystem.Parse("EPSG:5514"), Wgs84, place, Wgs84);

        Assert.Equal($"{name}, good to 1 m", transform.DatumShift);
        Assert.Empty(transform.Diagnostics);
    }

    [Fact]
    public void A_datum_with_no_published_shift_is_said()
    {
        var warning = Between("EPSG:2383", "EPSG:4326").Diagnostics.Single();

        Assert.Equal(("datum-shift", Severity.Warning), (warning.Code, warning.Severity));
        Assert.Equal("Xian 1980", warning.Values["datum"]);
    }

    [Fact]
    public void Points_allocate_nothing()
    {
        foreach (var answer in ProjJudge.StoredPoints)
        {
            var (there, back) = (Between("EPSG:4326", answer[0]), Between(answer[0], "EPSG:4326"));
            var center = there.Target.AreaOfUse.Center;
            double RoundTrip()
            {
                var (x, y) = there.Apply(center.West, center.South);
                return back.Apply(x, y).Y;
            }

            RoundTrip();
            var before = GC.GetAllocatedBytesForCurrentThread();
            var latitude = RoundTrip();
            var allocated = GC.GetAllocatedBytesForCurrentThread() - before;

            Assert.Equal((answer[0], 0), (answer[0], allocated));
            Assert.Equal(center.South, latitude, 1e-6);
        }
    }

    [Fact]
    public void Threads_can_share_a_transform()
    {
        foreach (var answer in ProjJudge.StoredPoints)
        {
            var (there, back) = (Between("EPSG:4326", answer[0]), Between(answer[0], "EPSG:4326"));
            var center = there.Target.AreaOfUse.Center;
            (double, double) RoundTrip(int step)
            {
                var (x, y) = there.Apply(center.West + (step * 1e-5), center.South - (step * 1e-5));
                return back.Apply(x, y);
            }

            var inParallel = ParallelEnumerable.Range(0, 2000).AsOrdered().Select(RoundTrip);
            Assert.True(Enumerable.Range(0, 2000).Select(RoundTrip).SequenceEqual(inParallel), answer[0]);
        }
    }

    [Fact]
    public void A_point_off_the_map_has_no_image()
    {
        var ids = ProjJudge.StoredPoints.Select(answer => answer[0]);
        Assert.All(ids, id => Assert.True(double.IsNaN(Between(id, "EPSG:3832").Apply(double.NaN, 0).X), id));
        Assert.True(double.IsNaN(Between("EPSG:4326", "EPSG:32610").Apply(49, -123).X));
        Assert.True(double.IsNaN(Between("EPSG:4326", "EPSG:3857").Apply(0, 90).Y));
        AssertRefused(() => Between("EPSG:4326", "EPSG:32610").Apply(Read("POINT (49 -123)")), "(49, -123)");
    }

    [Theory]
    [InlineData("EPSG:4326", "POLYGON ((10 50, 12 50, 12 51, 10 51, 10 50))", 2, 50, 51)]
    [InlineData("EPSG:4326", "POLYGON ((170 -50, 190 -50, 190 -30, 170 -30, 170 -50))", 20, -50, -30)]
    [InlineData("EPSG:4326", "POLYGON ((170 -50, -170 -50, -170 -30, 170 -30, 170 -50))", 20, -50, -30)]
    [InlineData("EPSG:4326", "MULTIPOLYGON (((160 -50, 180 -50, 180 -41.3, 180 -30, 160 -30, 160 -50)), "
        + "((-180 -50, -175 -50, -175 -30, -180 -30, -180 -33.7, -180 -50)))", 25, -50, -30)]
    [InlineData("EPSG:4326", "POLYGON ((-180 -90, 180 -90, 180 -70, -180 -70, -180 -81, -180 -90))", 360, -90, -70)]
    [InlineData("EPSG:4326", "POLYGON ((0 80, 120 80, -120 80, 0 80))", 360, 80, 90)]
    [InlineData("EPSG:4326", "POLYGON ((-180 -90, 180 -90, 180 90, -180 90, -180 -90))", 360, -90, 90)]
    [InlineData("EPSG:3857", "POLYGON ((0 0, 111319.4908 0, 111319.4908 111325.1429, 0 111325.1429, 0 0))", 1, 0, 1)]
    public void A_box_of_degrees_is_one_piece_with_its_true_area_on_the_plane_and_back(
        string id, string wkt, double width, double south, double north)
    {
        var system = CoordinateSystem.Parse(id);
        var shape = Read(wkt);
        var plane = system.GroundPlaneFor(shape);

        var onPlane = CoordinateTransform.Create(system, plane, shape.EnvelopeInternal, system).Apply(shape);
        var inDegrees = CoordinateTransform.Create(plane, Wgs84, shape.EnvelopeInternal, system).Apply(onPlane);

        Assert.Equal(1, onPlane.Area / (width / 360 * (CapArea(north) - CapArea(south))), 1e-5);
        Assert.Equal((1, 0), (onPlane.NumGeometries, ((Polygon)onPlane.GetGeometryN(0)).NumInteriorRings));
        Assert.True(onPlane.IsValid && inDegrees.IsValid);
        Assert.True(new Envelope(-180, 180, -90, 90).Contains(inDegrees.EnvelopeInternal));
        Assert.Equal(1, inDegrees.Area / (width * (north - south)), 1e-4);
    }

    [Theory]
    [InlineData("EPSG:4326", 180)]
    [InlineData("EPSG:3857", 20_037_508.343)]
    public void A_shape_across_180_is_cut_there_with_its_hole(string target, double edge)
    {
        var shape = Read("POLYGON ((178 10, 184 10, 184 14, 178 14, 178 10), (179 11, 181 11, 181 12, 179 12, 179 11))");

        var cut = Between("EPSG:4326", target).Apply(shape);

        Assert.Equal(2, cut.NumGeometries);
        Assert.Equal(2 * edge, cut.EnvelopeInternal.Width, 0.01);
        Assert.Equal(22, Between(target, "EPSG:4326").Apply(cut).Area, 1e-6);
    }

    [Fact]
    public void Only_long_edges_gain_vertices_and_neighbours_gain_the_same()
    {
        var transform = Between("EPSG:32632", "EPSG:4326");
        var small = transform.Apply(Read("POLYGON ((500000 5400000, 501000 5400000, 500500 5400800, 500000 5400000))"));
        var south = transform.Apply(Read("POLYGON ((400000 5400000, 600000 5400000, 500000 5300000, 400000 5400000))"));
        var north = transform.Apply(Read("POLYGON ((600000 5400000, 400000 5400000, 500000 5500000, 600000 5400000))"));
        var (x, y) = transform.Apply(471_234, 5_400_000);

        Assert.Equal(4, small.NumPoints);
        Assert.InRange(south.Boundary.Distance(new Point(x, y)) * Wgs84.MetersPerUnit, 0, 0.25);
        Assert.True(south.Touches(north));
        Assert.Equal(0, ((Polygon)south.Union(north)).NumInteriorRings);
    }

    [Fact]
    public void A_bow_tie_keeps_both_halves() =>
        Assert.Equal(2e6, Between("local:km", "local:m").Apply(Read("POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))")).Area, 1e-6);

    [Theory]
    [InlineData("EPSG:2913", "POLYGON ((7600000 650000, 7700000 650000, 7700000 730000, 7600000 650000))", "EPSG:2838")]
    [InlineData("EPSG:32632", "POLYGON ((400000 0, 1100000 0, 400000 9000, 400000 0))", "EPSG:32632")]
    [InlineData("local:ft", "POINT (1 1)", "local:m")]
    public void A_system_that_is_true_to_scale_is_its_own_plane_in_metres(string id, string wkt, string plane) =>
        Assert.Equal(CoordinateSystem.Parse(plane), CoordinateSystem.Parse(id).GroundPlaneFor(Read(wkt)));

    /// <summary>UTM's scale is 0.9996 (1 + x²/2R²), which passes 1.005 some 660 km from its meridian.</summary>
    [Fact]
    public void A_system_stretched_by_over_half_a_percent_is_not()
    {
        var wide = Read("POLYGON ((400000 0, 1200000 0, 400000 9000, 400000 0))");

        var widePlane = CoordinateSystem.Parse("EPSG:32632").GroundPlaneFor(wide);
        Assert.Contains("equal-area", widePlane.Name, StringComparison.Ordinal);
    }

    [Fact]
    public void Tiny_changes_do_not_move_the_plane() => Assert.Equal(
        Wgs84.GroundPlaneFor(Read("LINESTRING (9.9999999 50, 10.1 50.0999999)")),
        Wgs84.GroundPlaneFor(Read("LINESTRING (10.0000001 50, 10.1 50.1000001)")));

    /// <summary>The area of WGS 84 from the equator to a latitude, by integrating 2π·ρ·ν·cos φ.</summary>
    private static double CapArea(double latitude)
    {
        const double A = 6378137, E2 = 0.00669437999014;
        var step = double.DegreesToRadians(latitude) / 20_000;
        static double Band(double phi) =>
            Math.Tau * A * A * (1 - E2) * Math.Cos(phi) / Math.Pow(1 - (E2 * Math.Sin(phi) * Math.Sin(phi)), 2);
        return Enumerable.Range(0, 20_000).Sum(i => Band((i + 0.5) * step) * step);
    }

    private static void AssertRefused(Func<object> action, string words) =>
        Assert.Contains(words, Assert.Throws<GeoIntensityException>(action).Message, StringComparison.Ordinal);

    private static Geometry Read(string wkt) => new WKTReader().Read(wkt);

    private static CoordinateTransform Between(string source, string target) =>
        CoordinateTransform.Create(CoordinateSystem.Parse(source), CoordinateSystem.Parse(target), new Envelope(), Wgs84);
}
