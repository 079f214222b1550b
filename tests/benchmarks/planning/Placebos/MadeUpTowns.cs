using NetTopologySuite.Geometries;

namespace GeoIntensity.Benchmarks.Placebos;

/// <summary>
/// Towns 10 km wide whose busy centre is "treated" to no effect, each with one thing that could fool the comparison.
/// </summary>
internal static class MadeUpTowns
{
    public const string Part = "made-up";

    private const int Seeds = 30, MonthsBefore = 24, Months = 30;
    private const double EventsPerMonth = 230, MoreInCenter = 18;

    private static readonly Envelope Town = new(0, 10_000, 0, 10_000);
    private static readonly Envelope Center = new(4000, 6000, 4000, 6000);
    private static readonly DateOnly First = new(2022, 1, 1);

    /// <summary>By name: each month's areas, with their mean events.</summary>
    private static readonly Dictionary<string, Func<int, (Envelope Area, double Mean)[]>> Kinds = new()
    {
        ["A centre that had been falling"] = month => [(Town, EventsPerMonth), (Center, 50 * Math.Exp(-0.045 * month))],
        ["A burst elsewhere"] = month =>
            [(Town, EventsPerMonth), (Center, MoreInCenter), (new(0, 2000, 0, 2000), month == MonthsBefore + 2 ? 570 : 0)],
        ["An area that starts late"] = month =>
        [
            (new(2000, 10_000, 0, 10_000), 0.8 * EventsPerMonth),
            (Center, MoreInCenter),
            (new(0, 2000, 0, 10_000), month < MonthsBefore ? 0 : 0.2 * EventsPerMonth),
        ],
    };

    public static void Run(TrialLog log, int seed)
    {
        foreach (var (name, areasIn) in Kinds.Where(kind => !log.Has(kind.Key, Part)))
        {
            var results = Enumerable.Range(1000 * seed, Seeds).Select(town => Judge(areasIn, new Random(town)));
            log.Add(name, Part, results.Select(result => Trial.Of(Part, result)!));
        }
    }

    private static AnalysisResult Judge(Func<int, (Envelope Area, double Mean)[]> areasIn, Random random)
    {
        var rows = new List<EventRow>();
        for (int month = 0; month < Months; month++)
        {
            var start = First.AddMonths(month);
            int days = DateTime.DaysInMonth(start.Year, start.Month);
            foreach (var (area, mean) in areasIn(month))
            {
                // A Poisson process has exponential gaps.
                double Gap() => -Math.Log(1 - random.NextDouble());
                for (double time = Gap(); time < mean; time += Gap())
                {
                    double x = area.MinX + (area.Width * random.NextDouble());
                    double y = area.MinY + (area.Height * random.NextDouble());
                    rows.Add(new EventRow(x, y, start.AddDays((int)(days * time / mean))));
                }
            }
        }

        var meters = CoordinateSystem.Parse("local:m");
        ShapeLayer Layer(Envelope box) => new("box", meters, [new Shape(GeometryFactory.Default.ToGeometry(box))]);
        var impact = new ImpactOptions { Treated = Layer(Center), At = First.AddMonths(MonthsBefore) };
        var options = new AnalysisOptions { Period = Period.Month, CellSize = 3000, Threads = 1 };
        return Analysis.Impact([new EventList(rows, meters)], Layer(Town), impact, options);
    }
}
