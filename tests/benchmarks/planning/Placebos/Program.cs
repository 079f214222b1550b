// Runs `impact` on places and dates of real series where nothing is known to have been done, and again with a planted
// cut. Each FOLDER holds events.csv.gz (lon, lat, date first), area.geojson and, for junctions, streets.geojson.gz.
// The tallies are appended to RESULTS, so a stopped run goes on where it was. See docs/benchmarks.md.
using System.Globalization;
using GeoIntensity.Benchmarks.Placebos;

if (args is not [var results, var seedText, var partsText, .. var folders])
{
    Console.Error.WriteLine(
        $"Usage: Placebos RESULTS SEED {string.Join(',', Experiments.Parts.Keys)},{MadeUpTowns.Part} FOLDER...");
    return 2;
}

int seed = int.Parse(seedText, CultureInfo.InvariantCulture);
string[] parts = partsText.Split(',');
var log = new TrialLog(results);
if (parts.Contains(MadeUpTowns.Part))
{
    MadeUpTowns.Run(log, seed);
}

foreach (string folder in folders)
{
    string name = Path.GetFileName(Path.TrimEndingDirectorySeparator(folder));
    var series = new Lazy<Series>(() => new Series(folder));
    foreach (string part in parts.Where(part => part != MadeUpTowns.Part && !log.Has(name, part)))
    {
        var (runs, run) = Experiments.Parts[part];
        var experiments = new Experiments(series.Value);
        var trials = new Trial[runs][];
        int firstSeed = (1_000_000 * seed) + (100 * name.Sum(letter => letter));
        void RunOne(int index) => trials[index] = [.. run(experiments, new Random(firstSeed + index)).OfType<Trial>()];
        Parallel.For(0, runs, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, RunOne);
        log.Add(name, part, trials.SelectMany(some => some));
    }
}

log.Print(Console.Out);
return 0;
