// How often the checks of the record cry wolf, and how often they name a planted fault. docs/checks.md has the results.
using System.Globalization;
using GeoIntensity;
using GeoIntensity.Benchmarks;
using GeoIntensity.Statistics;

const int PlantsPerCity = 50;
const int OtherPlantsPerCity = 10;
const double MostFalseAlarms = 0.05;
const double LeastNamed = 0.9;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
int seed = 1;
if (args.Length is 0 or > 2 || !Directory.Exists(args[0]) || (args.Length == 2 && !int.TryParse(args[1], out seed)))
{
    Console.Error.WriteLine("Give the folder of the seven long series, and a seed if you like.");
    return 2;
}

var all = Series.ReadAll(args[0]);
var cities = Array.FindAll(all, series => series.IsCity);
var random = new Random(seed);
var monthly = new AnalysisOptions { Period = Period.Month, Intervals = new() { Method = IntervalMethod.CellMean } };

double falseAlarms = FalseAlarms();
var named = Planted(Fault.All, PlantsPerCity, (_, rows) => RecordCheck.Run([Source(rows)], monthly));
Planted(OtherFaults.All, OtherPlantsPerCity, Predict);

Console.WriteLine($"\nFalse alarms: {falseAlarms:0.0%}; at most {MostFalseAlarms:0%} are wanted.");
foreach (var (code, share) in named)
{
    Console.WriteLine($"Named as {code}: {share:0.0%}.");
}

Console.WriteLine($"The mean of the three: {named.Values.Average():0.0%}; at least {LeastNamed:0%} is wanted.");
return falseAlarms <= MostFalseAlarms && named.Values.Average() >= LeastNamed ? 0 : 1;

static EventList Source(EventRow[] rows) => new(rows, CoordinateSystem.Wgs84);

IReadOnlyList<Diagnostic> Predict(Series series, EventRow[] rows) =>
    Analysis.Predict([Source(rows)], series.Area, monthly with { CellSize = series.CellMeters }).Diagnostics;

// A note counts as an alarm here, while only a warning names a planted fault.
double FalseAlarms()
{
    static bool IsAlarm(Diagnostic finding) => Array.Exists(Fault.All, fault => fault.Code == finding.Code);
    static bool IsOther(Diagnostic finding) =>
        finding.Code == "thin-start" || Array.Exists(OtherFaults.All, fault => fault.Code == finding.Code);

    Console.WriteLine("| Series | Cuts | With an alarm | Other findings of the checks |\n|---|--:|--:|---|");
    var shares = new List<double>();
    foreach (var series in all)
    {
        var runs = Array.ConvertAll(series.MonthEnds, end => Predict(series, series.CutAt(end)));
        var findings = runs.SelectMany(run => run).Where(finding => IsAlarm(finding) || IsOther(finding)).ToList();
        var others = findings.Where(finding => !IsAlarm(finding)).CountBy(finding => finding.Code);
        int alarms = runs.Count(run => run.Any(IsAlarm));
        shares.Add((double)alarms / runs.Length);
        Row(series.Name, $"{runs.Length}", $"{alarms}", string.Join(", ", others.Select(code => $"{code.Value} {code.Key}")));
        foreach (string message in findings.Select(finding => finding.Message).Distinct())
        {
            Console.Error.WriteLine($"{series.Name}: {message}");
        }
    }

    return shares.Average();
}

// Gives the share that is named, by code.
Dictionary<string, double> Planted(Fault[] faults, int plants, Func<Series, EventRow[], IReadOnlyList<Diagnostic>> run)
{
    double ShareNamed(Fault fault, Series city)
    {
        bool IsNamed(DateOnly end) => run(city, fault.Plant(city.CutAt(end), end, random))
            .Any(finding => finding.Code == fault.Code && finding.Severity == Severity.Warning);

        return (double)random.GetItems(city.MonthEnds, plants).Count(IsNamed) / plants;
    }

    Console.WriteLine();
    Row(["Fault", .. cities.Select(city => city.Name), "All"]);
    Console.WriteLine($"|---|{string.Concat(cities.Select(_ => "--:|"))}--:|");
    var shares = new List<(string Code, double Share)>();
    foreach (var fault in faults)
    {
        double[] byCity = Array.ConvertAll(cities, city => ShareNamed(fault, city));
        shares.Add((fault.Code, byCity.Average()));
        Row([fault.Name, .. byCity.Select(share => $"{share:0%}"), $"{byCity.Average():0.0%}"]);
    }

    return shares.GroupBy(fault => fault.Code).ToDictionary(kind => kind.Key, kind => kind.Average(fault => fault.Share));
}

static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
