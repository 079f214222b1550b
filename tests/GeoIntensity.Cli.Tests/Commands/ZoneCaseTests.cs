namespace GeoIntensity.Cli.Tests.Commands;

/// <summary>The steady town of tests/cases/town, with zones.</summary>
public sealed class ZoneCaseTests : IDisposable
{
    private static readonly string[] Monthly = ["--time", "date", "--period", "month"];
    private static readonly string[] Cells = ["--area", Case("town/area.geojson"), "--cell-size", "1km"];

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("cells")]
    [InlineData("blocks")]
    public void Hidden_cells_are_scored_where_there_are_zones(string hide)
    {
        var findings = InProcess.Run(
            ["validate", Case("town/events.csv"), .. Cells, "--hide", hide, "--zones", Case("town/zones.geojson"), "-o",
                scratch.PathOf("out.csv")]);

        var cells = InProcess.Rows(scratch.PathOf("out.csv"));
        Assert.All(cells, cell => Assert.NotEmpty(cell["actual"]));
        Assert.InRange(cells.Average(cell => cell["outside"] == "0" ? 1.0 : 0), 0.75, 1);
        Assert.Contains(findings, finding => finding.Code == "zones-not-scored");
    }

    [Fact]
    public void Counts_that_name_their_cell_are_split_among_its_zones()
    {
        string[] zones = ["--zones", Case("town/zones.geojson")];
        string grid = scratch.PathOf("raw.csv");
        InProcess.Run(["predict", Case("town/events.csv"), .. Cells, .. Monthly, .. zones, "-o", grid, "--series", scratch.PathOf("counts.csv")]);

        var findings = InProcess.Run(
        [
            "predict", scratch.PathOf("counts.csv"), "--cell-field", "cell_id", "--count-field", "count", "--time", "date_from",
            "--period", "month", "--grid", grid, .. zones, "-o", scratch.PathOf("named.csv"),
        ]);

        var raw = InProcess.Rows(scratch.PathOf("raw_zones.csv"));
        var named = InProcess.Rows(scratch.PathOf("named_zones.csv"));
        Assert.All(
            raw.Zip(named), zone => Assert.InRange(zone.Second.Number("expected") / zone.First.Number("expected"), 0.9, 1.1));
        Assert.Equal(raw.Sum(zone => zone.Number("count")), named.Sum(zone => zone.Number("count")));
        Assert.Contains(findings, finding => finding.Code == "counts-split-among-zones");
    }

    [Fact]
    public void A_zone_in_a_gap_has_the_density_of_its_observed_part_and_no_last_count()
    {
        InProcess.Run(
        [
            "predict", Case("town/events.csv"), .. Cells, .. Monthly, "--zones", Case("zone-in-gap/zones.geojson"),
            "--missing", Case("zone-in-gap/gap.geojson"), "-o", scratch.PathOf("out.csv"),
        ]);

        var zones = InProcess.Rows(scratch.PathOf("out_zones.csv"));
        Assert.Empty(Assert.Single(zones, zone => zone["observed"] == "0")["last"]);

        // By GEOS, 0.789 km² of the zone's 16.6 lie in observed cells, and only their events are counted.
        var partly = Assert.Single(zones, zone => zone["observed"] == "1");
        Assert.Equal(partly.Number("expected") / 0.789, partly.Number("dens"), tolerance: 0.01);
    }

    private static string Case(string path) => Repository.PathOf($"tests/cases/{path}");
}
