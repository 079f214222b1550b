using GeoIntensity.Statistics.Bases;
using GeoIntensity.Statistics.Conformal;

namespace GeoIntensity.Statistics.Tests.Conformal;

public class WindowTests
{
    // Whole-model refits of 55 × 55 cells take a minute, so CI runs that size in a step of its own.
    public static TheoryData<int, int, double> Grids => new()
    {
        { Environment.GetEnvironmentVariable("GEOINTENSITY_FULL_SWEEP") == "1" ? 55 : 34, 12, 5.0 },
        { 34, 6, 200.0 },
        { 34, 1, 3.0 },
    };

    [Theory]
    [MemberData(nameof(Grids))]
    public void Windows_give_the_intervals_of_whole_model_refits(int side, int periods, double mean)
    {
        var table = new Simulated(periods, side, mean).Table(periods);
        var run = Simulated.RunFor(table);

        AssertSameAsWholeModel(AdaptiveConformal.ProblemFor(table, new CellLayout(table.Centers, table.Widths), run), run);
    }

    [Theory]
    [InlineData(1, 4.0, 5, 6)]
    [InlineData(4, 30.0, 12, 34)]
    public void So_they_do_for_the_papers_basis_with_a_gap(int periods, double mean, int gapColumns, int gapRows)
    {
        var table = new Simulated(5, side: 34, mean).Table(periods, cell => cell % 34 < gapColumns && cell / 34 < gapRows);
        var (layout, run) = (new CellLayout(table.Centers, table.Widths), Simulated.RunFor(table));
        var model = new RegularizedModel(table, layout, new ModelSpec(SplineBasis.PerCell(layout, null, 12), BasisShape.Tensor, 0.4), run);

        AssertSameAsWholeModel(new ConformalProblem(model, TrialRule.Augment, new AbsoluteScore(), run), run);
    }

    [Fact]
    public void Trials_allocate_nothing_once_the_workspace_has_grown()
    {
        var table = new Simulated(1, side: 15, mean: 6).Table(4);
        var runner = new TrialRunner(AdaptiveConformal.ProblemFor(table, new CellLayout(table.Centers, table.Widths), Simulated.RunFor(table)), null, false, default);
        long AllocatedByTrials()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int trial = 0; trial < 3 * table.Cells; trial++)
            {
                runner.Run(trial / 3, 6 * (trial % 3));
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.True(AllocatedByTrials() > 0);
        Assert.Equal(0, AllocatedByTrials());
    }

    private static void AssertSameAsWholeModel(ConformalProblem problem, MethodRun run)
    {
        Assert.True(problem.Model.IsWindowed);
        Assert.Equal(FullConformal.Run(problem, run, wholeModel: true).Cells, FullConformal.Run(problem, run).Cells);
    }
}
