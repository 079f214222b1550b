using System.Globalization;
using System.IO.Compression;
using GeoIntensity.IO;
using NetTopologySuite.Geometries;
using NetTopologySuite.Utilities;

namespace GeoIntensity.Benchmarks.Placebos;

/// <summary>What one run said: −1 for a fall, 1 for a rise or 0, and whether it warned of a spike.</summary>
internal sealed record Trial(int Direction, bool AfterSpike);

/// <summary>A real record, on which discs and dates are drawn at random.</summary>
internal sealed class Series
{
    public const string EventsFile = "events.csv.gz";

    private const int LeastMonthsBefore = 24;
    private const int MostMonthsBefore = 60;
    private const double CutEventsPerMonth = 50;
    private const int CutMonths = 6;
    private const double Cut = 0.4;

    /// <summary>A placebo holds from the least to the most of the map's events, evenly in the logarithm.</summary>
    private const double LeastShare = 0.01, MostShare = 0.25;

    /// <summary>No disc of a cut holds more of the map, which would leave too little to compare it with.</summary>
    private const double MostCutShare = 0.5;

    private static readonly int[] MonthsAfter = [3, 6, 6, 12];

    private readonly Random random;
    private readonly EventRow[] events;
    private readonly ShapeLayer area;
    private readonly DateOnly firstMonth;
    private readonly int months;

    public Series(string folder, int seed)
    {
        random = new Random(seed);
        area = LayerFile.ReadArea(Path.Join(folder, "area.geojson"));
        using var reader = new StreamReader(
            new GZipStream(File.OpenRead(Path.Join(folder, EventsFile)), CompressionMode.Decompress));
        events = [.. reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1).Select(RowOf)];

        // The first and last months may be partial.
        var start = events.Min(row => row.Date)!.Value;
        var end = events.Max(row => row.Date)!.Value;
        firstMonth = new DateOnly(start.Year, start.Month, 1).AddMonths(1);
        months = (12 * (end.Year - firstMonth.Year)) + end.Month - firstMonth.Month;
    }

    /// <summary>Null where the run is refused, as for a disc without earlier events.</summary>
    public Trial? Placebo()
    {
        int after = MonthsAfter[random.Next(MonthsAfter.Length)];
        var at = DrawDate(after);
        double share = LeastShare * Math.Pow(MostShare / LeastShare, random.NextDouble());
        return Judge(events, DrawDisc(events, share), at, after);
    }

    /// <summary>Null where the series is too thin for a disc with so many events a month.</summary>
    public Trial? PlantedCut()
    {
        var at = DrawDate(CutMonths);
        var lastYear = Array.FindAll(events, row => row.Date < at && row.Date >= at.AddYears(-1));
        double share = 12 * CutEventsPerMonth / lastYear.Length;
        if (share > MostCutShare)
        {
            return null;
        }

        var disc = DrawDisc(lastYear, share);
        bool IsPrevented(EventRow row) =>
            row.Date >= at && disc.Contains(new Point(row.X, row.Y)) && random.NextDouble() < Cut;

        return Judge(Array.FindAll(events, row => !IsPrevented(row)), disc, at, CutMonths);
    }

    private static EventRow RowOf(string line)
    {
        string[] fields = line.Trim().Split(',');
        double Number(int field) => double.Parse(fields[field], CultureInfo.InvariantCulture);
        return new EventRow(Number(0), Number(1), DateOnly.Parse(fields[2], CultureInfo.InvariantCulture));
    }

    private DateOnly DrawDate(int after) => firstMonth.AddMonths(random.Next(LeastMonthsBefore, months - after + 1));

    /// <summary>Around one of the events, and holding a share of them.</summary>
    private Polygon DrawDisc(EventRow[] among, double share)
    {
        var center = among[random.Next(among.Length)];
        double squeeze = Math.Cos(double.DegreesToRadians(center.Y));
        var distances = among.Select(row => double.Hypot(squeeze * (row.X - center.X), row.Y - center.Y));
        double radius = distances.Order().Skip((int)(share * among.Length)).First(distance => distance > 0);
        var shapes = new GeometricShapeFactory
        {
            Centre = new Coordinate(center.X, center.Y),
            Width = 2 * radius / squeeze,
            Height = 2 * radius,
            NumPoints = 48,
        };
        return shapes.CreateEllipse();
    }

    private Trial? Judge(EventRow[] rows, Polygon disc, DateOnly at, int after)
    {
        var treated = new ShapeLayer("disc", CoordinateSystem.Wgs84, [new Shape(disc)]);
        var options = new AnalysisOptions
        {
            Period = Period.Month,
            From = new[] { firstMonth, at.AddMonths(-MostMonthsBefore) }.Max(),
            To = at.AddMonths(after).AddDays(-1),
            Threads = 1,
        };
        try
        {
            var source = new EventList(rows, CoordinateSystem.Wgs84);
            var result = Analysis.Impact([source], area, new ImpactOptions { Treated = treated, At = at }, options);
            var impact = result.Layers[0].Impact!;
            return new Trial(impact.Treated.Direction, impact.AfterSpike);
        }
        catch (GeoIntensityException refusal) when (refusal.Kind == FailureKind.Input)
        {
            Console.Error.WriteLine($"{at:O}: {refusal.Message}");
            return null;
        }
    }
}
