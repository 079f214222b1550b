namespace GeoIntensity.Cli.Tests.Commands;

public sealed class PlanningTests : IDisposable
{
    private readonly Town town = new();

    public void Dispose() => town.Dispose();

    [Fact]
    public void An_impact_has_its_promised_members_and_counts_the_treated_events()
    {
        string treated = town.PathOf("scheme.geojson");
        File.WriteAllText(treated, Town.Strip(27.09, 27.105));
        var events = Tool.Columns(town.Events);
        int inside = events["lon"].Zip(events["date"]).Count(row =>
            string.CompareOrdinal(row.First, "27.105") < 0 && string.CompareOrdinal(row.Second, "2024-04") > 0);

        var impact = Tool.Json(["impact", .. town.Monthly, "--treated", treated, "--at", "2024-04-01"]).At("impact");

        double Member(string name) => impact.At(name).GetDouble();
        Assert.Equal(inside, Member("actual"));
        Assert.Equal(inside / Member("expected"), Member("ratio"), tolerance: 1e-6);
        Assert.InRange(Member("expected"), Member("low"), Member("high"));
        Assert.InRange(Member("ratio"), Member("ratio_low"), Member("ratio_high"));
    }

    [Fact]
    public void A_covariates_parts_choose_and_name_its_rows_and_a_copy_is_warned_of()
    {
        string layer = town.PathOf("out.csv");
        string covariate = $"{town.Events}|where=KIND=FIRE|name=fires";

        var summary = Tool.Json(
        [
            "predict", town.Events, "--area", town.Area, "--cell-size", "800m", "--where", "KIND=FIRE",
            "--method", "cell-mean", "--covariate", covariate, "-o", layer,
        ]);

        var columns = Tool.Columns(layer);
        Assert.Equal("fires", summary.At("covariates")[0].At("name").GetString());
        Assert.Equal(
            columns["count"].Select(count => count == "0"), columns["cov_fires"].Select(value => value is "0" or ""));
        Assert.Contains(
            summary.At("diagnostics").EnumerateArray(), found => found.At("code").ValueEquals("covariate-copies-events"));
    }
}
