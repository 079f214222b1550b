using System.Text.Json;
using GeoIntensity.Statistics.Bases;
using GeoIntensity.Statistics.Conformal;
using GeoIntensity.Statistics.Distributions;

namespace GeoIntensity.Statistics.Tests.Conformal;

/// <summary>The default's own basis, score and trials, against the dense refits of default_cases.py.</summary>
public class DefaultCaseTests
{
    private static readonly JsonSerializerOptions SnakeCase = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    private static readonly Town[] Towns = JsonSerializer.Deserialize<Town[]>(
        File.ReadAllText(Repository.PathOf("tests/GeoIntensity.Statistics.Tests/Conformal/default-cases.json")), SnakeCase)!;

    public static TheoryData<string> Names => [.. Towns.Select(town => town.Name)];

    [Fact]
    public void The_cases_hold_231_observed_cells() => Assert.Equal(231, Towns.Sum(town => town.Observed.Length));

    [Theory]
    [MemberData(nameof(Names))]
    public void Means_match(string name)
    {
        var town = Named(name);

        var model = town.Problem().Model;

        Assert.All(town.Observed, cell => Assert.Equal(town.Cells[cell].Expected, model.Expected(cell), 1e-5));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_search_and_the_scan_both_find_the_intervals(string name)
    {
        var town = Named(name);
        foreach (bool exhaustive in new[] { false, true })
        {
            var found = FullConformal.Run(town.Problem(), town.Run(exhaustive), town.Observed.Contains).Cells;

            Assert.Equal(town.Cells.Select(cell => cell.Range), found.Select(interval => interval.Range));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_floor_is_joined_with_the_interval(string name)
    {
        var town = Named(name);
        CountRange FloorOf(int cell) => new((int)town.Cells[cell].Expected, (int)town.Cells[cell].Expected + (cell % 4));

        var found = AdaptiveConformal.Run(town.Table(), FloorOf, town.Run()).Cells;

        Assert.All(town.Observed, cell => Assert.Equal(FloorOf(cell).Union(town.Cells[cell].Range), found[cell].Range));
    }

    private static Town Named(string name) => Towns.Single(town => town.Name == name);

    private sealed record Town(string Name, double Coverage, int MaxCount, double[] Lengths, Cell[] Cells)
    {
        public int[] Observed { get; } = [.. Enumerable.Range(0, Cells.Length).Where(cell => Cells[cell].Counts is not null)];

        public CountTable Table() => new(
            [.. Cells.Select(cell => new CellCounts(cell.Centre, cell.Counts) { Exposure = cell.Exposure, Width = 1 })],
            Lengths);

        public MethodRun Run(bool exhaustive = false) =>
            new(new IntervalOptions { Coverage = Coverage, Exhaustive = exhaustive }, MaxCount);

        public ConformalProblem Problem()
        {
            var table = Table();
            return AdaptiveConformal.ProblemFor(table, new CellLayout(table.Centers, table.Widths), Run());
        }
    }

    private sealed record Cell(double[] Centre, double Exposure, int[]? Counts, double Expected, int? Low, int? High)
    {
        public CountRange? Range => (Low, High) is ({ } low, { } high) ? new CountRange(low, high) : null;
    }
}
