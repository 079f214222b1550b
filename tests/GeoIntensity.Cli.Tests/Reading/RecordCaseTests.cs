using static GeoIntensity.Cli.Tests.Reading.CommandLineRun;

namespace GeoIntensity.Cli.Tests.Reading;

/// <summary>The cases of tests/cases whose cause lies in the record's periods, places, boundaries or exposure.</summary>
public sealed class RecordCaseTests
{
    private const string Area = "--area area.geojson --cell-size 1km";
    private const string ByMonth = "--time date --period month";
    private const string Monthly = $"{Area} {ByMonth}";
    private const string Weekly = $"{Area} --time date --period week";
    private const string Utm = "--input-crs EPSG:32633";
    private const string Districts = "--grid districts.geojson --grid-id id";

    [Theory]
    [InlineData("late-stray-date", $"events.csv {Monthly}", "stray-date", "--to 2023-12-31", 465)]
    [InlineData("gap-in-recording", $"outage.csv {Monthly}", "recording-gap", "--unrecorded 2023-12-05..2023-12-25", 465)]
    [InlineData("gap-in-recording", $"no-november.csv {Monthly}", "recording-gap", "--unrecorded 2023-11-01..2023-11-30", 465)]
    [InlineData("gap-in-recording", $"no-summer.csv {Monthly}", "recording-gap", "--unrecorded 2023-04-01..2023-07-31", 465)]
    public void A_plain_fault_is_mended_as_the_option_that_it_names_would(
        string name, string line, string code, string option, double total)
    {
        var mended = Case(name, line);
        var declared = Case(name, $"{line} {option}");

        Assert.Contains(option, mended.Finding(code).Message, StringComparison.Ordinal);
        AssertPredicts(mended, "2024-01-01", total);
        Assert.Equal(mended.Total(), declared.Total(), precision: 6);
        Assert.Empty(declared.Warnings);
    }

    [Fact]
    public void Late_reports_are_named_with_the_end_that_gives_the_right_total()
    {
        var end = Case("reporting-lag", $"events.csv {Weekly}").Finding("incomplete-period").Options[0];
        var ended = Case("reporting-lag", $"events.csv {Weekly} {end.Name} {end.Value}");

        Assert.Equal("--to", end.Name);
        AssertPredicts(ended, "2024-06-17", 105);
        Assert.Empty(ended.Warnings);
    }

    [Fact]
    public void A_quiet_Christmas_week_is_no_late_report() =>
        Assert.Equal(
            Severity.Note,
            Case("christmas-week", $"events.csv.gz {Utm} {Monthly} --method cell-mean").Finding("incomplete-period").Severity);

    [Fact]
    public void A_long_decline_is_not_to_be_dropped()
    {
        var result = Case("long-decline-called-late", $"events.csv.gz {Utm} {Weekly} --method cell-mean");

        var ends = result.Diagnostics.SelectMany(finding => finding.Options).Where(option => option.Name == "--to");

        Assert.DoesNotContain(ends, end => string.CompareOrdinal(end.Value, "2024-01-01") < 0);
    }

    [Fact]
    public void Events_all_over_the_world_lie_in_their_hull() =>
        Assert.Equal(300, Case("worldwide-hull", "events.csv --method cell-mean").Events.Used);

    [Fact]
    public void The_remedy_for_a_default_location_works_on_a_column_of_WKT()
    {
        const string Name = "shared-location-remedy-wkt", Line = "events.csv --cell-size 1km --method cell-mean";
        var remedy = Assert.Single(Case(Name, Line).Finding("shared-location").Options);

        var mended = Case(Name, $"{Line} {remedy.Name} {remedy.Value}");

        Assert.Equal(940, mended.Events.Used);
        Assert.DoesNotContain(mended.Diagnostics, finding => finding.Code == "shared-location");
    }

    [Fact]
    public void A_year_that_ends_in_November_is_scaled_to_its_recorded_days()
    {
        var result = Case("almost-whole-period", $"events.csv.gz {Area} --input-crs local:m --time date --period year");

        AssertPredicts(result, "2024-01-01", 10_980);
        Assert.Contains("2023-11-27 to 2023-12-31", result.Finding("partial-period").Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_that_ends_early_is_named_once()
    {
        var result = Case("one-file-ends-early", $"west.csv east.csv {Districts} {ByMonth}");

        var finding = result.Finding("source-ends-early");
        Assert.EndsWith("east.csv", finding.File, StringComparison.Ordinal);
        Assert.Contains("--to 2023-04-30", finding.Message, StringComparison.Ordinal);
        Assert.DoesNotContain(result.Diagnostics, other => other.Code == "silent-area");
    }

    [Fact]
    public void Firsts_of_the_month_stand_for_their_months()
    {
        var result = Case("first-of-month", $"events.csv {Monthly}");

        Assert.Equal(12, result.Periods.Count);
        AssertPredicts(result, "2024-01-01", 100);
    }

    [Fact]
    public void A_window_that_splits_the_rows_months_is_refused()
    {
        const string Line = $"events.csv {Area} --input-crs local:m --time date --from 2023-06-30 --to 2023-07-01";

        var failure = Assert.Throws<GeoIntensityException>(() => Case("month-dates-in-a-window", Line));

        Assert.Equal("coarse-dates", failure.Diagnostic.Code);
    }

    [Theory]
    [InlineData("week_ending")]
    [InlineData("iso_week")]
    public void Weekly_totals_do_not_fit_into_months(string field)
    {
        string line = $"events.csv {Utm} {Districts} --time {field} --count-field cases --period month";

        var finding = Case("weekly-totals-by-month", line).Finding("coarse-dates");

        Assert.Equal(Severity.Warning, finding.Severity);
        Assert.Contains("--period week", finding.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_default_cells_are_too_wide_for_rounding_to_pattern()
    {
        // A hundredth of a degree is 1.11 km by 0.85 km here, so a cell of 7 km² holds seven points or more.
        var result = Case("rounded-coordinates", $"events.csv --area area.geojson {ByMonth}");

        Assert.Contains("0.01°", result.Finding("rounded-coordinates").Message, StringComparison.Ordinal);
        Assert.True(result.Layers[0].Cells.Max(cell => cell.Area) > 7);
    }

    [Theory]
    [InlineData("several-default-locations", $"events.csv {Area}", "shared-location", "5 locations")]
    [InlineData("some-rows-swapped", $"events.csv {Monthly}", "swapped-axes", "153 of 1,825")]
    [InlineData("swapped-axes-no-area", "events.csv", "map-location", "Antarctica")]
    [InlineData("trend-warning-figures", $"events.csv {Weekly}", "incomplete-period", "7 events (2024-06-24 to 2024-06-30)")]
    [InlineData("trend-warning-figures", $"events.csv {Weekly}", "incomplete-period", "after 105 (")]
    public void The_finding_gives_its_evidence(string name, string line, string code, string evidence) =>
        Assert.Contains(evidence, Case(name, line).Finding(code).Message, StringComparison.Ordinal);

    [Fact]
    public void A_repeated_tract_counts_its_people_once()
    {
        var result = Case("exposure-unchecked", $"events.csv {Area} --exposure tracts-duplicate.geojson --exposure-field pop");

        Assert.Equal(10_000, result.Layers[0].Cells.Sum(cell => cell.Exposure ?? 0), tolerance: 10);
        Assert.Contains("4,000", result.Finding("overlapping-exposure").Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Cells_beside_a_district_without_a_value_have_no_rate()
    {
        const string Line = $"events.csv {Utm} --area districts.geojson --cell-size 1500 --time month --period month "
            + "--exposure districts.geojson --exposure-field pop";

        var result = Case("missing-population-on-hexagons", Line);

        // The events are spread as the people are, so the true rate is the same everywhere.
        var cells = result.Layers[0].Cells;
        double[] rates = [.. cells.Select(cell => cell.Rate).OfType<double>().Order()];
        Assert.InRange(cells.Count - rates.Length, 1, cells.Count / 4);
        Assert.InRange(rates[^1] / rates[rates.Length / 2], 1, 2);
        Assert.Equal(Severity.Warning, result.Finding("missing-exposure").Severity);
    }

    [Fact]
    public void A_warning_from_before_the_run_is_in_the_JSON()
    {
        string events = Repository.PathOf("tests/cases/warning-missing-from-json/events.csv");
        string area = Repository.PathOf("tests/cases/warning-missing-from-json/area.geojson");
        using var scratch = new ScratchFolder();

        var summary = Tool.Json("predict", events, events, "--area", area, "--cell-size", "1km", "-o", scratch.PathOf("a.csv"));

        Assert.Contains("repeated-file", summary.At("diagnostics").EnumerateArray().Select(each => each.At("code").GetString()));
    }

    [Fact]
    public void A_burst_is_named_once_and_lifts_no_distant_cell()
    {
        var result = Case("one-burst-lifts-all-cells", $"events.csv {Utm} {Weekly}");

        var cells = result.Layers[0].Cells;
        var burst = cells.MaxBy(cell => cell.Last)!;
        var distant = cells.Where(cell => double.Hypot(cell.CenterX - burst.CenterX, cell.CenterY - burst.CenterY) > 5000);
        Assert.InRange(distant.Sum(cell => cell.Interval!.Value.Expected!.Value), 0.8 * 40, 1.2 * 40);
        Assert.Equal(result.Finding("burst").Message, Assert.Single(result.Warnings));
        Assert.Matches($"{burst.Id} .*2024-06-28", result.Warnings[0]);
    }

    [Theory]
    [InlineData("", 0, 3)]
    [InlineData(" --to 2024-02-25", 0.95 * 48, 1.05 * 48)]
    public void Closed_weekends_are_no_gap(string end, double least, double most)
    {
        var result = Case("weekdays-only", $"events.csv {Utm} {Districts} --time date --period day{end}");

        Assert.InRange(result.Total(), least, most);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Rows_with_one_id_are_one_district()
    {
        var result = Case("district-in-several-rows", "events.csv --grid districts.geojson --grid-id zip");

        Assert.Equal((3, 400), (result.Layers[0].Cells.Count, result.Events.Used));
    }

    private static void AssertPredicts(AnalysisResult result, string firstDay, double total)
    {
        Assert.Equal(firstDay, Wording.Iso(result.Predicts!.Value.First));
        Assert.InRange(result.Total(), 0.95 * total, 1.05 * total);
    }
}
