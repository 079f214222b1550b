using GeoIntensity.Statistics;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Tests.Writing;

/// <summary>
/// Main Street runs east along the middle of a 600 m square, and Mill Lane north through its middle. Each has a segment on
/// either side of their junction.
/// </summary>
internal static class SampleStreets
{
    public const int Junction = 0, West = 1, East = 2, South = 3, North = 4;
    public const string Crossing = "Main Street & Mill Lane";

    private const double Left = 500_000, Bottom = 5_500_000;

    /// <summary>The junction expects most, then Main Street's western segment. Mill Lane has had no events.</summary>
    public static AnalysisResult Forecast()
    {
        var result = SampleTown.Forecast();
        CellResult[] cells =
        [
            Unit("j0", Crossing, 0.9, 1, [(280, 300, 320, 300), (300, 280, 300, 320)]),
            Unit("s1", "Main Street", 0.4, 2, [(0, 300, 280, 300)]),
            Unit("s2", "Main Street", 0.1249, 3, [(320, 300, 600, 300)]),
            Unit("s3", "Mill Lane", 0.002, 4, [(300, 0, 300, 280)]),
            Unit("s4", "Mill Lane", 0.002, 4, [(300, 320, 300, 600)]),
        ];
        var layer = result.Layers[0] with
        {
            Cells = cells,
            Boundary = GeometryFactory.Default.ToGeometry(new Envelope(Left, Left + 600, Bottom, Bottom + 600)),
            Zones = [],
            Covariates = [],
            Total = new() { Expected = 1.43, Low = 0, High = 3 },
            TrackRecord = result.Layers[0].TrackRecord! with { BusiestShare = 0.58, BusiestExpectedShare = 0.61 },
        };
        return result with { Layers = [layer], Settings = [new("method", "adaptive")] };
    }

    /// <summary>The eastern segment's events are twenty times as harmful as the others'.</summary>
    public static AnalysisResult WithHarm()
    {
        var result = Forecast();
        CellResult Weighted(CellResult cell, int index) => cell with
        {
            Harm = new() { Expected = cell.Interval!.Value.Expected!.Value * (index == East ? 20 : 1), High = 20 },
            Rank = index switch { East => 1, Junction => 2, West => 3, _ => 4 },
        };

        var layer = result.Layers[0];
        var total = new HarmForecast { Expected = 3.8, Low = 0, High = 21 };
        return result with { Layers = [layer with { Cells = [.. layer.Cells.Select(Weighted)], TotalHarm = total }] };
    }

    private static CellResult Unit(string id, string name, double expected, int rank, (int X1, int Y1, int X2, int Y2)[] lines)
    {
        var shape = new MultiLineString(Array.ConvertAll(
            lines, line => new LineString([new(Left + line.X1, Bottom + line.Y1), new(Left + line.X2, Bottom + line.Y2)])));
        var kind = lines.Length > 1 ? StreetKind.Junction : StreetKind.Segment;
        int high = expected > 0.2 ? 1 : 0;
        int events = expected > 0.1 ? 2 : 0;
        return new CellResult(id, shape, shape.Centroid.X, shape.Centroid.Y, shape.Length / 1000)
        {
            Street = new() { Kind = kind, Length = shape.Length, Typical = 0.1 },
            Interval = new CellInterval(expected, 0, high, false) { Observed = true, Chance = 1 - Math.Exp(-expected) },
            History = [events, events, events],
            Place = name,
            Rank = rank,
            Last = events,
            Change = 1.5,
            Trend = name == "Mill Lane" ? 1 : 0,
        };
    }
}
