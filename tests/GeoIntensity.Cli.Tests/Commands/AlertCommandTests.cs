using System.Text.Json;

namespace GeoIntensity.Cli.Tests.Commands;

public sealed class AlertCommandTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    private static string Events => Repository.PathOf("tests/cases/last-week-surge/events.csv");

    private static string[] Surge =>
    [
        "alerts", Events, "--area", Repository.PathOf("tests/cases/last-week-surge/area.geojson"),
        "--input-crs", "local:m", "--area-crs", "local:m", "--time", "date", "--period", "week", "--cell-size", "500m",
    ];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Last_week_s_surge_is_one_alert_in_the_summary_the_layer_the_report_and_the_cases()
    {
        string layer = scratch.PathOf("alerts.csv");
        string report = scratch.PathOf("alerts.html");
        string cases = scratch.PathOf("cases.csv");

        var summary = Tool.Json([.. Surge, "-o", layer, "-o", report, "--cases", cases]);

        // The case has 25 extra events in a square kilometre, where 2.4 are usual.
        var alert = Assert.Single(summary.At("alerts").EnumerateArray());
        int actual = alert.At("actual").GetInt32();
        Assert.Equal(("local", "new", "2023-12-25"), (Text(alert, "kind"), Text(alert, "status"), Text(alert, "date_from")));
        Assert.InRange(actual - alert.At("expected").GetDouble(), 20, 30);
        Assert.Equal("2023-12-31", Text(summary.At("past_alerts").EnumerateArray().Last(), "as_of"));
        Assert.StartsWith("rank,place,date_from,date_to,actual,expected,ratio,recurrence,status,kind",
            File.ReadLines(layer).First());
        Assert.Contains(Text(alert, "place"), File.ReadAllText(report));

        string[] lines = File.ReadAllLines(Events);
        var listed = Tool.Columns(cases);
        Assert.Equal(actual, listed["row"].Length);
        Assert.Equal(listed["date"], listed["row"].Select(row => lines[int.Parse(row, null) - 1].Split(',')[2]));
    }

    [Fact]
    public void A_quiet_week_says_so_and_writes_empty_layers()
    {
        string[] types = ["gpkg", "geojson", "shp", "csv", "xlsx", "html", "svg"];
        string[] outputs = [.. types.SelectMany(type => new[] { "-o", scratch.PathOf($"a.{type}") })];

        string text = Tool.Run([.. Surge, "--to", "2023-12-24", .. outputs]).Succeeded();

        Assert.Contains("none in 2023-12-18 to 2023-12-24", text);
        Assert.Single(File.ReadLines(scratch.PathOf("a.csv")));
        Assert.Contains("No alert", File.ReadAllText(scratch.PathOf("a.html")));
    }

    [Fact]
    public void On_the_town_s_streets_the_surge_is_a_stretch_of_Mill_Road()
    {
        static string InTown(string file) => Repository.PathOf($"sampledata/town/{file}");
        string layer = scratch.PathOf("alerts.geojson");

        Tool.Run(
            "alerts", InTown("crashes.csv"), "--streets", InTown("streets.geojson"), "--time", "date", "--period", "week",
            "--history", "40", "-o", layer).Succeeded();

        var written = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(layer));
        var feature = Assert.Single(written.At("features").EnumerateArray());
        Assert.Equal("MultiLineString", Text(feature, "geometry.type"));
        Assert.Equal(("Mill Road", "2023-12-18"), (Text(feature, "properties.place"), Text(feature, "properties.began")));
    }

    private static string Text(JsonElement element, string path) => element.At(path).GetString()!;
}
