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
