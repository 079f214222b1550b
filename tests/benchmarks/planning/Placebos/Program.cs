// Runs `impact` on places and dates of real series where nothing is known to have been done, and again with a planted
// cut. Each folder of DATA holds events.csv.gz (lon, lat, date first) and area.geojson. See docs/change.md.
using System.Globalization;
using GeoIntensity.Benchmarks.Placebos;

if (args is not ([_] or [_, _] or [_, _, _]))
{
    Console.Error.WriteLine("Usage: Placebos DATA [TRIALS [SEED]]");
    return 2;
}

int trials = args.Length > 1 ? int.Parse(args[1], CultureInfo.InvariantCulture) : 100;
int seed = args.Length > 2 ? int.Parse(args[2], CultureInfo.InvariantCulture) : 1;
var folders = Directory.GetDirectories(args[0]).Where(folder => File.Exists(Path.Join(folder, Series.EventsFile)));

static string Share(List<Trial> some, Func<Trial, bool> holds) =>
    some.Count == 0 ? "–" : $"{100.0 * some.Count(holds) / some.Count:0}%";

static void Print(string name, List<Trial> placebos, List<Trial> cuts) => Console.WriteLine(
    $"| {name} | {placebos.Count} | {Share(placebos, trial => trial.Direction == 0)} "
    + $"| {Share(placebos, trial => trial.Direction < 0)} | {Share(placebos, trial => trial.AfterSpike)} "
    + $"| {cuts.Count} | {Share(cuts, trial => trial.Direction < 0)} |");

Console.WriteLine("| Series | Placebos | Hold \"no effect\" | False falls | Spike warnings | Cuts | Cuts seen |");
Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|");
List<Trial> allPlacebos = [];
List<Trial> allCuts = [];
foreach (string folder in folders.Order(StringComparer.Ordinal))
{
    var series = new Series(folder, seed);
    List<Trial> placebos = [.. Enumerable.Range(0, trials).Select(_ => series.Placebo()).OfType<Trial>()];
    List<Trial> cuts = [.. Enumerable.Range(0, trials / 2).Select(_ => series.PlantedCut()).OfType<Trial>()];
    Print(Path.GetFileName(folder), placebos, cuts);
    allPlacebos.AddRange(placebos);
    allCuts.AddRange(cuts);
}

Print("All", allPlacebos, allCuts);
return 0;
