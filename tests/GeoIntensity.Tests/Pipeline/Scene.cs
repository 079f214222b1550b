using System.Globalization;
using GeoIntensity.Statistics;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Tests.Pipeline;

/// <summary>A square kilometre on a local plane, and events to put in it.</summary>
internal static class Scene
{
    public static CoordinateSystem Meters { get; } = CoordinateSystem.Parse("local:m");

    public static ShapeLayer Square { get; } = Layer(Meters, Box(0, 0, 1000, 1000));

    /// <summary>Cell-mean keeps tests of counting quick, and independent of the model.</summary>
    public static AnalysisOptions Quick { get; } =
        new() { CellSize = 250, Intervals = new() { Method = IntervalMethod.CellMean } };

    public static AnalysisOptions Monthly { get; } = Quick with { Period = Period.Month };

    public static AnalysisOptions Adaptive { get; } = Monthly with { Intervals = new() };

    public static DateOnly Date(string iso) => DateOnly.Parse(iso, CultureInfo.InvariantCulture);

    public static DateSpan Span(string first, string last) => new(Date(first), Date(last));

    public static Geometry Box(double left, double bottom, double right, double top) =>
        GeometryFactory.Default.ToGeometry(new Envelope(left, right, bottom, top));

    public static ShapeLayer Layer(CoordinateSystem? crs, params Geometry[] shapes) =>
        new("area", crs, [.. shapes.Select(shape => new Shape(shape))]);

    /// <summary>So many events on each day, spread evenly over the square.</summary>
    public static List<EventRow> Daily(string first, string last, int perDay = 1, int seed = 1)
    {
        var random = new Random(seed);
        EventRow Row(int index) =>
            new(1000 * random.NextDouble(), 1000 * random.NextDouble(), Date(first).AddDays(index / perDay));

        return [.. Enumerable.Range(0, Span(first, last).Days * perDay).Select(Row)];
    }

    public static List<EventRow> Scatter(int count, Geometry box, int seed = 1)
    {
        var random = new Random(seed);
        var bounds = box.EnvelopeInternal;
        double Within(double start, double length) => start + (length * random.NextDouble());
        EventRow Row() => new(Within(bounds.MinX, bounds.Width), Within(bounds.MinY, bounds.Height));

        return [.. Enumerable.Range(0, count).Select(_ => Row())];
    }

    public static AnalysisResult Predict(IEnumerable<EventRow> rows, AnalysisOptions options) =>
        Analysis.Predict([new EventList(rows, Meters)], Square, options);

    public static long[] Totals(this AnalysisResult result)
    {
        long Total(int period) => result.Layers[0].Cells.Sum(cell => (long)(cell.History?[period] ?? 0));

        return [.. Enumerable.Range(0, Math.Max(1, result.Periods.Count)).Select(Total)];
    }

    public static object Setting(this AnalysisResult result, string name) =>
        result.Settings.Single(setting => setting.Name == name).Value;

    public static string[] Rows(this CellLayer layer) =>
    [
        .. layer.Cells.Select(cell =>
            $"{cell.Id} {cell.Geometry} {cell.Interval} {string.Join(',', cell.History ?? [])} {cell.Actual}"),
    ];

    public static string Refusal(FailureKind kind, Func<AnalysisResult> run)
    {
        var failure = Assert.Throws<GeoIntensityException>(run);
        Assert.Equal(kind, failure.Kind);
        return failure.Message;
    }
}

/// <summary>Counts how often its events are read.</summary>
internal sealed class WatchedSource(IEventSource events) : IEventSource
{
    public int Reads { get; private set; }

    public string Name => events.Name;

    public CoordinateSystem? Crs => events.Crs;

    public IReadOnlyList<string> Notes => events.Notes;

    public void Read(IReadOnlyList<IEventSink> sinks, IProgress<ProgressUpdate>? progress, CancellationToken cancellation)
    {
        Reads++;
        events.Read(sinks, progress, cancellation);
    }
}
