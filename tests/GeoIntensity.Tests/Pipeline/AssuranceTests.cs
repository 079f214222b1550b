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
