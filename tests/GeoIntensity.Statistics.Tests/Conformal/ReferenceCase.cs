using System.Text.Json;
using GeoIntensity.Statistics.Bases;
using GeoIntensity.Statistics.Conformal;
using GeoIntensity.Statistics.Distributions;
using GeoIntensity.Statistics.Neighbors;

namespace GeoIntensity.Statistics.Tests.Conformal;

/// <summary>A problem with its answers from a dense NumPy statement of the method that refits for every candidate.</summary>
internal sealed record ReferenceCase(
    string Name, string Shape, double Gamma, bool Intercept, string Trial, string Score, double? Size, double Coverage, int MaxCount,
    ReferenceCase.Function[] Functions, ReferenceCase.Cell[] Cells)
{
    private static readonly JsonSerializerOptions SnakeCase = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    public static ReferenceCase[] All { get; } = JsonSerializer.Deserialize<ReferenceCase[]>(
        File.ReadAllText(Repository.PathOf("tests/GeoIntensity.Statistics.Tests/Conformal/reference-cases.json")), SnakeCase)!;

    public CountTable Table => new([.. Cells.Select(cell => new CellCounts(cell.Centre, cell.Counts) { Exposure = cell.Exposure })]);

    public static ReferenceCase Named(string name) => All.Single(reference => reference.Name == name);

    public MethodRun Run(bool exhaustive = false) => new(new IntervalOptions { Coverage = Coverage, Exhaustive = exhaustive }, MaxCount);

    /// <summary>With <paramref name="cellEffects"/>, the functions that cover one cell are left to the solver's closed form.</summary>
    public ConformalProblem Problem(bool cellEffects)
    {
        var table = Table;
        var splines = Functions
            .Select(function => new Spline(Array.FindIndex(Cells, cell => PointSet.SquaredDistance(cell.Centre, function.Centre) < 1e-6), function.Support))
            .Where(spline => !cellEffects || spline.Support > 2.001 * table.Widths[spline.Cell]);
        var spec = new ModelSpec([.. splines], Enum.Parse<BasisShape>(Shape, ignoreCase: true), Gamma) { Intercept = Intercept, CellEffects = cellEffects };
        var model = new RegularizedModel(table, new CellLayout(table.Centers, table.Widths), spec, Run());
        IScore score = Score == "absolute" ? new AbsoluteScore() : new DevianceScore(table.Periods > 1 ? Math.Round(Dispersion.PooledSize(table), 3) : double.PositiveInfinity);
        return new ConformalProblem(model, Enum.Parse<TrialRule>(Trial, ignoreCase: true), score, Run());
    }

    internal sealed record Function(double[] Centre, double Support);

    internal sealed record Cell(double[] Centre, double Exposure, int[]? Counts, double Expected, int? Low, int? High, int[]? Floor);
}
