using GeoIntensity.IO.Presenting.Presenters;
using GeoIntensity.IO.Presenting.ReportText;
using GeoIntensity.IO.Presenting.Styles;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.Statistics;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;

namespace GeoIntensity.IO.Tests.Writing;

/// <summary>Small results with every awkward kind of cell, on a 6 × 6 board of 1 km squares in UTM zone 32N.</summary>
internal static class SampleResults
{
    public const int Side = 6, Tiny = 0, Unobserved = 1, Capped = 2, Holed = 3, Split = 4, Sliver = 5;
    public const int Busiest = (Side * Side) - 1;
    public const string Markup = "</script><img src=x onerror=alert(1)>{{data}}";

    public static AnalysisResult Prediction(string crs = "EPSG:32632", int shift = 0) => new()
    {
        Layers = [Layer([.. Enumerable.Range(0, Side * Side).Select(i => Cell(i, shift))], crs)],
        Events = new RowTally(Filtered: 7, Invalid: 3, Outside: 2, Unobserved: 1, Used: 4321),
        Periods = [Month(3), Month(4), Month(5)],
        PeriodName = "month",
        Predicts = Month(6),
        Coverage = 0.8,
        Settings = [new("method", "adaptive"), new("cell_size_m", 1000.0, Automatic: true)],
        Notes = [$"Read {Markup}.csv as UTF-8."],
        Warnings = ["Totals rise & rise."],
    };

    public static AnalysisResult Grid()
    {
        var cells = Prediction().Layers[0].Cells.Select(cell => cell with { Interval = null, History = null });
        return new() { Layers = [Layer([.. cells], "EPSG:32632")] };
    }

    /// <summary>Each group's counts are 10 above those of the one before.</summary>
    public static AnalysisResult Groups(params string[] names) => Prediction() with
    {
        Layers = [.. names.Select((name, i) => Prediction(shift: 10 * i).Layers[0] with { Group = name })],
    };

    /// <summary>Cell i has a chance of i in 40, and a change of i in 15.</summary>
    public static CellResult WithOutlook(CellResult cell, int i) => i == Unobserved ? cell : cell with
    {
        Interval = cell.Interval!.Value with { Chance = i / 40.0 },
        Rank = (Side * Side) - i,
        Last = cell.History![^1],
        Change = i / 15.0,
        Trend = 0,
    };

    /// <summary>
    /// A backtest with exposure and credible intervals, so that it has every optional field. It missed in cells 10 and 11 in
    /// June, and in cell 20 in May.
    /// </summary>
    public static AnalysisResult Backtest()
    {
        var result = Prediction();
        CellResult[] cells = [.. result.Layers[0].Cells.Select(WithOutlook).Select((cell, i) => cell with
        {
            Actual = i switch
            {
                Unobserved => null,
                10 => cell.Interval!.Value.Low - 1,
                11 => cell.Interval!.Value.High + 1,
                _ => cell.Interval!.Value.High,
            },
            Exposure = i == Holed ? 0 : 2000,
            Interval = cell.Interval!.Value with { CredibleLow = 0.25, CredibleHigh = 0.75 },
        })];
        MethodScore Score(IntervalMethod method, double coverage) => new()
        {
            Method = method,
            Overall = new("all", 70, coverage, coverage - 0.05, coverage + 0.05, 4.5, 6.25),
            ByPeriod =
            [
                new("period 3", 35, 0.9, 0.8, 0.95, 4, 6) { Period = 2 },
                new("period 4", 35, 0.6, 0.5, 0.7, 5, 7) { Period = 3 },
            ],
        };
        var backtest = new BacktestResult
        {
            Methods = [Score(IntervalMethod.Lgcp, 0.85), Score(IntervalMethod.CellMean, 0.7)],
            Hidden = HiddenPart.Periods,
            NominalCoverage = 0.8,
            HeldOutPeriods = 2,
            Last = new([.. cells.Select(cell => cell.Interval!.Value)], [], []),
            Actual = [.. cells.Select(cell => cell.Actual)],
            Misses = [new() { Cell = 20, Period = 2, Actual = 77, Interval = new(20, 16, 23, false) }],
            Verdict = "They held often enough.",
        };
        return result with { Layers = [result.Layers[0] with { Cells = cells, Backtest = backtest }] };
    }

    public static List<MapStyle> StylesOf(AnalysisResult result) =>
        new ResultView(result).StylesOf(LayerTable.OfCells(result), result.Layers[0]);

    /// <summary>The colour of each of the first layer's cells.</summary>
    public static string[] ColorsOf(AnalysisResult result, MapStyle style) =>
        [.. LayerTable.OfCells(result).RowsOf(result.Layers[0]).Select(row => style.Classes[style.ClassOf(row)].Color)];

    private static CellLayer Layer(CellResult[] cells, string crs) => new()
    {
        Cells = cells,
        Boundary = OverlayNGRobust.Union(cells.Select(cell => cell.Geometry)),
        Crs = CoordinateSystem.Parse(crs),
    };

    private static DateSpan Month(int month) =>
        new(new DateOnly(2017, month, 1), new DateOnly(2017, month + 1, 1).AddDays(-1));

    /// <summary>Cell i expects i events, from i − 4 to i + 3, unless it is one of the special ones.</summary>
    private static CellResult Cell(int i, int shift)
    {
        // The thirds give coordinates that no number of decimals holds exactly.
        double left = 500_000 + (1.0 / 3) + (i % Side * 1000);
        double bottom = 5_500_000 + (2.0 / 3) + (i / Side * 1000);
        Geometry Box(double x, double y, double width, double height) =>
            GeometryFactory.Default.ToGeometry(new Envelope(left + x, left + x + width, bottom + y, bottom + y + height));
        var whole = Box(0, 0, 1000, 1000);
        var (shape, area) = i switch
        {
            Holed => (whole.Difference(Box(250, 250, 500, 500)), 0.75),
            Split => (Box(0, 0, 250, 1000).Union(Box(750, 0, 250, 1000)), 0.5),
            Sliver => (Box(0, 0, 1, 0.001), 1e-9),
            _ => (whole, 1),
        };
        int mean = i + shift;
        double? expected = i switch { Tiny => 1.25e-30, Unobserved => null, _ => mean };
        var interval = new CellInterval(expected, Math.Max(0, mean - 4), mean + 3, i == Capped)
        {
            Observed = i != Unobserved,
            DataDistance = i == Unobserved ? 1000 : 0,
        };
        return new CellResult(i == Split ? "Zürich \"Ost\", 東" : $"c{i}", shape, left + 500, bottom + 500, area)
        {
            Interval = interval,
            History = i == Unobserved ? null : [mean, mean + 1, mean + 2],
        };
    }
}
