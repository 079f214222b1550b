using GeoIntensity.Statistics.Conformal;
using GeoIntensity.Statistics.Distributions;

namespace GeoIntensity.Statistics.Tests.Conformal;

public class ReferenceTests
{
    public static TheoryData<string, bool, bool> Runs()
    {
        var runs = new TheoryData<string, bool, bool>();
        foreach (var reference in ReferenceCase.All)
        {
            runs.Add(reference.Name, false, reference.Intercept);
            runs.Add(reference.Name, true, reference.Intercept);
            if (reference.Intercept)
            {
                runs.Add(reference.Name, false, false);
            }
        }

        return runs;
    }

    [Fact]
    public void The_cases_hold_378_cells() => Assert.Equal(378, ReferenceCase.All.Sum(reference => reference.Cells.Length));

    [Theory]
    [MemberData(nameof(Runs))]
    public void Means_and_intervals_match(string name, bool exhaustive, bool cellEffects)
    {
        var reference = ReferenceCase.Named(name);
        var problem = reference.Problem(cellEffects);

        var intervals = FullConformal.Run(problem, reference.Run(exhaustive)).Cells;

        Assert.All(reference.Cells, (cell, i) => Assert.Equal(cell.Expected, problem.Model.Expected(i), 1e-4));
        Assert.Equal(reference.Cells.Select(cell => (cell.Low, cell.High)), intervals.Select(interval => (interval.Range?.Low, interval.Range?.High)));
        Assert.Equal(reference.Cells.Select(cell => cell.High == reference.MaxCount), intervals.Select(interval => interval.Capped));
    }

    [Theory]
    [InlineData("hexagons-adaptive-one-period")]
    [InlineData("hexagons-adaptive-four-periods")]
    [InlineData("hexagons-adaptive-sparse")]
    public void Floors_match_and_widen_the_intervals(string name)
    {
        var reference = ReferenceCase.Named(name);
        var problem = reference.Problem(cellEffects: true);
        CountRange FloorOf(int cell)
        {
            double mean = problem.Model.Expected(cell);
            return NegativeBinomial.CentralRange(mean, problem.Model.Table.Periods * mean, reference.Coverage);
        }

        var widened = FullConformal.Run(problem, reference.Run(), floorOf: FloorOf).Cells;

        Assert.All(reference.Cells, (cell, i) =>
        {
            var (low, high) = (cell.Floor![0], cell.Floor[1]);
            Assert.Equal(new CountRange(low, high), FloorOf(i));
            Assert.Equal(new CountRange(Math.Min(low, cell.Low ?? low), Math.Max(high, cell.High ?? high)), widened[i].Range);
        });
    }
}
