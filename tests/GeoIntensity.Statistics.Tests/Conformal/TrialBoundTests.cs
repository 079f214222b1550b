using GeoIntensity.Statistics.Bases;
using GeoIntensity.Statistics.Conformal;

namespace GeoIntensity.Statistics.Tests.Conformal;

public class TrialBoundTests
{
    [Theory]
    [InlineData(1, 0.3, 0.9)]
    [InlineData(1, 6, 0.8)]
    [InlineData(2, 40, 0.8)]
    [InlineData(6, 0.3, 0.95)]
    [InlineData(6, 4, 0.8)]
    public void A_verdict_of_the_bound_is_that_of_an_exact_refit(int periods, double mean, double coverage)
    {
        var table = new Simulated(periods, side: 11, mean).Table(periods);
        var run = Simulated.RunFor(table, coverage);
        var problem = AdaptiveConformal.ProblemFor(table, new CellLayout(table.Centers, table.Widths), run);
        var bound = new TrialBound(problem);
        var exact = new TrialRunner(problem, bound: null, wholeModel: true, default);
        var verdicts = new List<bool?>();

        for (int slot = 0; slot < table.Cells; slot++)
        {
            // Candidates on both sides of both ends, which lie about a standard deviation or two from the mean.
            double middle = problem.MeanAt(slot);
            var candidates = Enumerable.Range(-8, 19).Select(step => (int)(middle + (step * Math.Sqrt(middle + 1) / 2)));
            foreach (int candidate in candidates.Where(count => count >= 0).Distinct())
            {
                bool? conforms = bound.Settle(slot, candidate)?.Conforms;
                Assert.True(conforms is null || conforms == exact.Run(slot, candidate).Conforms, $"{slot}: {candidate}");
                verdicts.Add(conforms);
            }
        }

        Assert.Contains(true, verdicts);
        Assert.Contains(false, verdicts);
    }
}
