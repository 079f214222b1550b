using System.Globalization;
using GeoIntensity.Cli.Commands;
using GeoIntensity.Cli.Options;
using GeoIntensity.Cli.Tests.Reading;
using GeoIntensity.IO;

namespace GeoIntensity.Cli.Tests.Commands;

/// <summary>The cases of tests/cases that once gave a false impact, and the made-up town's scheme.</summary>
public sealed class ImpactCaseTests : IDisposable
{
    private const string Monthly = "--area area.geojson --time date --period month";
    private const string Utm = $"events.csv.gz --input-crs EPSG:32633 {Monthly} --cell-size 1km";
    private const string Local = $"events.csv --input-crs local:m --area-crs local:m {Monthly}";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_worst_sites_of_pure_noise_show_no_effect()
    {
        var impact = Case("worst-sites-false-fall", Local, "sites.geojson", "2022-01-01").Layers[0].Impact!;

        // 30 squares of 2,500 share the 2,000 later events.
        Assert.InRange(impact.Treated.Expected, 18, 30);
        Assert.Equal(0, impact.Treated.Direction);
        Assert.InRange(impact.Treated.FallExpectedAnyway!.Value, 0.65, 0.85);
        Assert.StartsWith("No effect is shown at the 30 treated sites", impact.Verdict, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("impact-prior-trend", "earlier-trend", 150)]
    [InlineData("impact-burst-elsewhere", "burst", 164)]
    [InlineData("impact-area-starts-late", "area-left-out", 164)]
    public void What_would_fool_the_comparison_is_named_and_shows_no_effect(string name, string code, double expected)
    {
        var result = Case(name, Utm, "scheme.geojson", "2024-01-01");

        var treated = result.Layers[0].Impact!.Treated;
        Assert.Equal(Severity.Warning, result.Finding(code).Severity);
        Assert.InRange(treated.Expected, 0.9 * expected, 1.1 * expected);
        Assert.Equal(0, treated.Direction);
    }

    [Fact]
    public void An_old_sentinel_count_stays_out_of_the_comparison()
    {
        var result = Case("impact-odd-counts", $"old-sentinel.csv.gz {Monthly} --count-field n", "treated.geojson", "2023-07-01");

        Assert.InRange(result.Layers[0].Impact!.Treated.Expected, 117, 137);
        Assert.Equal(999_999, (long)result.Finding("burst").Values["events"], tolerance: 5.0);
    }

    [Theory]
    [InlineData("impact-inside-month-dates", Utm, "scheme.geojson", "2024-01-20", "2023-12-31", "2024-02-01", 0)]
    [InlineData(
        "impact-splits-month", $"events.csv.gz {Monthly}", "treated.geojson", "2023-11-05", "2023-10-31", "2023-12-01", 18)]
    public void A_month_that_the_dates_cannot_split_is_left_out(
        string name, string line, string treated, string at, string lastBefore, string firstAfter, int actual)
    {
        var result = Case(name, line, treated, at);

        var impact = result.Layers[0].Impact!;
        Assert.Equal((Day(lastBefore), Day(firstAfter), actual), (impact.Before.Last, impact.After.First, impact.Treated.Actual));
        Assert.Contains(firstAfter, impact.Verdict, StringComparison.Ordinal);
        Assert.Equal(Severity.Note, result.Finding("start-inside-period").Severity);
    }

    [Theory]
    [InlineData("2022-01-01..2023-06-30", "From 2023-07-01 to 2023-12-31 the count was 40")]
    [InlineData("2023-09-01..2023-09-30", "without the unrecorded 2023-09-01 to 2023-09-30")]
    public void The_verdict_names_the_days_that_were_counted(string gap, string words)
    {
        var result = Case("impact-span-ignores-gap", $"{Local} --unrecorded {gap}", "sites.geojson", "2022-01-01");

        Assert.Contains(words, result.Layers[0].Impact!.Verdict, StringComparison.Ordinal);
    }

    [Fact]
    public void A_count_beyond_32_bits_is_written_whole()
    {
        var result =
            Case("impact-odd-counts", $"huge.csv.gz {Monthly} --count-field n", "zones.geojson", "2021-10-01", "name=Z11");
        ResultFiles.Write(result, [scratch.PathOf("out.csv")]);

        Assert.Equal("2982000000", Tool.Columns(scratch.PathOf("out.csv"))["actual"][0]);
    }

    [Fact]
    public void The_towns_sites_each_count_from_their_own_date_and_hold_the_true_ratio()
    {
        static string Sample(string name) => Repository.PathOf($"sampledata/town/{name}");
        var impact = Tool.Json(
        [
            "impact", Sample("crashes.csv"), "--area", Sample("area.geojson"), "--time", "date", "--period", "month",
            "--treated", Sample("scheme.geojson"), "--at-field", "opened", "--coverage", "0.95", "-o", scratch.PathOf("out.csv"),
        ]).At("impact");

        // The town's script prevented 144 of 460 crashes.
        var sites = Tool.Columns(scratch.PathOf("out_sites.csv"));
        Assert.Equal(460 - 144, impact.At("actual").GetInt32());
        Assert.InRange(0.7, impact.At("ratio_low").GetDouble(), impact.At("ratio_high").GetDouble());
        Assert.Equal(-1, impact.At("direction").GetInt32());
        Assert.Equal(["treated", "ring"], Tool.Columns(scratch.PathOf("out.csv"))["cell_id"]);
        Assert.Equal(460 - 144, sites["actual"].Sum(count => int.Parse(count, CultureInfo.InvariantCulture)));
        Assert.Equal(("High Street & Mill Road", "2020-09-01"), (sites["cell_id"][0], sites["at"][0]));
        Assert.Equal(sites["cell_id"], impact.At("sites").EnumerateArray().Select(site => site.At("id").GetString()));
    }

    [Theory]
    [InlineData("a,1,1,2021-03-01\nb,2,2,soon\n", "\"soon\"")]
    [InlineData("a,1,1,2021-03-01\nb,2,2,\n", "is no date")]
    [InlineData("a,1,1,2021-03-01\n,2,2,2021-03-01\n", "has no \"site\"")]
    public void A_site_without_its_date_or_name_is_refused(string rows, string reason)
    {
        string file = scratch.Write("sites.csv", "site,lon,lat,opened\n" + rows);

        var refusal = Assert.Throws<GeoIntensityException>(() => LayerFile.ReadTreated(file, "site", "opened"));

        Assert.Contains(reason, refusal.Message, StringComparison.Ordinal);
    }

    private static DateOnly Day(string iso) => DateOnly.Parse(iso, CultureInfo.InvariantCulture);

    /// <summary>Runs in this process, which spares the tool's start-up.</summary>
    private static AnalysisResult Case(string name, string line, string treated, string at, params string[] where)
    {
        string InFolder(string word) => Repository.PathOf($"tests/cases/{name}/{word}");
        string[] words = [.. line.Split(' ').Select(word => File.Exists(InFolder(word)) ? InFolder(word) : word)];
        var arguments = new Arguments(new ImpactCommand().Parse(words));
        var options = PeriodOptions.AddTo(AreaOptions.Read(arguments), arguments);
        using var files = new OpeningEvents(words[..1], InputOptions.Read(arguments), CancellationToken.None);
        (var area, options) = AreaOptions.ReadFiles(arguments, options, CancellationToken.None);
        var sites = LayerFile.ReadTreated(InFolder(treated), options: new ReadOptions { Where = where });
        var impact = new ImpactOptions { Treated = sites with { Crs = sites.Crs ?? area!.Crs }, At = Day(at) };
        return Analysis.Impact(files.Sources, area, impact, options);
    }
}
