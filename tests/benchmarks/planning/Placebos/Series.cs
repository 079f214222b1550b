using System.Globalization;
using System.IO.Compression;
using GeoIntensity.IO;
using GeoIntensity.Statistics;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Benchmarks.Placebos;

/// <summary>A real record, read once.</summary>
internal sealed class Series
{
    private const double MetersPerDegree = 111_200;

    private readonly ShapeLayer area;

    public Series(string folder)
    {
        // A coast of many thousand corners would take longer to prepare than all else in a run.
        var outline = LayerFile.ReadArea(Path.Join(folder, "area.geojson"));
        var hull = new GeometryCollection([.. outline.Shapes.Select(shape => shape.Geometry)]).ConvexHull();
        area = outline with { Shapes = [new Shape(hull)] };
        string streets = Path.Join(folder, "streets.geojson.gz");
        Streets = new Lazy<ShapeLayer?>(() => File.Exists(streets) ? LayerFile.ReadStreets(streets) : null);
        using var reader = new StreamReader(
            new GZipStream(File.OpenRead(Path.Join(folder, "events.csv.gz")), CompressionMode.Decompress));
        Events = [.. reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1).Select(RowOf)];

        // The first and last months may be partial.
        var start = Events.Min(row => row.Date)!.Value;
        var end = Events.Max(row => row.Date)!.Value;
        FirstMonth = new DateOnly(start.Year, start.Month, 1).AddMonths(1);
        Months = (12 * (end.Year - FirstMonth.Year)) + end.Month - FirstMonth.Month;
        Meter = (1 / (MetersPerDegree * Math.Cos(double.DegreesToRadians(Events.Average(row => row.Y)))), 1 / MetersPerDegree);
    }

    public EventRow[] Events { get; }

    public Lazy<ShapeLayer?> Streets { get; }

    public DateOnly FirstMonth { get; }

    public int Months { get; }

    /// <summary>In degrees, east and north.</summary>
    public (double X, double Y) Meter { get; }

    public static EventRow[] Within(EventRow[] rows, DateSpan span) =>
        Array.FindAll(rows, row => row.Date >= span.First && row.Date <= span.Last);

    public AnalysisResult Counted(EventRow[] rows, DateSpan span) => Analysis.Predict(
        [new EventList(rows, CoordinateSystem.Wgs84)],
        area,
        OptionsFor(span, onStreets: true) with { Intervals = new IntervalOptions { Method = IntervalMethod.CellMean } });

    /// <summary>Null where the run is refused, as for a disc without earlier events.</summary>
    public AnalysisResult? Judge(
        EventRow[] rows, IEnumerable<(Geometry Shape, DateOnly At)> sites, DateSpan span, bool onStreets = false)
    {
        Shape[] shapes = [.. sites.Select(site => new Shape(site.Shape) { Attributes = [new("at", site.At)] })];
        var impact = new ImpactOptions { Treated = new ShapeLayer("sites", CoordinateSystem.Wgs84, shapes), AtField = "at" };
        try
        {
            return Analysis.Impact(
                [new EventList(Within(rows, span), CoordinateSystem.Wgs84)], area, impact, OptionsFor(span, onStreets));
        }
        catch (GeoIntensityException refusal) when (refusal.Kind == FailureKind.Input)
        {
            Console.Error.WriteLine($"{span}: {refusal.Message}");
            return null;
        }
    }

    private static EventRow RowOf(string line)
    {
        string[] fields = line.Trim().Split(',');
        double Number(int field) => double.Parse(fields[field], CultureInfo.InvariantCulture);
        return new EventRow(Number(0), Number(1), DateOnly.Parse(fields[2], CultureInfo.InvariantCulture));
    }

    /// <summary>The cells have no part in the result, and large ones are quick to make.</summary>
    private AnalysisOptions OptionsFor(DateSpan span, bool onStreets) => new()
    {
        Period = Period.Month,
        From = span.First,
        To = span.Last,
        Threads = 1,
        Streets = onStreets ? Streets.Value : null,
        CellSize = onStreets ? null : (Events.Max(row => row.Y) - Events.Min(row => row.Y)) / Meter.Y / 12,
    };
}
