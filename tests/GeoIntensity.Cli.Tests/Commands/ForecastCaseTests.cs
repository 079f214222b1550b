using System.Globalization;
using System.Text.Json;

namespace GeoIntensity.Cli.Tests.Commands;

/// <summary>The cases in tests/cases that a forecast without time gets wrong.</summary>
public sealed class ForecastCaseTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    [Fact]
    public void One_burst_is_named_and_does_not_lift_far_cells()
    {
        const string Case = "one-burst-lifts-all-cells";
        const int Weeks = 26;

        var summary = Predict(Case, "--area", FileOf(Case, "area.geojson"), "--cell-size", "1km", "--period", "week");

        double[][] cells = [.. Cells("center_x", "center_y", "expected", "count")];
        double[] spot = cells.MaxBy(cell => cell[3])!;
        double[][] far = Array.FindAll(cells, cell => double.Hypot(cell[0] - spot[0], cell[1] - spot[1]) > 5000);
        var busiest = Rows("cell_id", "expected").MaxBy(cell => Number(cell[1]))!;
        string burst = Findings(summary).Single(finding => finding.Code == "burst").Message;
        Assert.InRange(far.Sum(cell => cell[2]), 0.8 * 40, 1.2 * 40);
        Assert.InRange(far.Sum(cell => cell[2]) / (far.Sum(cell => cell[3]) / Weeks), 0.95, 1.05);
        Assert.Contains("2024-06-28", burst, StringComparison.Ordinal);
        Assert.Contains(busiest[0], burst, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("2024-03-01", 0, 3)]
    [InlineData("2024-02-25", 0.95 * 48, 1.05 * 48)]
    public void Events_on_weekdays_only_are_expected_on_a_Monday_and_not_on_a_Saturday(string last, double least, double most)
    {
        const string Case = "weekdays-only";

        var summary = Predict(Case, "--grid", FileOf(Case, "districts.geojson"), "--period", "day", "--to", last);

        Assert.InRange(Cells("expected").Sum(cell => cell[0]), least, most);
        Assert.Contains(Findings(summary), finding => finding.Code == "season");
        Assert.DoesNotContain(Findings(summary), finding => finding.Code == "recording-gap");
    }

    public void Dispose() => scratch.Dispose();

    private static string FileOf(string name, string file) => Repository.PathOf($"tests/cases/{name}/{file}");

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static IEnumerable<(string Code, string Message)> Findings(JsonElement summary) => summary.At("diagnostics")
        .EnumerateArray()
        .Select(finding => (finding.At("code").GetString()!, finding.At("message").GetString()!));

    private JsonElement Predict(string name, params string[] options)
    {
        string[] events = [FileOf(name, "events.csv"), "--input-crs", "EPSG:32633", "--time", "date"];
        return Tool.Json(["predict", .. events, .. options, "-o", scratch.PathOf("out.csv")]);
    }

    private IEnumerable<string[]> Rows(params string[] fields)
    {
        var columns = Tool.Columns(scratch.PathOf("out.csv"));
        return columns[fields[0]].Select((_, row) => Array.ConvertAll(fields, field => columns[field][row]));
    }

    private IEnumerable<double[]> Cells(params string[] fields) => Rows(fields).Select(row => Array.ConvertAll(row, Number));
}
