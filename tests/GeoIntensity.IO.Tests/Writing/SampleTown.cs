using GeoIntensity.Statistics;
using NetTopologySuite.Geometries;
using static GeoIntensity.IO.Tests.Writing.SampleResults;

namespace GeoIntensity.IO.Tests.Writing;

/// <summary>The sample board as a planner has it: with zones, names, changes, totals, covariates and a scheme.</summary>
internal static class SampleTown
{
    public const string Formula = "=HYPERLINK(\"x\",\"_x0041_\")";
    public const string Expression = "[% 6 * 7 %]";
    public const string South = "Süd";
    public const int OnHighStreet = 8, Rising = 14, Falling = 20;

    /// <summary>The southern three rows are the zone <see cref="South"/>, and the others one named like a tag.</summary>
    public static AnalysisResult Forecast()
    {
        var result = Prediction();
        var layer = result.Layers[0];
        layer = layer with
        {
            Cells = [.. layer.Cells.Select(Named)],
            Zones = [Zone("E01", South, row: 0, expected: 150), Zone("E02", Markup, row: 3, expected: 480)],
            Total = Total(630),
            PastTotals =
            [
                new() { Actual = 600 },
                new() { Actual = 640, Forecast = Total(610) },
                new() { Actual = 734, Forecast = Total(620) },
            ],
            TrackRecord = new() { Periods = 2, Coverage = 0.919, BusiestCoverage = 0.84, TotalCoverage = 0.5 },
            Compared = new() { Earlier = result.Periods[0], Recent = result.Periods[2], Change = 1.12, NetOfSeason = true },
            Covariates =
                [Covariate("bars " + Markup, CovariateDirection.Rises), Covariate("noise", CovariateDirection.None)],
            CovariateImprovement = 0.25,
        };
        return result with { Layers = [layer] };
    }

    /// <summary>From May on, the southern half saw 60 where 100 were expected, and the northern half 100.</summary>
    public static AnalysisResult Impact()
    {
        var result = Grid();
        var periods = Prediction().Periods;
        static ImpactEstimate Estimate(int actual) => new()
        {
            Actual = actual,
            Expected = 100,
            Low = 80,
            High = 120,
            RatioLow = actual / 120.0,
            RatioHigh = actual / 80.0,
            Periods =
            [
                new() { Actual = 98, Expected = 101 },
                new() { Actual = 103, Expected = 99 },
                new() { Actual = actual, Expected = 100, Low = 80, High = 120 },
            ],
            PlaceboPlaces = 20,
            PlaceboDates = 10,
            Placebos = 200,
        };
        static ZoneResult Area(string id, int row, int actual) => new()
        {
            Cell = Half(id, row) with { Actual = actual, Interval = new CellInterval(100, 80, 120, false) },
            Attributes = [new("ratio", actual / 100.0), new("ratio_low", actual / 120.0), new("ratio_high", actual / 80.0)],
        };

        var layer = result.Layers[0] with
        {
            Cells = [.. Prediction().Layers[0].Cells.Select(cell => cell with { Interval = null })],
            Zones = [Area("treated", row: 0, actual: 60), Area("ring", row: 3, actual: 100)],
            Impact = new()
            {
                TreatedName = "scheme.geojson",
                At = periods[2].First,
                Before = new DateSpan(periods[0].First, periods[1].Last),
                After = periods[2],
                FirstAfter = 2,
                Coverage = 0.8,
                Treated = Estimate(60),
                Ring = Estimate(100),
                RingWidth = new() { Value = 3000 },
            },
        };
        return result with { Layers = [layer], Periods = periods, PeriodName = "month", Coverage = 0.8 };
    }

    /// <summary>An alert in each of these cells, in order, which saw 39 events in May where 15 were expected.</summary>
    public static AnalysisResult Alerts(params int[] cells)
    {
        var result = Prediction();
        var layer = result.Layers[0];
        Alert AlertIn(int cell, int order) => new()
        {
            Rank = order + 1,
            Kind = AlertKind.Local,
            Place = order == 0 ? "Old Market" : Markup,
            CellIds = [layer.Cells[cell].Id],
            Dates = result.Periods[^1],
            Began = result.Periods[^1].First,
            Actual = 39,
            Expected = 15,
            Recurrence = 36,
            Rarity = "about once in 3 years",
            Periods = [new() { Actual = 39, Expected = 15 }],
        };

        var alerts = new AlertResult
        {
            Current = [.. cells.Select(AlertIn)],
            Past = [],
            PastPeriods = 0,
            Period = result.Periods[^1],
            Recurrence = 12,
            ThresholdPeriods = 0,
            Assurance = "",
        };
        layer = layer with
        {
            Cells = [.. layer.Cells.Select(cell => cell with { Interval = null })],
            Features = [.. cells.Select(cell => layer.Cells[cell])],
            Alerts = alerts,
        };
        return result with { Kind = ResultKind.Alerts, Layers = [layer], Coverage = null, RecordedDays = [31, 30, 31] };
    }

    /// <summary>A road along the middle of the first row, and a village in the cell <see cref="Falling"/>.</summary>
    public static ShapeLayer Context(double east = 0) => new(
        "roads.geojson",
        CoordinateSystem.Parse("EPSG:32632"),
        [
            new(new LineString([new(499_000 + east, 5_500_500), new(507_000 + east, 5_500_500)])) { Id = "Ring & Road" },
            new(new Point(502_500 + east, 5_503_500)) { Id = "<i>Oberdorf</i>" },
        ]);

    private static TotalForecast Total(int expected) =>
        new() { Expected = expected, Low = expected - 50, High = expected + 50 };

    private static CellResult Named(CellResult cell, int index) => WithOutlook(cell, index) with
    {
        Zone = index < Side * Side / 2 ? "E01" : "E02",
        Place = index switch { OnHighStreet => "High Street", Busiest => Formula, Rising => Expression, _ => null },
        Trend = index switch { Rising => 1, Falling => -1, Unobserved => null, _ => 0 },
    };

    private static CellResult Half(string id, int row)
    {
        var box = new Envelope(500_000, 506_000, 5_500_000 + (1000 * row), 5_503_000 + (1000 * row));
        return new CellResult(id, GeometryFactory.Default.ToGeometry(box), box.Centre.X, box.Centre.Y, 18);
    }

    private static ZoneResult Zone(string id, string name, int row, int expected) => new()
    {
        Cell = Half(id, row) with
        {
            Interval = new CellInterval(expected, expected - 20, expected + 25, false) { Observed = true, Chance = 1 },
            History = [expected, expected, expected + 1],
            Last = expected + 1,
            Rank = row == 0 ? 2 : 1,
            Change = row == 0 ? 1.5 : 1,
            Trend = row == 0 ? 1 : 0,
        },
        Attributes = [new("area_name", name), new("expected", "soon"), new("founded", new DateOnly(1974, 4, 1))],
    };

    private static CovariateResult Covariate(string name, CovariateDirection direction) => new()
    {
        Name = name,
        Source = name + ".geojson",
        Kind = CovariateKind.Level,
        Fields = [new() { Name = name, Values = [.. Enumerable.Range(0, Side * Side).Select(cell => cell - 9.0)] }],
        Effect = new()
        {
            Name = name,
            Direction = direction,
            Curve = [new() { Value = 0, Ratio = 0.5 }, new() { Value = 175, Ratio = 1 }, new() { Value = 350, Ratio = 4 }],
        },
        Summary = $"Events are commoner where {name} is high.",
    };
}
