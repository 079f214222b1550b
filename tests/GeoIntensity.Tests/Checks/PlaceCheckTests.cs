using static GeoIntensity.Tests.Checks.Records;
using static GeoIntensity.Tests.Pipeline.Scene;

namespace GeoIntensity.Tests.Checks;

public class PlaceCheckTests
{
    private static readonly AnalysisOptions Fine = Monthly with { CellSize = 80 };

    [Fact]
    public void A_district_that_stops_reporting_is_named()
    {
        var rows = Steady.FindAll(row => row.X > 400 || row.Y > 500 || row.Date < Date("2023-10-01"));

        Assert.Contains("--to 2023-09-30", Predict(rows, Fine).Only("silent-area"));
        Assert.Empty(Alarms(rows, Fine with { To = Date("2023-09-30") }));
        Assert.Empty(Alarms(rows, Fine with { SilenceIsZero = true }));
    }

    [Fact]
    public void A_place_whose_events_come_and_go_has_not_stopped_reporting() =>
        Assert.Empty(Alarms(Steady.Where(row => row.X > 400 || row.Date!.Value.Month is >= 4 and <= 9), Fine));

    [Theory]
    [InlineData(double.NaN, "2023-12-01", "2023-12-31", "--to 2023-11-30")]
    [InlineData(50_000, "2023-11-01", "2023-12-31", "--to 2023-10-31")]
    [InlineData(double.NaN, "2023-03-01", "2023-04-30", "--unrecorded 2023-03-01..2023-04-30")]
    public void Periods_that_lose_their_locations_are_named(double x, string first, string last, string option)
    {
        var rows = Steady.Changing(oneIn: 3, row => row.IsIn(first, last) ? row with { X = x } : row);

        Assert.Contains(option, Predict(rows, Monthly).Only("uneven-losses"));
    }

    [Theory]
    [InlineData("day")]
    [InlineData("month")]
    public void Rows_that_are_lost_evenly_single_out_no_period(string period)
    {
        var random = new Random(3);
        var rows = Steady.Select(row => random.Next(10) == 0 ? row with { X = double.NaN } : row);

        Assert.Equal(["invalid-rows"], Alarms(rows, Quick with { Period = Period.Parse(period) }));
    }

    [Fact]
    public void Default_locations_are_named_and_district_centres_are_not()
    {
        // Twelve districts of unequal size, whose centres lie on no lattice.
        var centers = Scatter(12, Box(0, 0, 1000, 1000));
        EventRow AtCenter(EventRow row) => centers[(int)(12 * Math.Pow(row.X / 1000, 2))] with { Date = row.Date };
        EventRow AtStation(EventRow row) => centers[row.X < 500 ? 0 : 1] with { Date = row.Date };

        Assert.Empty(Alarms(Steady.Select(AtCenter)));
        Assert.Contains("2 locations", Predict(Steady.Changing(oneIn: 25, AtStation), Monthly).Only("shared-location"));
    }

    [Fact]
    public void A_default_location_on_two_points_is_one_place()
    {
        // Each point has 15 rows, which is too few alone.
        var rows = Steady[..600].Select((row, index) =>
            index % 20 == 0 ? row with { X = index % 40 == 0 ? 501.25 : 509.25, Y = 333.5 } : row);
        var options = Quick with { SkippedLocations = [new(501.25, 333.5), new(509.25, 333.5)] };

        string message = Predict(rows, Quick).Only("shared-location");

        Assert.Contains("one location", message);
        Assert.Contains("--skip-location 501.25,333.5", message);
        Assert.Contains("--skip-location 509.25,333.5", message);
        Assert.Empty(Alarms(rows, options));
        Assert.Equal(30, Predict(rows, options).Events.Filtered);
    }

    [Fact]
    public void A_skipped_location_without_rows_is_named() =>
        Assert.Contains("(1, 2)", Predict(Steady, Monthly with { SkippedLocations = [new(1, 2)] }).Only("idle-location"));

    [Fact]
    public void A_stand_in_among_busy_addresses_is_known_by_its_label()
    {
        // Sixty shops have about as many rows as the stand-in's two points.
        var shops = Scatter(60, Box(0, 0, 1000, 1000));
        var rows = Steady.Select((row, index) => (index % 200) switch
        {
            < 60 and var shop => shops[shop] with { Date = row.Date, Label = $"Shop {shop}" },
            < 62 and var point => row with { X = point == 60 ? 492.4 : 500.4, Y = 333.5, Label = "X NK_LOC ST" },
            _ => row,
        });

        Assert.Contains("\"X NK_LOC ST\"", Predict(rows, Monthly).Only("shared-location"));
        Assert.Empty(Alarms(rows.Select(row => row with { Label = null })));
        Assert.Empty(Alarms(Steady.Select(row => row with { Label = "Unknown" })));
    }

    [Theory]
    [InlineData(-179, 179, -60, 70)]
    [InlineData(-180, 180, -90, 90)]
    [InlineData(-120, 150, 10, 80)]
    [InlineData(-95, 95, -55, 60)]
    public void A_hull_around_much_of_the_world_holds_its_events(double west, double east, double south, double north)
    {
        var events = new EventList(Scatter(300, Box(west, south, east, north)), CoordinateSystem.Wgs84);

        Assert.Equal(300, Analysis.Predict([events], null, Quick with { CellSize = 2_000_000 }).Events.Used);
    }

    [Theory]
    [InlineData(100, 0, 1, Severity.Warning)]
    [InlineData(100, 37, 1, Severity.Warning)]
    [InlineData(100, 0, 3, Severity.Warning)]
    [InlineData(25, 0, 1, Severity.Note)]
    [InlineData(1, 0, 1, null)]
    public void A_lattice_is_judged_against_the_cells(double step, double offset, int oneIn, Severity? severity)
    {
        double Snap(double value) => offset + (step * Math.Floor(value / step));
        var rows = Steady.Changing(oneIn, row => row with { X = Snap(row.X), Y = Snap(row.Y) });

        var findings = Predict(rows, Monthly).Diagnostics;

        Assert.Equal(severity, findings.SingleOrDefault(finding => finding.Code == "rounded-coordinates")?.Severity);
        Assert.DoesNotContain(findings, finding => finding.Code == "shared-location");
    }

    [Fact]
    public void The_checks_that_need_no_area_run_without_one()
    {
        var rows = Steady
            .Where(row => !row.IsIn("2023-03-01", "2023-03-20"))
            .Select(row => row with { X = -2.3 + (row.X / 10_000), Y = 53.4 + (row.Y / 10_000) })
            .Changing(oneIn: 23, row => row with { X = -2.24321, Y = 53.48765 })
            .Changing(oneIn: 50, row => row with { X = row.Y, Y = row.X })
            .Append(new EventRow(-2.25, 53.45, Date("1900-01-01")));

        var findings = RecordCheck.Run([new EventList(rows, CoordinateSystem.Wgs84)], Monthly);

        Assert.Equal(["stray-date", "recording-gap", "swapped-axes", "shared-location"], findings.Select(each => each.Code));
    }
}
