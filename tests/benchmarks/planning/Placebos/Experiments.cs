using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Utilities;

namespace GeoIntensity.Benchmarks.Placebos;

/// <summary>Draws sites and dates in a real record, and plants cuts in them.</summary>
internal sealed class Experiments(Series series)
{
    private const int WorstSites = 30;
    private const double SquareMeters = 100;
    private const int LeastMonthsBefore = 24, MostMonthsBefore = 60;
    private const double CutEventsPerMonth = 50;
    private const int CutMonths = 6;

    /// <summary>No disc of a cut holds more of the map, which would leave too little to compare it with.</summary>
    private const double MostCutShare = 0.5;

    private static readonly int[] MonthsAfter = [3, 6, 6, 12];

    /// <summary>By name: the runs on each series, and one run.</summary>
    public static Dictionary<string, (int Runs, Func<Experiments, Random, IEnumerable<Trial?>> Run)> Parts { get; } = new()
    {
        ["squares"] = (3, (experiments, random) => experiments.Worst(random, onStreets: false)),
        ["junctions"] = (4, (experiments, random) => experiments.Worst(random, onStreets: true)),
        ["discs"] = (20, (experiments, random) => [experiments.Disc(random)]),
        ["cuts"] = (20, (experiments, random) => [experiments.CutDisc(random)]),
        ["five"] = (4, (experiments, random) => [experiments.FiveSites(random)]),
    };

    private static EventRow[] Thinned(EventRow[] rows, Func<EventRow, bool> isTreated, double kept, Random random) =>
        Array.FindAll(rows, row => !isTreated(row) || random.NextDouble() < kept);

    private static bool Holds(Geometry shape, EventRow row) =>
        shape.EnvelopeInternal.Contains(row.X, row.Y) && shape.Contains(new Point(row.X, row.Y));

    private static double LogUniform(Random random, double least, double most) =>
        least * Math.Pow(most / least, random.NextDouble());

    /// <summary>The worst sites of three years, judged on the next two: on real dates, on shuffled ones, and halved.</summary>
    private IEnumerable<Trial?> Worst(Random random, bool onStreets)
    {
        if (onStreets && series.Streets.Value is null)
        {
            yield break;
        }

        int before = Math.Min(36, series.Months - 10);
        int months = Math.Min(before + 24, series.Months);
        var first = series.FirstMonth.AddMonths(random.Next(series.Months - months + 1));
        var at = first.AddMonths(before);
        var span = new DateSpan(first, first.AddMonths(months).AddDays(-1));
        var real = Series.Within(series.Events, span);
        DateOnly?[] dates = [.. real.Select(row => row.Date)];
        random.Shuffle(dates);
        EventRow[] shuffled = [.. real.Zip(dates, (row, date) => row with { Date = date })];

        Geometry[] WorstOf(EventRow[] rows)
        {
            var past = new DateSpan(first, at.AddDays(-1));
            return onStreets
                ? WorstJunctions(Series.Within(rows, past), past, random)
                : WorstSquares(Series.Within(rows, past), random);
        }

        AnalysisResult? Judge(EventRow[] rows, Geometry[] sites) =>
            series.Judge(rows, sites.Select(site => (site, at)), span, onStreets);

        yield return Trial.Of("real", Judge(real, WorstOf(real)));
        var chosen = WorstOf(shuffled);
        var result = Judge(shuffled, chosen);
        yield return Trial.Of("shuffled", result);

        // On streets the sites are the units that they took, whose events may lie beyond the buffer.
        Func<EventRow, bool> isAtSite = onStreets && result is not null
            ? NearestUnitIsTreated(result.Layers[0])
            : row => Array.Exists(chosen, site => Holds(site, row));
        yield return Trial.Of(
            "halved", Judge(Thinned(shuffled, row => row.Date >= at && isAtSite(row), 0.5, random), chosen), 0.5);
    }

    private Func<EventRow, bool> NearestUnitIsTreated(CellLayer layer)
    {
        const double ReachMeters = 150;
        var toMeters = AffineTransformation.ScaleInstance(1 / series.Meter.X, 1 / series.Meter.Y);
        var treated = toMeters.Transform(layer.Zones[0].Cell.Geometry);
        Envelope[] around =
            [.. layer.Features.Select(site => toMeters.Transform(site.Geometry).Buffer(2 * ReachMeters).EnvelopeInternal)];
        var units = layer.Cells
            .Where(
                unit => Array.Exists(around, box => box.Contains(unit.CenterX / series.Meter.X, unit.CenterY / series.Meter.Y)))
            .Select(unit => toMeters.Transform(unit.Geometry))
            .Select(lines => (Lines: lines, IsTreated: treated.Intersection(lines).Length >= lines.Length / 2))
            .ToList();
        return row =>
        {
            var point = new Point(row.X / series.Meter.X, row.Y / series.Meter.Y);
            var near = units.Where(unit => unit.Lines.EnvelopeInternal.Distance(point.EnvelopeInternal) < ReachMeters).ToList();
            return near.Exists(unit => unit.IsTreated) && near.MinBy(unit => unit.Lines.Distance(point)).IsTreated;
        };
    }

    private Geometry[] WorstJunctions(EventRow[] rows, DateSpan span, Random random) =>
    [
        .. series.Counted(rows, span).Layers[0].Cells
            .Where(unit => unit.Street!.Kind == StreetKind.Junction)
            .OrderByDescending(unit => unit.Count + (random.NextDouble() / 2))
            .Take(WorstSites)
            .Select(unit => new Point(unit.CenterX, unit.CenterY)),
    ];

    private Geometry[] WorstSquares(EventRow[] rows, Random random)
    {
        var (width, height) = (SquareMeters * series.Meter.X, SquareMeters * series.Meter.Y);
        var (left, bottom) = (random.NextDouble() * width, random.NextDouble() * height);
        double X(double column) => left + (column * width);
        double Y(double row) => bottom + (row * height);
        return
        [
            .. rows.CountBy(row => (Column: Math.Floor((row.X - left) / width), Row: Math.Floor((row.Y - bottom) / height)))
                .OrderByDescending(square => square.Value + (random.NextDouble() / 2))
                .Take(WorstSites)
                .Select(square => new Envelope(
                    X(square.Key.Column), X(square.Key.Column + 1), Y(square.Key.Row), Y(square.Key.Row + 1)))
                .Select(GeometryFactory.Default.ToGeometry),
        ];
    }

    /// <summary>A disc with 1% to 25% of the events, where nothing is done.</summary>
    private Trial? Disc(Random random)
    {
        int after = MonthsAfter[random.Next(MonthsAfter.Length)];
        var at = DrawDate(random, after);
        var disc = DrawDisc(series.Events, LogUniform(random, 0.01, 0.25), random);
        return Trial.Of("disc", series.Judge(series.Events, [(disc, at)], SpanAround(at, after)));
    }

    /// <summary>A disc that had 50 events a month loses 40% of them. Null where the series is too thin for one.</summary>
    private Trial? CutDisc(Random random)
    {
        var at = DrawDate(random, CutMonths);
        var lastYear = Series.Within(series.Events, new DateSpan(at.AddYears(-1), at.AddDays(-1)));
        double share = 12 * CutEventsPerMonth / lastYear.Length;
        if (share > MostCutShare)
        {
            return null;
        }

        var disc = DrawDisc(lastYear, share, random);
        var rows = Thinned(series.Events, row => row.Date >= at && Holds(disc, row), 0.6, random);
        return Trial.Of("cut", series.Judge(rows, [(disc, at)], SpanAround(at, CutMonths)), 0.6);
    }

    /// <summary>Five discs with 0.2% to 3% of the events each start on any days of a year, and lose 30%.</summary>
    private Trial? FiveSites(Random random)
    {
        int after = Math.Min(24, series.Months - LeastMonthsBefore);
        var first = DrawDate(random, after);
        var sites = new List<(Geometry Shape, DateOnly At)>();
        for (int site = 0; site < 5; site++)
        {
            sites.Add((DrawDisc(series.Events, LogUniform(random, 0.002, 0.03), random), first.AddDays(random.Next(15 * after))));
        }

        var rows =
            Thinned(series.Events, row => sites.Exists(site => row.Date >= site.At && Holds(site.Shape, row)), 0.7, random);
        return Trial.Of("five", series.Judge(rows, sites, SpanAround(first, after)), 0.7);
    }

    private DateOnly DrawDate(Random random, int after) =>
        series.FirstMonth.AddMonths(random.Next(Math.Min(LeastMonthsBefore, series.Months - after), series.Months - after + 1));

    private DateSpan SpanAround(DateOnly at, int after) =>
        new(new[] { series.FirstMonth, at.AddMonths(-MostMonthsBefore) }.Max(), at.AddMonths(after).AddDays(-1));

    /// <summary>Around one of the events, and holding a share of them.</summary>
    private Polygon DrawDisc(EventRow[] among, double share, Random random)
    {
        var center = among[random.Next(among.Length)];
        var distances =
            among.Select(row => double.Hypot((row.X - center.X) / series.Meter.X, (row.Y - center.Y) / series.Meter.Y));
        double radius = distances.Order().Skip((int)(share * among.Length)).First(distance => distance > 0);
        var shapes = new GeometricShapeFactory
        {
            Centre = new Coordinate(center.X, center.Y),
            Width = 2 * radius * series.Meter.X,
            Height = 2 * radius * series.Meter.Y,
            NumPoints = 48,
        };
        return shapes.CreateEllipse();
    }
}
