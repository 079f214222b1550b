using GeoIntensity.Tests.Pipeline;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Union;
using static GeoIntensity.Tests.Pipeline.Scene;

namespace GeoIntensity.Tests.Covariates;

/// <summary>The judge is NetTopologySuite's general overlay, which the covariates' own clipping does not use.</summary>
public class CellValueTests
{
    private const double SquareKilometer = 1e6;

    /// <summary>A notch and a hole make some cells concave.</summary>
    private static readonly ShapeLayer Area =
        Layer(Meters, Box(0, 0, 1000, 1000).Difference(Box(410, 430, 470, 1000)).Difference(Box(700, 200, 760, 290)));

    /// <summary>Four wedges that tile more than the area.</summary>
    private static readonly Geometry[] Wedges =
    [
        .. Box(-200, -200, 1200, 1200).Coordinates.Zip(Box(-200, -200, 1200, 1200).Coordinates.Skip(1), (from, to) =>
            GeometryFactory.Default.CreatePolygon([from, to, new Coordinate(380, 560), from])),
    ];

    private static readonly double[] People = [900, 40, 2500, 0];

    [Fact]
    public void Points_are_a_density()
    {
        Geometry[] points = [.. Scatter(300, Box(0, 0, 1000, 1000)).Select(row => new Point(row.X, row.Y))];

        Agrees(Shapes(points), CovariateKind.Count, cell => points.Count(cell.Contains) * SquareKilometer / cell.Area);
    }

    [Fact]
    public void Lines_are_kilometres_per_area()
    {
        Coordinate[] bends = [.. Scatter(25, Box(-100, -100, 1100, 1100)).Select(row => new Coordinate(row.X, row.Y))];
        var line = new LineString(bends);

        Agrees(Shapes([line]), CovariateKind.Length, cell => line.Intersection(cell).Length * 1000 / cell.Area);
    }

    [Fact]
    public void Overlapping_polygons_cover_the_ground_once()
    {
        Geometry[] discs = [.. Scatter(12, Box(0, 0, 1000, 1000)).Select(row => new Point(row.X, row.Y).Buffer(170))];
        var covered = UnaryUnionOp.Union(discs);

        Agrees(Shapes(discs), CovariateKind.Cover, cell => covered.Intersection(cell).Area / cell.Area);
    }

    [Fact]
    public void Counts_are_split_by_area_and_levels_are_averaged()
    {
        double Sum(Geometry cell, Func<Geometry, double> divisor) =>
            Wedges.Zip(People, (wedge, value) => value * wedge.Intersection(cell).Area / divisor(wedge)).Sum();
        double Density(Geometry cell) => Sum(cell, wedge => wedge.Area) * SquareKilometer / cell.Area;
        double Mean(Geometry cell) => Sum(cell, _ => cell.Area);

        Agrees(Valued("population"), CovariateKind.Count, Density);
        Agrees(Valued("median_income"), CovariateKind.Level, Mean);
        Agrees(Valued("population") with { Kind = CovariateKind.Level }, CovariateKind.Level, Mean);
    }

    [Fact]
    public void Each_category_has_its_share()
    {
        var uses = Shapes(Wedges) with { Field = "use", Categories = ["park", "homes", "park", "shops"] };
        var parks = Wedges[0].Union(Wedges[2]);

        Agrees(uses, CovariateKind.Category, cell => parks.Intersection(cell).Area / cell.Area, "use_park");
    }

    [Fact]
    public void A_rotated_raster_is_averaged_over_its_pixels_with_data()
    {
        const int Side = 16;
        double[] t = [-400, 100, 20, 1100, 20, -100];
        static double ValueAt(int column, int row) => (column + row) % 7 == 0 ? double.NaN : 0.5 + (column * row);
        Coordinate At(int column, int row) =>
            new(t[0] + (column * t[1]) + (row * t[2]), t[3] + (column * t[4]) + (row * t[5]));
        Polygon Pixel(int i, int j) =>
            new(new LinearRing([At(i, j), At(i + 1, j), At(i + 1, j + 1), At(i, j + 1), At(i, j)]));
        var pixels = Enumerable.Range(0, Side * Side)
            .Select(index => (Shape: Pixel(index % Side, index / Side), Value: ValueAt(index % Side, index / Side)))
            .Where(pixel => !double.IsNaN(pixel.Value))
            .ToList();
        double Mean(Geometry cell)
        {
            var parts = pixels.ConvertAll(pixel => (pixel.Shape.Intersection(cell).Area, pixel.Value));
            return parts.Sum(part => part.Area * part.Value) / parts.Sum(part => part.Area);
        }

        Agrees(new Covariate { Raster = new MemoryRaster(Side, t, ValueAt) }, CovariateKind.Level, Mean);
    }

    [Fact]
    public void A_large_raster_is_read_in_windows_that_join_without_seams()
    {
        // Each pixel holds its centre's x, so a cell's mean is its centroid's.
        const int Side = 2500;
        var raster = new MemoryRaster(Side, [0, 0.4, 0, 1000, 0, -0.4], (column, _) => 1000 + (0.4 * (column + 0.5)));

        Agrees(new Covariate { Raster = raster }, CovariateKind.Level, cell => 1000 + cell.Centroid.X, tolerance: 1e-5);
        Assert.InRange(raster.LargestWindow, 1, Side * Side / 2);
    }

    [Fact]
    public void A_raster_of_a_few_whole_numbers_gives_categories()
    {
        var stripes = new MemoryRaster(10, [0, 100, 0, 1000, 0, -100], (column, _) => 1 + (column / 4));
        double Share(Geometry cell) => Box(400, 0, 800, 1000).Intersection(cell).Area / cell.Area;

        Agrees(new Covariate { Raster = stripes }, CovariateKind.Category, Share, "raster_2");
    }

    private static Covariate Shapes(Geometry[] shapes) => new() { Shapes = Layer(Meters, shapes), ZeroBeyond = true };

    private static Covariate Valued(string field) => new()
    {
        Shapes = new("tracts", Meters, [.. Wedges.Zip(People, (wedge, value) => new Shape(wedge) { Value = value })]),
        Field = field,
    };

    private static void Agrees(
        Covariate covariate, CovariateKind kind, Func<Geometry, double> judge, string? field = null, double tolerance = 1e-7)
    {
        var events = new EventList(Scatter(50, Box(0, 0, 1000, 1000), seed: 9), Meters);
        var layer = Analysis.Predict([events], Area, Quick with { Covariates = [covariate] }).Layers[0];

        var result = Assert.Single(layer.Covariates);
        Assert.Equal(kind, result.Kind);
        Assert.Equal(
            layer.Cells.Select(cell => judge(cell.Geometry)),
            result.Fields.Single(one => field is null || one.Name == field).Values,
            (theirs, ours) =>
                double.IsNaN(theirs) ? double.IsNaN(ours) : Math.Abs(ours - theirs) <= tolerance * (1 + theirs));
    }
}
