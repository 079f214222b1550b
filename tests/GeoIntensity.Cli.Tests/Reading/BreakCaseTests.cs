using GeoIntensity.Statistics;
using static GeoIntensity.Cli.Tests.Reading.CommandLineRun;

namespace GeoIntensity.Cli.Tests.Reading;

/// <summary>The cases of tests/cases in which real change, or a season, can be mistaken for a burst.</summary>
public sealed class BreakCaseTests
{
    private const string Town = "--area ../town/area.geojson --cell-size 1km --time date --period month";
    private const string Zoned = $"{Town} --zones ../town/zones.geojson";
    private const string Districts = "--input-crs EPSG:32633 --grid districts.geojson --grid-id id --time date --count-field n";

    /// <summary>The steady town's events a month, by zone.</summary>
    private static readonly Dictionary<string, double> Means = new()
    {
        ["Z00"] = 34.4,
        ["Z01"] = 10.6,
        ["Z10"] = 24.7,
        ["Z11"] = 55.1,
        ["Z20"] = 11.7,
        ["Z21"] = 30.2,
    };

    [Theory]
    [InlineData("heavy-rows", 1000, 1)]
    [InlineData("huge-counts", 2_000_000, 12)]
    public void Rows_that_stand_for_many_events_scale_the_map(string name, double events, int horizon)
    {
        var result = Case(name, $"events.csv.gz {Zoned} --count-field n --horizon {horizon}");
        var town = Case("town", $"events.csv {Zoned} --horizon {horizon}");

        Assert.All(Means, mean =>
        {
            var zone = Zone(result, mean.Key);
            double truth = mean.Value * events * horizon;
            Assert.InRange(zone.Expected!.Value / events / Zone(town, mean.Key).Expected!.Value, 0.9, 1.1);
            Assert.InRange(zone.Low, 0.5 * truth, truth);
            Assert.InRange(zone.High, truth, 1.5 * truth);
            Assert.InRange(zone.Chance!.Value, 0.99, 1);
        });
        Assert.DoesNotContain(result.Diagnostics, finding => finding.Code == "burst");
    }

    [Fact]
    public void A_tenfold_month_is_named_and_the_range_holds_both_levels()
    {
        var result = Case("total-jump", $"events.csv.gz {Town}");

        var total = result.Layers[0].Total!;
        Assert.Equal(Severity.Warning, result.Finding("total-jump").Severity);
        Assert.InRange(total.Low!.Value, 100, 167);
        Assert.InRange(total.High!.Value, 1653, 2000);
    }

    [Fact]
    public void A_district_that_starts_is_named_and_lifts_no_neighbour()
    {
        var result = Case("zone-step", $"starts.csv.gz {Zoned}");

        Assert.Equal(Severity.Warning, result.Finding("local-step").Severity);
        Assert.Equal("2023-10-01", result.Finding("local-step").Values["from"]);
        Assert.InRange(Zone(result, "Z00").Expected!.Value, 30, 43);
        Assert.InRange(35, Zone(result, "Z00").Low, Zone(result, "Z00").High);
        Assert.InRange(Zone(result, "Z10").Expected!.Value, 22, 28);
    }

    [Fact]
    public void A_district_that_stopped_a_year_ago_expects_nothing()
    {
        var zone = Zone(Case("zone-step", $"stops.csv.gz {Zoned}"), "Z00");

        Assert.Equal(0, zone.Low);
        Assert.InRange(zone.Expected!.Value, 0, 1);
    }

    [Fact]
    public void An_old_sentinel_count_is_named_and_leaves_the_total_and_its_change_alone()
    {
        var result = Case("old-sentinel-count", $"events.csv.gz {Town} --count-field n");

        Assert.Contains("999,999 came on 2022-07-02", result.Finding("burst").Message, StringComparison.Ordinal);
        Assert.InRange(result.Layers[0].Total!.High!.Value, 167, 200);
        Assert.InRange(result.Layers[0].Compared!.Change, 0.9, 1.1);
    }

    [Theory]
    [InlineData("july4.csv.gz", "day", 50)]
    [InlineData("july4.csv.gz", "week", 80)]
    [InlineData("first-of-month.csv.gz", "day", 25)]
    public void A_date_that_has_peaked_every_time_is_expected_to_again(string file, string period, int truth)
    {
        var result = Case("yearly-one-day-peak", $"{file} {Districts} --period {period}");

        var total = result.Layers[0].Total!;
        Assert.InRange(total.Expected, 0.75 * truth, truth / 0.75);
        Assert.InRange(truth, total.Low!.Value, total.High!.Value);
        Assert.Equal(Severity.Note, result.Finding("date-peak").Severity);
    }

    [Fact]
    public void The_day_after_a_yearly_peak_is_ordinary()
    {
        var result = Case("yearly-one-day-peak", $"july4.csv.gz {Districts} --period day --to 2023-07-04");

        Assert.InRange(result.Total(), 3.5, 7);
        Assert.Empty(result.Warnings);
    }

    /// <summary>The Poisson ranges of the true means, 60 and 20, are 50 to 70 and 14 to 26.</summary>
    [Theory]
    [InlineData("d00", 50, 70)]
    [InlineData("d44", 14, 26)]
    public void Intervals_follow_a_places_own_season(string id, int low, int high)
    {
        var result = Case("local-seasons-wide", $"events.csv {Districts} --period month");

        var interval = result.Layers[0].Cells.Single(cell => cell.Id == id).Interval!.Value;
        Assert.InRange(interval.Low, 0.85 * low, low + 1);
        Assert.InRange(interval.High, high - 1, 1.2 * high);
    }

    private static CellInterval Zone(AnalysisResult result, string id) =>
        result.Layers[0].Zones.Single(zone => zone.Cell.Id == id).Cell.Interval!.Value;
}
