using GeoIntensity.Statistics;
using static GeoIntensity.Tests.Pipeline.Scene;

namespace GeoIntensity.Tests.Pipeline;

/// <summary>A result claims no more than the table of guarantees in docs/method.md.</summary>
public class AssuranceTests
{
    private const string Proved = "80% of cells or more", OnePeriod = "not guaranteed";
    private static readonly AnalysisOptions Adaptive = Monthly with { Intervals = new() };
    private static readonly EventList Events = new(Daily("2024-01-01", "2024-03-31"), Meters);

    [Fact]
    public void Several_periods_have_the_guarantee() => AssertSays(Analysis.Predict([Events], Square, Adaptive), Proved, "guarantee");

    [Fact]
    public void The_track_record_is_given_in_words_and_never_rounded_up()
    {
        var result = Analysis.Predict([Events], Square, Adaptive);
        var record = new TrackRecord { Periods = 24, Coverage = 0.919, BusiestCoverage = 0.84, TotalCoverage = 0.75 };
        var layer = result.Layers[0] with { TrackRecord = record };
        var worse = layer with { TrackRecord = record with { Coverage = 0.7 } };

        Assert.Contains("Over the last 2 months such", result.Assurance);
        Assert.EndsWith(
            "Over the last 24 months such intervals held at least 91%, and 84% in the busiest cells.",
            (result with { Layers = [layer] }).Assurance);
        Assert.Contains("at least 70% in every group", (result with { Layers = [layer, worse] }).Assurance);
    }

    [Fact]
    public void One_period_has_none()
    {
        AssertSays(Analysis.Predict([Events], Square, Adaptive with { Period = null }), OnePeriod, Proved);
        AssertSays(Analysis.Predict([Events], Square, Adaptive with { History = 1 }), OnePeriod, Proved);
        AssertSays(Analysis.Validate([Events], Square, Adaptive with { History = 1 }), OnePeriod, Proved);
    }

    [Fact]
    public void Gaps_and_hidden_cells_have_none()
    {
        AssertSays(Analysis.Predict([Events], Square, Adaptive with { Missing = Layer(Meters, Box(0, 0, 300, 300)) }), "no guarantee", Proved);
        AssertSays(Analysis.Validate([Events], Square, Adaptive, new() { Hide = HiddenPart.Cells }), "no guarantee", "or more");
    }

    [Fact]
    public void Other_methods_have_none() => AssertSays(Analysis.Predict([Events], Square, Monthly), "cell-mean method does not guarantee", Proved);

    private static void AssertSays(AnalysisResult result, string claim, string not)
    {
        Assert.Contains(claim, result.Assurance);
        Assert.DoesNotContain(not, result.Assurance);
    }
}
