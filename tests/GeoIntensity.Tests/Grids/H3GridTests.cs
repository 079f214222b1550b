using GeoIntensity.Grids;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using static GeoIntensity.Tests.Grids.Layers;

namespace GeoIntensity.Tests.Grids;

public class H3GridTests
{
    [JudgedTheory(Judge.H3Js)]
    [InlineData(-122.68, 45.52, 0.1, 8)]
    [InlineData(-122.68, 45.52, 0.0005, 6)]
    [InlineData(-122.68, 45.52, 0.1, 0)]
    [InlineData(10.536, 64.7, 0.3, 7)]
    [InlineData(20, -30, 8, 2)]
    public void Cells_and_events_equal_those_of_h3_js(double longitude, double latitude, double radius, int resolution)
    {
        var random = new Random(resolution);
        var outline = Star(longitude, latitude, 200, angle => radius * (0.8 + (0.2 * Math.Sin(5 * angle))));
        var area = Area(CoordinateSystem.Wgs84, outline);
        var grid = Create(area, resolution);
        double[][][] rings = [[.. outline.Coordinates.Select(corner => new[] { corner.Y, corner.X })]];
        Coordinate[] events = [.. Scatter(random, outline.EnvelopeInternal, 2000)];
        string[] indexes = H3Js.Ask<string>(events.Select(at => new object[] { "latLngToCell", at.Y, at.X, resolution }));
        var (locator, judge) = (grid.LocatorFor(CoordinateSystem.Wgs84), new IndexedPointInAreaLocator(outline));

        Assert.Equal(H3Js.Ask<string[]>([["polygonToCellsExperimental", rings, resolution, "containmentOverlapping"]])[0].Order(), grid.Cells.Select(cell => cell.Id));
        Assert.Equal(area.Area, grid.Cells.Sum(cell => cell.Area), 1e-9 * area.Area);
        Assert.Equal(events.Select((at, i) => judge.Locate(at) == Location.Exterior ? null : indexes[i]), events.Select(at => IdAt(grid, locator, at.X, at.Y)));
    }

    [Theory]
    [InlineData("MULTIPOLYGON(((179 -17,180 -17,180 -16,179 -16,179 -17)),((-180 -17,-179 -17,-179 -16,-180 -16,-180 -17)))", 5, 180, -16.5, "859b5dc7fffffff")]
    [InlineData("POLYGON((-180 -90,180 -90,180 -85,-180 -85,-180 -90))", 3, 0, -90, "83f293fffffffff")]
    public void Areas_across_180_degrees_and_at_a_pole_are_covered(string wkt, int resolution, double longitude, double latitude, string index)
    {
        var area = Area(CoordinateSystem.Wgs84, Read(wkt));
        var grid = Create(area, resolution);

        Assert.Equal(area.Area, grid.Cells.Sum(cell => cell.Area), 1e-9 * area.Area);
        Assert.Equal(index, IdAt(grid, grid.LocatorFor(CoordinateSystem.Wgs84), longitude, latitude));
        Assert.IsType<Polygon>(grid.Cells.Single(cell => cell.Id == index).Shape);
    }

    [Fact]
    public void The_whole_globe_has_every_cell()
    {
        var grid = Create(Area(CoordinateSystem.Wgs84, Rectangle(-180, -90, 180, 90)), 0);

        // The area of the WGS 84 ellipsoid.
        Assert.Equal(122, grid.Cells.Count);
        Assert.Equal(510_065_621.7e6, grid.Cells.Sum(cell => cell.Area), 1e6);
    }

    [Theory]
    [InlineData("EPSG:4326", 16, "from 0 to 15")]
    [InlineData("EPSG:4326", 13, "the limit is 5,000,000. Use --h3 11 or less")]
    [InlineData("local:km", 8, "need a place on Earth")]
    public void What_cannot_be_made_is_refused_with_the_remedy(string crs, int resolution, string message) =>
        Assert.Contains(message, Assert.Throws<GeoIntensityException>(() => Create(Area(CoordinateSystem.Parse(crs), Rectangle(10, 50, 11, 51)), resolution)).Message);

    [Fact]
    public void A_hair_is_refused_for_its_length_although_its_area_is_tiny()
    {
        var hair = Area(CoordinateSystem.Parse("EPSG:32632"), Rectangle(500_000, 0, 500_000.001, 8_000_000));

        Assert.Contains("more than the limit", Assert.Throws<GeoIntensityException>(() => Create(hair, 15)).Message);
    }

    private static H3Grid Create(StudyArea area, int resolution) => H3Grid.Create(area, resolution, 2, CancellationToken.None);
}
