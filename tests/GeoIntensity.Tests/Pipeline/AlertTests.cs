using GeoIntensity.Statistics;
using static GeoIntensity.Tests.Pipeline.AlertTown;
using static GeoIntensity.Tests.Pipeline.Scene;

namespace GeoIntensity.Tests.Pipeline;

public class AlertTests
{
    [Fact]
    public void A_steady_town_has_no_alert_and_no_note_of_one()
    {
        var result = Search(Steady);

        Assert.Empty(result.Current());
        Assert.Empty(result.Layers[0].Features);
        Assert.Empty(result.Warnings);
        Assert.DoesNotContain(Predict(Steady, Weekly).Diagnostics, finding => finding.Code == "current-alert");
    }

    [Fact]
    public void A_surge_is_one_new_local_alert_with_the_rows_in_its_shape()
    {
        List<EventRow> rows = [.. Steady, .. Extra(25, LastWeek)];

        var result = Search(rows, alerts: new AlertOptions { ListsCases = true });

        var alert = Assert.Single(result.Current());
        var feature = result.Layers[0].Features[0];
        var inside = rows.FindAll(row => row.Date >= LastWeek.First && feature.Geometry.Contains(PointOf(row)));
        Assert.Equal((AlertKind.Local, "new", LastWeek), (alert.Kind, alert.Status, alert.Dates));
        Assert.True(result.Covers(1, 300, 300));
        Assert.Equal(inside.Count, alert.Actual);
        Assert.Equal(inside.Select(row => row.X), alert.Cases.Select(found => found.Row.X));

        // The square kilometre has 70 events a week.
        Assert.InRange(alert.Expected / (70 * feature.Area), 0.75, 1.25);
        Assert.Equal(alert.Actual, alert.Periods[^1].Actual);
        Assert.Contains(Predict(rows, Weekly).Diagnostics, note => note is { Code: "current-alert", Severity: Severity.Note });
    }

    [Fact]
    public void Two_surges_are_two_alerts_that_do_not_overlap_with_the_stronger_first()
    {
        var result = Search([.. Steady, .. Extra(25, LastWeek), .. Extra(60, LastWeek, 750, 750)]);

        Assert.Equal([AlertKind.Local, AlertKind.Local], result.Kinds());
        Assert.True(result.Covers(1, 750, 750) && result.Covers(2, 300, 300));
        Assert.Empty(result.Current()[0].CellIds.Intersect(result.Current()[1].CellIds));
    }

    [Fact]
    public void A_rise_everywhere_is_one_alert_and_a_place_that_rose_far_more_has_its_own()
    {
        var rise = Extra(100, LastWeek, 500, 500, side: 1000);

        Assert.Equal([AlertKind.Map], Search([.. Steady, .. rise]).Kinds());
        Assert.Equal([AlertKind.Local, AlertKind.Map], Search([.. Steady, .. rise, .. Extra(40, LastWeek, seed: 8)]).Kinds());
    }

    [Fact]
    public void A_fall_in_one_half_is_no_rise_in_the_other() =>
        Assert.Empty(Search(Steady.Where(row => row.X < 300 || row.Date < Date("2023-12-18"))).Current());

    [Fact]
    public void A_rise_in_a_long_thin_zone_is_that_zone_s()
    {
        static Shape Strip(int at) => new(Box(200 * at, 0, 200 * (at + 1), 1000)) { Id = $"Strip {at}" };
        var strips = new ShapeLayer("zones", Meters, [.. Enumerable.Range(0, 5).Select(Strip)]);
        var rise = Extra(175, LastWeek, 500, 500, side: 1000).FindAll(row => row.X is > 400 and < 600);

        var alert = Assert.Single(Search([.. Steady, .. rise], Weekly with { Zones = strips }).Current());

        Assert.Equal((AlertKind.Zone, "Strip 2"), (alert.Kind, alert.Place));
        Assert.Equal(Steady.Concat(rise).Count(row => row.X is > 400 and < 600 && row.Date >= alert.Dates.First), alert.Actual);
    }

    [Fact]
    public void Past_alerts_are_those_of_separate_runs_and_follow_a_surge_to_its_end()
    {
        List<EventRow> rows = [.. Steady, .. Extra(70, Span("2023-11-06", "2023-11-26"))];
        var options = new AlertOptions { Recurrence = 8 };
        static string Text(Alert alert) =>
            $"{alert.Rank} {alert.Place} {alert.Dates} {alert.Began} {alert.Status} "
            + $"{alert.Actual} {alert.Expected} {alert.Recurrence}";

        var past = Search(rows, alerts: options).Layers[0].Alerts!.Past;

        foreach (var end in Enumerable.Range(0, 9).Select(weeks => Weeks.Last.AddDays(-7 * weeks)))
        {
            var separate = Search(rows.Where(row => row.Date <= end), alerts: options).Current();
            Assert.Equal(separate.Select(Text), past.Where(alert => alert.Dates.Last == end).Select(Text));
        }

        var surge = past.Where(alert => alert.Rank == 1 && alert.Dates.Last >= Date("2023-11-12"))
            .TakeWhile(alert => alert.Began <= Date("2023-11-06"));
        Assert.Equal(["new", "ongoing", "ongoing", "ongoing"], surge.Select(alert => alert.Status));
    }

    [Fact]
    public void A_last_period_that_is_still_filling_can_alert_and_is_marked()
    {
        var days = Span("2023-12-25", "2023-12-27");
        var rows = Steady.FindAll(row => row.Date <= days.Last);

        var alert = Assert.Single(Search([.. rows, .. Extra(18, days)]).Current());

        Assert.True(alert.IsFilling);
        Assert.Equal(days, alert.Dates);
        Assert.Empty(Search(rows).Current());
    }

    [Fact]
    public void A_job_that_runs_a_day_into_the_next_week_still_sees_a_new_alert()
    {
        var rows = Steady.Where(row => row.Date <= LastWeek.First).Concat(Extra(25, Span("2023-12-18", "2023-12-24")));

        Assert.Equal("new", Assert.Single(Search(rows).Current()).Status);
    }

    [Theory]
    [InlineData("rows-of-one-incident")]
    [InlineData("default-address")]
    [InlineData("one-day-rise")]
    [InlineData("one-day-rise", 1000)]
    public void A_fault_is_named_and_neither_alerts_nor_hides_a_surge(string code, double side = 200)
    {
        var day = Span("2023-12-27", "2023-12-27");
        var fault = code switch
        {
            "rows-of-one-incident" => Extra(15, day, 700, 700, side: 0),
            "default-address" => Extra(40, LastWeek, 700, 700, side: 0),
            _ => side == 1000 ? Extra(300, day, 500, 500, side) : Extra(40, day, 700, 700, side),
        };

        var alone = Search([.. Steady, .. fault]);
        var withSurge = Search([.. Steady, .. fault, .. Extra(60, LastWeek, seed: 9)]);
        var trusted = Search([.. Steady, .. fault], Weekly with { SilenceIsZero = true });

        Assert.Empty(alone.Current());
        Assert.Contains(alone.Diagnostics, finding => finding.Code == code);
        Assert.Equal([AlertKind.Local], withSurge.Kinds());
        Assert.True(withSurge.Covers(1, 300, 300));
        Assert.Equal(code != "rows-of-one-incident", trusted.Current().Count > 0);
    }

    [Theory]
    [InlineData("2023-12-25")]
    [InlineData("2023-12-11")]
    [InlineData("2023-09-04")]
    public void A_district_that_begins_to_report_never_alerts_and_hides_no_surge(string first)
    {
        var rows = Steady.FindAll(row => row.X < 650 || row.Date >= Date(first));

        // At the default recurrence, chance alone would raise an alert in the district's months now and then.
        var result = Search([.. rows, .. Extra(25, LastWeek)], alerts: new AlertOptions { Recurrence = 1000 });

        var district = result.Layers[0].Cells.Where(cell => cell.CenterX > 650).Select(cell => cell.Id);
        Assert.True(result.Covers(1, 300, 300));
        Assert.DoesNotContain(
            result.Layers[0].Alerts!.Past, alert => alert.Dates.Last >= Date(first) && alert.CellIds.Any(district.Contains));
        Assert.Equal(Date(first).Month == 12, result.Diagnostics.Any(finding => finding.Code == "reporting-starts"));
    }

    [Fact]
    public void A_festival_alerts_until_it_has_come_every_year()
    {
        var years = Checks.Records.Poisson(Span("2020-01-01", "2023-07-31"), _ => 3);
        var festivals = Enumerable.Range(2020, 4)
            .SelectMany(year => Extra(60, Span($"{year}-07-03", $"{year}-07-09"), side: 20, seed: year));
        var options = Weekly with { CellSize = 250, Period = Period.Month };

        Assert.NotEmpty(Search([.. years, .. festivals], options with { To = Date("2020-07-31") }).Current());
        Assert.Empty(Search([.. years, .. festivals], options).Current());
    }

    [Fact]
    public void Rows_at_the_centres_of_districts_are_all_counted()
    {
        static EventRow AtCenter(EventRow row) =>
            row with { X = 125 + (250 * Math.Floor(row.X / 250)), Y = 125 + (250 * Math.Floor(row.Y / 250)) };

        var result = Search(Steady.Concat(Extra(40, LastWeek, 375, 375)).Select(AtCenter), Weekly with { CellSize = 250 });

        Assert.True(Assert.Single(result.Current()).Actual >= 40);
    }

    [Fact]
    public void Each_group_has_its_own_alerts_and_the_summary_adds_up_their_alarms()
    {
        var rows = Steady.Select((row, index) => row with { Group = index % 2 == 0 ? "a" : "b" })
            .Concat(Extra(25, LastWeek).Select(row => row with { Group = "b" }));

        var layers = Search(rows, Weekly with { ByGroup = true }).Layers;

        Assert.Equal([0, 1], layers.Select(layer => layer.Features.Count));
        Assert.Contains("about 2 times a year", layers[0].Alerts!.Assurance);
    }

    [Fact]
    public void A_short_record_says_that_it_rests_on_the_model_and_a_shorter_one_is_refused()
    {
        var brief = Search(Steady, Weekly with { History = 12 });

        Assert.Contains(brief.Diagnostics, finding => finding.Code == "short-alert-history");
        Assert.Contains("4 periods", Refusal(FailureKind.Input, () => Search(Steady, Weekly with { History = 4 })));
        Assert.Contains("--period", Refusal(FailureKind.Usage, () => Search(Steady, Weekly with { Period = null })));
    }

    private static NetTopologySuite.Geometries.Point PointOf(EventRow row) => new(row.X, row.Y);
}
