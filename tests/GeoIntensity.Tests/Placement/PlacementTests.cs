using GeoIntensity.Tests.Pipeline;
using NetTopologySuite.Geometries;
using static GeoIntensity.Tests.Pipeline.Scene;

namespace GeoIntensity.Tests.Placement;

public class PlacementTests
{
    private const double UtmScale = 0.9996;

    private static readonly CoordinateSystem Wgs84 = CoordinateSystem.Wgs84, Utm32 = CoordinateSystem.Parse("EPSG:32632");

    // Zone 32's central meridian, 9° E, is easting 500,000, and 45° N lies on it at northing 4,982,950.
    private static readonly Geometry TownInUtm = Box(497_000, 4_980_000, 503_000, 4_986_000), CenterInUtm = Box(499_000, 4_982_000, 501_000, 4_984_000);
    private static readonly Geometry TownInDegrees = Box(8.96, 44.97, 9.04, 45.03), CenterInDegrees = Box(8.99, 44.99, 9.01, 45.01);
    private static readonly AnalysisOptions Coarse = Quick with { CellSize = 2000 };

    [Theory]
    [InlineData(false, "EPSG:32632", "takes that of the other input")]
    [InlineData(true, "EPSG:4326", "read as WGS 84")]
    public void Events_with_no_system_take_the_one_that_they_fit(bool inDegrees, string chosen, string said)
    {
        var result = Run(Scatter(50, inDegrees ? CenterInDegrees : CenterInUtm), null, Layer(Utm32, TownInUtm));

        Assert.Equal(50, result.Events.Used);
        Assert.Equal(chosen, $"EPSG:{result.Layers[0].Crs.EpsgCode}");
        Assert.Contains(new Setting("input_crs", chosen, Automatic: true), result.Settings);
        Assert.Contains(result.Notes, note => note.Contains(said));
    }

    [Theory]
    [InlineData(false, "EPSG:32632")]
    [InlineData(true, "EPSG:4326")]
    public void An_area_with_no_system_takes_the_one_that_it_fits(bool inDegrees, string chosen)
    {
        var result = Run(Scatter(50, CenterInUtm), Utm32, Layer(null, inDegrees ? TownInDegrees : TownInUtm));

        Assert.Equal((50, chosen), (result.Events.Used, result.Setting("area_crs")));
    }

    [Fact]
    public void Sources_may_differ_in_system()
    {
        var result = Analysis.Predict([new EventList(Scatter(30, CenterInUtm), Utm32), new EventList(Scatter(20, CenterInDegrees), Wgs84)], Layer(Wgs84, TownInDegrees), Coarse);

        Assert.Equal((50, 32632), (result.Events.Used, result.Layers[0].Crs.EpsgCode));
    }

    [Fact]
    public void Areas_are_those_on_the_ground_and_not_on_the_projection()
    {
        var result = Analysis.Grid(Layer(Utm32, TownInUtm), Coarse);

        Assert.Equal(36 / (UtmScale * UtmScale), result.Layers[0].Cells.Sum(cell => cell.Area), 1e-4);
        Assert.Equal(36 / (UtmScale * UtmScale), (double)result.Setting("area_km2"), 1e-4);
    }

    [Fact]
    public void An_output_system_for_another_part_of_the_world_draws_a_warning()
    {
        IReadOnlyList<string> Warnings(string crs) => Analysis.Grid(Layer(Utm32, TownInUtm), Coarse with { OutputCrs = CoordinateSystem.Parse(crs) }).Warnings;

        Assert.Contains("--output-crs", Assert.Single(Warnings("EPSG:32636")));
        Assert.Empty(Warnings("EPSG:3857"));
    }

    [Fact]
    public void Projected_events_are_never_guessed_at()
    {
        Assert.Contains("--input-crs", Refusal(FailureKind.Input, () => Run(Scatter(50, CenterInUtm), null, Layer(Wgs84, TownInDegrees))));
        Assert.Contains("swapped", Refusal(FailureKind.Input, () => Run([new(4_983_000, 500_000)], null, Layer(Utm32, TownInUtm))));
        Assert.Contains("local plane", Refusal(FailureKind.Input, () => Run(Scatter(50, CenterInUtm), Meters, Layer(Utm32, TownInUtm))));
    }

    [Theory]
    [InlineData("swap", "swapped")]
    [InlineData("negate", "wrong sign")]
    [InlineData("shift", "different places")]
    [InlineData("project", "--input-crs EPSG:32632")]
    public void Events_that_miss_the_area_are_refused_with_both_extents_and_the_cause(string mistake, string cause)
    {
        var rows = mistake == "project" ? Scatter(50, CenterInUtm) : Scatter(50, CenterInDegrees).Select(row => mistake switch
        {
            "swap" => row with { X = row.Y, Y = row.X },
            "negate" => row with { X = -row.X },
            _ => row with { X = row.X + 3 },
        });
        string message = Refusal(FailureKind.Input, () => Run(rows, Wgs84, Layer(Utm32, TownInUtm)));

        Assert.Contains(cause, message);
        Assert.Matches(@"The events span x .* the study area spans x 8\.96", message);
    }

    [Fact]
    public void A_swap_is_refused_even_where_some_events_land_inside()
    {
        var area = Box(30, 30.5, 31, 31.5);
        var swapped = Scatter(400, area).Select(row => row with { X = row.Y, Y = row.X });

        Assert.Contains("swapped", Refusal(FailureKind.Input, () => Analysis.Predict([new EventList(swapped, Wgs84)], Layer(Wgs84, area), Quick with { CellSize = 30_000 })));
    }

    [Fact]
    public void One_file_in_the_wrong_system_is_not_hidden_by_a_good_one()
    {
        IEventSource[] sources = [new EventList(Scatter(500, CenterInUtm), Utm32), new EventList(Scatter(5, CenterInDegrees), Utm32, "march.csv")];

        Assert.Matches("march.csv.*EPSG:4326", Refusal(FailureKind.Input, () => Analysis.Predict(sources, Layer(Utm32, TownInUtm), Coarse)));
    }

    [Fact]
    public void Stand_ins_are_invalid_while_longitude_0_and_a_local_origin_are_places()
    {
        EventRow[] rows = [new(0, 0), new(0.01, 99.999999), new(-1, -1), new(-9999, -9999), new(0, 0.01), new(0.01, 0)];

        Assert.Equal(new RowTally(0, Invalid: 4, 0, 0, Used: 2), Run(rows, Wgs84, Layer(Wgs84, Box(-0.02, -0.02, 0.02, 0.02))).Events);
        Assert.Equal(1, Predict([new(0, 0)], Quick).Events.Used);
    }

    [Fact]
    public void The_hull_holds_every_real_event_and_no_stand_in()
    {
        var rows = Scatter(10_000, TownInUtm);
        double expected = new MultiPoint([.. rows.Select(row => new Point(row.X, row.Y))]).ConvexHull().Area / 1e6 / (UtmScale * UtmScale);
        var result = Run([.. rows, new(0, 0), new(500_000, 1)], Utm32, null);

        Assert.Equal(new RowTally(0, Invalid: 1, Outside: 1, 0, Used: 10_000), result.Events);
        Assert.Equal(expected, result.Layers[0].Cells.Sum(cell => cell.Area), 1e-4 * expected);
        Assert.Contains(result.Warnings, warning => warning.Contains("convex hull"));
    }

    [Fact]
    public void A_hull_across_the_antimeridian_takes_the_short_way()
    {
        var rows = Scatter(3000, Box(179.5, -0.5, 180.5, 0.5)).Select(row => row with { X = row.X > 180 ? row.X - 360 : row.X });
        var result = Analysis.Predict([new EventList(rows, Wgs84)], null, Quick with { CellSize = 30_000 });

        // One degree square on the equator is 111.3 by 110.6 km.
        Assert.Equal(3000, result.Events.Used);
        Assert.InRange(result.Layers[0].Cells.Sum(cell => cell.Area), 12_100, 12_310);
    }

    [Fact]
    public void Events_on_a_line_have_no_hull()
    {
        Assert.Contains("--area", Refusal(FailureKind.Input, () => Run([new(1, 1), new(2, 2), new(3, 3)], Meters, null)));
    }

    [Fact]
    public void A_repeated_location_counts_and_is_named()
    {
        var rows = Scatter(9700, Box(0, 0, 1000, 1000));
        var result = Predict([.. Enumerable.Repeat(new EventRow(123.5, 456.25), 300), .. rows], Quick);

        Assert.Equal(10_000, result.Events.Used);
        Assert.StartsWith("About 3% of the rows in the study area share one location (123.5, 456.25)", Assert.Single(result.Warnings));
    }

    private static AnalysisResult Run(IEnumerable<EventRow> rows, CoordinateSystem? crs, ShapeLayer? area) => Analysis.Predict([new EventList(rows, crs)], area, Coarse);
}
