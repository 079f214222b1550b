using System.Globalization;

namespace GeoIntensity.Cli.Tests.Commands;

public sealed class PredictTests : IDisposable
{
    private readonly Town town = new();

    public void Dispose() => town.Dispose();

    [Fact]
    public void The_JSON_summary_accounts_for_every_row_and_agrees_with_the_files()
    {
        string layer = town.PathOf("out.csv"), rejects = town.PathOf("rejects.csv");
        var summary = Tool.Json(["predict", .. town.Monthly, "--where", "kind=theft", "-o", layer, "--rejects", rejects]);
        var columns = Tool.Columns(layer);

        Assert.Equal(
            ["read 486", "filtered 121", "repeated 0", "invalid 1", "outside 1", "off_street 0", "unobserved 0", "used 363"],
            summary.At("events").EnumerateObject().Select(member => $"{member.Name} {member.Value}"));
        Assert.Equal(363, columns["count"].Sum(count => int.Parse(count, CultureInfo.InvariantCulture)));
        Assert.Equal(columns["cell_id"].Length, summary.At("cells.total").GetInt32());
        Assert.Equal(1, summary.At("schema_version").GetInt32());
        Assert.Equal(4, summary.At("periods").GetInt32());
        Assert.Equal(1500, summary.At("settings.cell_size_m").GetInt32());
        Assert.Equal("2024-05-01 to 2024-05-31", $"{summary.At("predicts.from")} to {summary.At("predicts.to")}");
        Assert.Equal([layer, rejects], summary.At("outputs").EnumerateArray().Select(path => path.GetString()));
        Assert.Equal(3, File.ReadAllLines(rejects).Length);
    }

    [Fact]
    public void The_printed_summary_says_what_was_used_chosen_and_predicted()
    {
        var run = Tool.Run(
            "predict", town.Events, "--time", "date", "--period", "month", "--method", "cell-mean",
            "-o", town.PathOf("out.gpkg"));
        string text = run.Succeeded();

        Assert.Contains("484 of 486 rows used", text);
        Assert.Contains("chosen for you; --cell-size", text);
        Assert.Contains("the next month, 2024-05-01 to 2024-05-31", text);
        Assert.Contains("warning: No study area was given", run.Error);
        Assert.Contains("(--max-count)", text);
        Assert.Contains("Notes      çağrılar.csv", text);
        Assert.DoesNotContain("max_count", text);
        Assert.DoesNotContain("warning", text);
        Assert.All(
            run.Error.TrimEnd().Split('\n'),
            line => Assert.Matches(@"^(warning: [^\e]+|progress: [a-z]+( \d+%)?)$", line));
    }

    [Fact]
    public void The_printed_summary_totals_observed_cells_and_names_each_system()
    {
        string gaps = town.PathOf("gaps.geojson"), layer = town.PathOf("out.csv");
        File.WriteAllText(gaps, Town.Strip(27.09, 27.11));
        string text = Tool.Run(["predict", .. town.Monthly, "--missing", gaps, "--coverage", "99.99%", "-o", layer])
            .Succeeded();
        string sanctuary = Repository.PathOf("sampledata/gorillas/sanctuary.shp");
        string cells = Tool.Run("grid", "--area", sanctuary, "-o", town.PathOf("cells.geojson")).Succeeded();
        var columns = Tool.Columns(layer);
        double total = columns["expected"].Zip(columns["observed"])
            .Where(cell => cell.Second == "1")
            .Sum(cell => double.Parse(cell.First, CultureInfo.InvariantCulture));

        Assert.Contains(FormattableString.Invariant($"about {total:0} events in the observed cells"), text);
        Assert.Contains("99.99% intervals", text);
        Assert.Contains("in EPSG:32632, but GeoJSON in WGS 84", cells);
    }

    [Fact]
    public void Text_outputs_are_byte_identical_in_any_locale_time_zone_and_thread_count()
    {
        string[] outputs =
            [town.PathOf("out.csv"), town.PathOf("out.geojson"), town.PathOf("out.html"), town.PathOf("out.svg")];
        string[] Run(string locale, string zone, string threads)
        {
            var environment = new Dictionary<string, string> { ["LANG"] = locale, ["LC_ALL"] = locale, ["TZ"] = zone };
            string[] arguments =
            [
                "predict", .. town.Monthly, "--where", "kind=FIRE", "--coverage", "0.9", "--threads", threads,
                "--overwrite", .. outputs.SelectMany(path => new[] { "-o", path }),
            ];
            string summary = Tool.RunWith("", environment, arguments).Succeeded();
            return [summary, .. outputs.Select(path => Convert.ToHexString(File.ReadAllBytes(path)))];
        }

        string[] plain = Run("C", "UTC", "1");

        Assert.Contains("121 of 486 rows used", plain[0]);
        Assert.Equal(plain, Run("de_DE.UTF-8", "Pacific/Kiritimati", "2"));
        Assert.Equal(plain, Run("tr_TR.UTF-8", "America/St_Johns", "3"));
        Assert.Equal(plain, Run("ar_SA.UTF-8", "Asia/Riyadh", "8"));
    }

    [Fact]
    public void A_quiet_run_from_a_response_file_and_standard_input_prints_nothing()
    {
        string options = town.PathOf("nightly.rsp"), layer = town.PathOf("out.csv");
        File.WriteAllText(
            options, $"# Every night\n--area \"{town.Area}\"\n--method cell-mean --group-by KIND\n-o \"{layer}\"\n");
        var run = Tool.RunWith(File.ReadAllText(town.Events), null, "predict", "-", "@" + options, "-q");
        var columns = Tool.Columns(layer);

        Assert.Equal(("", ""), (run.Succeeded(), run.Error));
        Assert.Equal(
            [("FIRE", 121), ("theft", 363)],
            columns["group_name"].Zip(columns["count"].Select(count => int.Parse(count, CultureInfo.InvariantCulture)))
                .GroupBy(row => row.First, (group, rows) => (group, rows.Sum(row => row.Second))));
    }

    [Fact]
    public void A_stored_grid_gives_the_same_cells_and_counts()
    {
        string cells = town.PathOf("cells.gpkg"), direct = town.PathOf("direct.csv"), stored = town.PathOf("stored.csv");
        Tool.Run("grid", "--area", town.Area, "--cell-size", "0.5mi", "-o", cells).Succeeded();
        Tool.Run("predict", town.Events, "--area", town.Area, "--cell-size", "2640ft", "--method", "cell-mean", "-o", direct)
            .Succeeded();
        Tool.Run("predict", town.Events, "--grid", cells, "--method", "cell-mean", "-o", stored).Succeeded();
        var expected = Tool.Columns(direct);
        var actual = Tool.Columns(stored);

        Assert.All(["cell_id", "center_x", "center_y", "count"], name => Assert.Equal(expected[name], actual[name]));
    }

    [Fact]
    public void Validate_scores_agree_with_its_layer()
    {
        string layer = town.PathOf("backtest.csv");
        var summary = Tool.Json(["validate", .. town.Monthly, "--holdout", "1", "--compare", "cell-mean", "-o", layer]);
        var columns = Tool.Columns(layer);

        Assert.Equal(["adaptive", "cell-mean"], summary.At("methods").EnumerateObject().Select(method => method.Name));
        double inside = columns["outside"].Average(side => side == "0" ? 1.0 : 0);
        Assert.Equal(inside, summary.At("methods.adaptive.coverage").GetDouble(), 1e-12);
        Assert.Equal(4 * 30, columns["actual"].Sum(count => int.Parse(count, CultureInfo.InvariantCulture)));
    }

    [Fact]
    public void The_sample_data_runs_as_it_is()
    {
        static string Sample(string name) => Repository.PathOf("sampledata/" + name);
        var trees = Tool.Json(
            "predict", Sample("hickories/trees.csv"), "--input-crs", "local:ft", "--area", Sample("hickories/plot.geojson"),
            "--missing", Sample("hickories/gaps.geojson"), "--cell-size", "120ft", "-o", town.PathOf("trees.shp"));
        string nests = Tool.Run(
            "validate", Sample("gorillas/nests.csv"), "--area", Sample("gorillas/sanctuary.shp"),
            "--time", "date", "--period", "year", "--method", "cell-mean").Succeeded();

        Assert.Equal(703, trees.At("events.used").GetInt32() + trees.At("events.unobserved").GetInt32());
        Assert.Equal(Math.Pow(924 * 0.3048e-3, 2), trees.At("area_km2").GetDouble(), 1e-9);
        Assert.InRange(trees.At("cells.observed").GetInt32(), 1, trees.At("cells.total").GetInt32() - 1);

        // GDAL measures 19.886 km² in an equal-area projection.
        Assert.Contains("19.89 km²", nests);
        Assert.Matches(@"(?s)cell-mean +[\d,]+ +\d+\.\d%.*2008-01-01 to 2008-12-31.*Verdict", nests);
    }
}
