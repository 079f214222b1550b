using GeoIntensity.Statistics;
using GeoIntensity.Tests.Pipeline;
using NetTopologySuite.Geometries;
using static GeoIntensity.Tests.Pipeline.Scene;

namespace GeoIntensity.Tests.Covariates;

public class CovariateRunTests
{
    private static readonly AnalysisOptions Fine = Quick with { CellSize = 70 };

    /// <summary>Squares of 125 m, of which a random third are wet.</summary>
    private static readonly bool[] Wet = [.. Scatter(64, Box(0, 0, 1, 1), seed: 3).Select(row => row.X < 1.0 / 3)];

    private static readonly Covariate Wetness = new()
    {
        Name = "wetness",
        Raster = new MemoryRaster(8, [0, 125, 0, 0, 0, 125], (column, row) => Wet[(8 * row) + column] ? 1 : 0),
    };

    [Fact]
    public void Each_group_learns_its_own_effect_which_fills_a_gap_beside_zones_and_exposure()
    {
        var everywhere = Daily("2024-01-01", "2024-04-30", perDay: 40);
        var frogs = everywhere.Where((row, index) => IsWet(row.X, row.Y) || index % 6 == 0);
        EventRow[] rows =
        [
            .. frogs.Select(row => row with { Group = "frogs" }),
            .. Daily("2024-01-01", "2024-04-30", perDay: 15, seed: 2).Select(row => row with { Group = "gnats" }),
        ];
        var options = Adaptive with
        {
            CellSize = 70,
            ByGroup = true,
            Covariates = [Wetness],
            Missing = Layer(Meters, Box(330, 330, 670, 670)),
            Zones = new ShapeLayer("zones", Meters, [new Shape(Box(0, 0, 1000, 1000)) { Id = "all" }]),
            Exposure = new ShapeLayer("people", Meters, [new Shape(Box(0, 0, 1000, 1000)) { Value = 5000 }]),
        };

        var layers = Predict(rows, options).Layers;

        var effects = layers.Select(layer => layer.Covariates[0].Effect).ToList();
        Assert.Equal([CovariateDirection.Rises, CovariateDirection.None], effects.Select(effect => effect.Direction));
        Assert.InRange(effects[0].Effect, 4, 9);
        var wetness = layers[0].Covariates[0].Fields[0].Values;
        double InGap(Func<double, bool> holds) => layers[0].Cells
            .Where((cell, index) => !cell.Interval!.Value.Observed && holds(wetness[index]))
            .Average(cell => cell.Density!.Value);
        Assert.InRange(InGap(share => share > 0.9) / InGap(share => share < 0.1), 3, 9);
        Assert.StartsWith("Events are commoner where wetness is high", layers[0].Covariates[0].Summary);
    }

    [Fact]
    public void A_layer_elsewhere_is_refused_with_both_extents()
    {
        var abroad = new Covariate { Shapes = Layer(Meters, Box(5000, 6000, 7000, 8000)) };

        string message = Refusal(FailureKind.Input, () => Run(abroad)).Replace(",", "", StringComparison.Ordinal);

        Assert.Matches("5000.*8000.*study area spans.*1000", message);
    }

    [Theory]
    [InlineData("raster")]
    [InlineData("tracts")]
    [InlineData("points")]
    public void A_layer_that_covers_half_is_unknown_in_the_other_half(string kind)
    {
        var half = Box(0, 0, 500, 1000);
        Geometry[] points = [.. Scatter(900, half, seed: 4).Select(row => new Point(row.X, row.Y))];
        var covariate = kind switch
        {
            "raster" => new Covariate { Raster = new MemoryRaster(50, [0, 10, 0, 1000, 0, -20], (column, _) => column) },
            "tracts" => new Covariate { Shapes = new("t", Meters, [new Shape(half) { Value = 70 }]), Field = "people" },
            _ => new Covariate { Shapes = Layer(Meters, points) },
        };

        var result = Run(covariate);

        var cells = result.Layers[0].Cells.Zip(result.Layers[0].Covariates[0].Fields[0].Values).ToList();
        Assert.All(cells.Where(cell => cell.First.CenterX > 560), cell => Assert.True(double.IsNaN(cell.Second)));
        Assert.DoesNotContain(cells, cell => cell.First is { CenterX: > 60 and < 440, CenterY: > 60 and < 940 }
            && double.IsNaN(cell.Second));
        Assert.Contains(result.Diagnostics, found => found is { Code: "covariate-covers-part", Severity: Severity.Warning });
    }

    [Theory]
    [InlineData(1, 600, true)]
    [InlineData(1, 300, true)]
    [InlineData(2, 600, false)]
    public void A_copy_of_the_events_or_of_a_part_draws_a_warning(int seed, int count, bool isCopy)
    {
        Geometry[] points = [.. Scatter(count, Box(0, 0, 1000, 1000), seed).Select(row => new Point(row.X, row.Y))];

        var result = Run(new Covariate { Shapes = Layer(Meters, points) });

        Assert.Equal(isCopy, result.Diagnostics.Any(found => found.Code == "covariate-copies-events"));
    }

    [Theory]
    [InlineData("TOTPOP", 1, 97, CovariateKind.Count)]
    [InlineData("pop_density", 1, 97, CovariateKind.Level)]
    [InlineData("landUse", 1, 20, CovariateKind.Category)]
    [InlineData("v1", 1, 97, CovariateKind.Count)]
    [InlineData("v1", 0.1, 97, CovariateKind.Level)]
    [InlineData("v1", -1, 97, CovariateKind.Level)]
    [InlineData("v1", 1, 4, CovariateKind.Category)]
    public void The_kind_is_guessed_from_the_name_and_the_values_and_printed(
        string field, double step, int distinct, CovariateKind kind)
    {
        Shape Strip(int index) => new(Box(20 * index, 0, 20 * (index + 1), 1000)) { Value = step * (index % distinct) };
        var strips = new ShapeLayer("strips", Meters, [.. Enumerable.Range(0, 50).Select(Strip)]);

        var result = Run(new Covariate { Shapes = strips, Field = field });

        Assert.Equal(kind, result.Layers[0].Covariates[0].Kind);
        Assert.Contains("That is a guess", result.Diagnostics.Single(found => found.Code == "covariate-kind").Message);
    }

    private static bool IsWet(double x, double y) => Wet[(8 * (int)(y / 125)) + (int)(x / 125)];

    private static AnalysisResult Run(Covariate covariate) =>
        Predict(Scatter(600, Box(0, 0, 1000, 1000)), Fine with { Covariates = [covariate] });
}
