using GeoIntensity.IO;
using static GeoIntensity.Cli.Tests.Reading.CommandLineRun;

namespace GeoIntensity.Cli.Tests.Reading;

/// <summary>The cases of tests/cases whose cause lies in the rows: their times, conditions, counts and repeats.</summary>
public sealed class EventCaseTests
{
    private const string Area = "--area area.geojson --cell-size 1km";
    private const string Monthly = $"{Area} --time date --period month";
    private const string Daily = $"{Area} --time date --period day";
    private const string Districts = "--input-crs EPSG:32633 --grid districts.geojson --grid-id id --count-field cases";
    private const string Fiscal = $"{Area} --period year --year-starts april";

    /// <summary>For a case about which rows count, and when.</summary>
    private const string Quickly = "--method cell-mean";

    [Theory]
    [InlineData("late-stray-date", $"events.csv {Monthly} --where date<=2023-06-30", "2023-07-01", 465)]
    [InlineData("excel-half-swapped-dates", $"events.xlsx {Monthly}", "2024-07-01", 155)]
    [InlineData("overlapping-files", $"2023.csv 2023-copy.csv {Monthly} --event-id id", "2024-01-01", 155)]
    [InlineData("overlapping-files", $"2023.csv last-90-days.csv {Monthly} --event-id id", "2024-01-01", 155)]
    [InlineData("row-per-person", $"events.csv {Monthly} --event-id crash_id", "2024-01-01", 93)]
    [InlineData("year-and-week-columns", $"weeks.csv {Districts} --time year,week --period week", "2024-03-25", 80)]
    [InlineData("year-and-week-columns", $"quarters.csv {Districts} --time year,quarter --period quarter", "2024-01-01", 80)]
    [InlineData(
        "renamed-columns", $"y2022.csv y2023.csv {Area} --time OCC_DATE|occurred_on --period month", "2024-01-01", 62)]
    public void The_forecast_is_right(string name, string line, string predicts, double total)
    {
        var result = Case(name, line);

        Assert.Equal(predicts, Wording.Iso(result.Predicts!.Value.First));
        Assert.InRange(result.Total(), 0.95 * total, 1.05 * total);
        Assert.DoesNotContain(result.Diagnostics, finding => finding.Code is "repeated-rows" or "reused-event-id");
    }

    [Theory]
    [InlineData("utc-stamps", $"los-angeles.csv {Daily} --time-zone America/Los_Angeles", 56, "2024-02-26", 336)]
    [InlineData(
        "utc-stamps",
        "sydney.csv --area sydney.geojson --time date --period month --time-zone Australia/Sydney",
        12,
        "2024-01-01",
        1200)]
    [InlineData("fiscal-year", $"events.csv {Fiscal} --time date", 4, "2024-04-01", 2922)]
    [InlineData("fiscal-year", $"labels.csv {Fiscal} --time fy", 12, "2020-04-01", 2400)]
    [InlineData("buddhist-years", $"events.csv {Monthly}", 6, "2024-07-01", 546)]
    [InlineData("era-years", "taiwan.csv --time 發生時間 --period month", 6, "2023-07-01", 120)]
    [InlineData("era-years", "japan.csv --time 発生日 --period month", 6, "2023-07-01", 120)]
    public void The_periods_are_right(string name, string line, int periods, string predicts, long used)
    {
        var result = Case(name, $"{line} {Quickly}");

        Assert.Equal(periods, result.Periods.Count);
        Assert.Equal(predicts, Wording.Iso(result.Predicts!.Value.First));
        Assert.Equal(used, result.Events.Used);
    }

    [Theory]
    [InlineData("time-of-day", $"events.csv {Monthly} --where time>=18:00", 546)]
    [InlineData("time-of-day", $"ampm.csv {Monthly} --where time>=18:00", 546)]
    [InlineData("time-of-day", $"events.csv {Monthly} --hours 18-24", 546)]
    [InlineData("time-of-day", $"ampm.csv {Monthly} --hours 18-24", 546)]
    [InlineData("time-of-day", $"events.csv {Monthly} --hours 22-6", 728)]
    [InlineData("time-of-day", $"ampm.csv {Area} --time date,time --period month --hours 22-6", 728)]
    [InlineData("time-of-day", $"events.csv {Monthly} --weekdays sat,sun", 26 * 24)]
    [InlineData("time-of-day", $"events.csv {Monthly} --weekdays fri-mon --hours 7:30-9", 52 * 2)]
    [InlineData("wildcard-category", $"events.csv {Area} --where kind!~THEFT*", 50)]
    [InlineData("codes-compared-as-numbers", $"events.csv {Area} --where code~1.10", 30)]
    public void The_right_rows_count(string name, string line, long used) =>
        Assert.Equal(used, Case(name, $"{line} {Quickly}").Events.Used);

    [Theory]
    [InlineData("excel-half-swapped-dates", $"events.xlsx {Monthly}", "mixed-date-order", "--time-format swapped")]
    [InlineData("overlapping-files", $"2023.csv 2023-copy.csv {Monthly}", "repeated-rows", "--event-id id")]
    [InlineData("overlapping-files", $"2023.csv last-90-days.csv {Monthly}", "repeated-rows", "--event-id id")]
    [InlineData("row-per-person", $"events.csv {Monthly}", "repeated-rows", "--event-id crash_id")]
    [InlineData("truncated-download", $"events.geojson {Area}", "truncated-download", "exceededTransferLimit")]
    [InlineData("utc-stamps", $"los-angeles.csv {Daily}", "utc-days", "--time-zone America/Los_Angeles")]
    [InlineData("utc-stamps", "sydney.csv --time date --period month", "utc-days", "--time-zone Australia/Sydney")]
    [InlineData("utc-day", "calls.gpkg --time date --period day", "utc-days", "America/Los_Angeles")]
    [InlineData("wildcard-category", $"events.csv {Area} --where kind!=THEFT*", "idle-condition", "kind!~THEFT*")]
    [InlineData("codes-compared-as-numbers", $"events.csv {Area} --where code=1.10", "compared-as-numbers", "\"1.1\"")]
    [InlineData("negative-correction", $"events.csv {Districts} --time date --period week", "negative-count", "line 407")]
    public void The_fault_is_named_with_its_evidence_or_remedy(string name, string line, string code, string words)
    {
        var finding = Case(name, $"{line} {Quickly}").Finding(code);

        Assert.Equal(Severity.Warning, finding.Severity);
        Assert.Contains(words, finding.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("calls.gpkg --time-zone America/Los_Angeles")]
    [InlineData("ts_tz.parquet")]
    public void Instants_fall_on_the_days_of_the_text_export(string line)
    {
        var written = Case("utc-day", $"calls.csv --time date --period day {Quickly}");
        var stored = Case("utc-day", $"{line} --time date --period day {Quickly}");

        Assert.Equal(new DateOnly(2024, 1, 1), stored.Periods[0].First);
        Assert.Equal(written.Periods.Take(stored.Periods.Count), stored.Periods);
    }

    [Fact]
    public void Repeats_count_as_filtered()
    {
        var events = Case("overlapping-files", $"2023.csv last-90-days.csv {Monthly} --event-id id {Quickly}").Events;

        Assert.Equal((1825, 460, 460), (events.Used, events.Filtered, events.Repeated));
    }

    [Fact]
    public void Groups_that_look_the_same_are_one()
    {
        var layer = Assert.Single(Case("lookalike-groups", $"events.csv --group-by category {Quickly}").Layers);

        Assert.Equal(("Vol \u00E0 la tire", 120), (layer.Group, layer.Events.Used));
    }

    [Fact]
    public void Weights_are_refused()
    {
        var failure = Assert.Throws<GeoIntensityException>(
            () => Case("fractional-weights", $"events.csv {Area} --count-field wt"));

        Assert.Equal(("fractional-count", "wt"), (failure.Diagnostic.Code, failure.Diagnostic.Field));
    }

    [Theory]
    [InlineData("info-suggests-wrong-date/crimes.csv", "REPORT_DAT", "2021-01-01", "2021-04-10")]
    [InlineData("info-suggests-wrong-date/occurrence.csv", "eventdate", "2023-01-01", "2023-06-30")]
    [InlineData("portal-columns-not-detected/barcelona.csv", "Any,Mes_any,Dia_mes", "2023-01-01", "2023-06-30")]
    [InlineData("portal-columns-not-detected/korean_utf8.csv", "발생년월일시", "2023-01-01", "2023-06-30")]
    [InlineData("portal-columns-not-detected/unfaelle.csv", "UJAHR,UMONAT", "2023-01-01", "2023-06-30")]
    public void Info_puts_the_events_own_date_first(string file, string columns, string first, string last)
    {
        var layer = FileReport.Inspect(Repository.PathOf($"tests/cases/{file}")).Layers.Single();
        var dates = layer.Dates[0];

        Assert.Equal(columns, string.Join(',', dates.Columns));
        Assert.Equal((first, last), (Wording.Iso(dates.First), Wording.Iso(dates.Last)));
        Assert.Equal((layer.Rows, layer.Rows), (layer.Points, dates.Rows));
        Assert.Equal(Period.Month, dates.SuggestedPeriod);
    }
}
