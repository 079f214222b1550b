namespace GeoIntensity.Cli.Tests.Commands;

/// <summary>Pins the default's backtest on a real sample, so that a change which loses accuracy is seen.</summary>
public sealed class SampleScoreTests
{
    // As commit 41378d7 scored. Lower is better: record a gain here, so that it is kept.
    private const double IntervalScore = 2.5375;
    private const double LogScore = 1.0230;

    [Fact]
    public void Houstons_last_twenty_weeks_score_as_they_did()
    {
        string folder = Repository.PathOf("sampledata/houston");
        string[] files = [Path.Combine(folder, "crimes.csv.gz"), "--area", Path.Combine(folder, "area.geojson")];
        string[] options = ["--time", "date", "--period", "week", "--cell-size", "1km", "--holdout", "20"];

        var method = Tool.Json(["validate", .. files, .. options]).At("methods.adaptive");

        Assert.Equal(1, method.At("interval_score").GetDouble() / IntervalScore, tolerance: 0.01);
        Assert.Equal(1, method.At("log_score").GetDouble() / LogScore, tolerance: 0.002);
    }
}
