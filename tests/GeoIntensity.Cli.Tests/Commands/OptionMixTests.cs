using System.Globalization;

namespace GeoIntensity.Cli.Tests.Commands;

/// <summary>
/// Draws mixes of commands and options on the made-up town. Each ends in a result or a refusal, with no NaN and no range
/// upside down. GEOINTENSITY_MIXES sets how many are drawn.
/// </summary>
public class OptionMixTests
{
    private const int UsualMixes = 16;

    private static readonly string[] Commands =
        ["predict", "validate", "impact", "hotspots", "alerts", "predict", "validate", "grid"];

    private static readonly string[] Units =
        ["--cell-size 900m", "--h3 8", "--streets streets.geojson", "--grid districts.geojson --grid-id name"];

    private static readonly string[] Periods =
        ["--period quarter", "--period month --from 2022-01-01", "--period week --from 2023-06-01", "--period year"];

    /// <summary>Each is drawn by itself, where the command has its flags.</summary>
    private static readonly string[] Extras =
    [
        "--group-by severity", "--zones districts.geojson", "--horizon 2", "--exposure districts.geojson",
        "--missing scheme.geojson",
        "--hide cells", "--hide blocks", "--holdout 2", "--compare cell-mean",
        "--severity severity --weights Fatal=10,Serious=3", "--where severity=Serious", "--covariate streets.geojson",
        "--unrecorded 2023-07-01..2023-08-15", "--coverage 0.95", "--at-least 2", "--history 6", "--empty-as-missing",
        "--weekdays sat,sun", "--per mi2", "--output-crs EPSG:3857", "--label-field severity", "--season none", "--budget 3",
        "--junctions", "--recurrence 20", "--breaks 1,2,5", "--series series.csv", "--rejects rejects.csv", "--method cell-mean",
    ];

    private static readonly string[] Formats = ["gpkg", "geojson", "shp", "xlsx", "html", "svg"];

    private static readonly string[] Ranges = ["", "dens_", "rate_", "harm_", "ratio_"];

    [Fact]
    public void Every_mix_ends_in_a_sound_result_or_a_refusal()
    {
        int mixes =
            int.Parse(Environment.GetEnvironmentVariable("GEOINTENSITY_MIXES") ?? $"{UsualMixes}", CultureInfo.InvariantCulture);
        var faults = new List<string>();
        int results = 0;
        for (int seed = 0; seed < mixes; seed++)
        {
            using var scratch = new ScratchFolder();
            string[] words = Draw(seed, scratch);
            try
            {
                InProcess.Run(words);
                Array.ForEach(Directory.GetFiles(scratch.PathOf(""), "out*.csv"), CheckTable);
                results++;
            }
            catch (Exception fault) when (fault is not GeoIntensityException)
            {
                faults.Add($"Seed {seed}: {string.Join(' ', words.Select(Path.GetFileName))}\n{fault}");
            }
            catch (GeoIntensityException refusal)
            {
                Assert.NotEqual(FailureKind.Output, refusal.Kind);
            }
        }

        Assert.True(faults.Count == 0, string.Join("\n\n", faults));
        Assert.InRange(results, mixes / 3, mixes);
    }

    private static string[] Draw(int seed, ScratchFolder scratch)
    {
        var random = new Random(seed);
        string name = Commands[seed % Commands.Length];
        var flags = Program.Commands().Single(command => command.Name == name).Options.Select(option => option.Name).ToList();
        string Pick(string[] choices) => choices[random.Next(choices.Length)];

        List<string> parts = [name, "--area area.geojson", Pick(Units)];
        parts.AddRange(name == "grid" ? [] : ["crashes.csv --time date", Pick(Periods)]);
        parts.AddRange(name == "impact" ? ["--treated scheme.geojson", Pick(["--at 2023-07-01", "--at-field opened"])] : []);
        var extras = Extras.Where(extra => random.NextDouble() < 0.12 && flags.Contains(extra.Split(' ')[0]));
        parts.AddRange(extras.DistinctBy(extra => extra.Split(' ')[0]));
        parts.Add($"-o out.csv -o out.{Pick(Formats)} -o other.{Pick(Formats)}");

        string Placed(string word) => Repository.PathOf($"sampledata/town/{word}") is var input && File.Exists(input)
            ? input
            : word.Split('.') is ["out" or "other" or "series" or "rejects", _] ? scratch.PathOf(word) : word;
        return [.. parts.SelectMany(part => part.Split(' ')).Select(Placed)];
    }

    private static void CheckTable(string path)
    {
        foreach (var row in InProcess.Rows(path))
        {
            Assert.DoesNotContain(row.Values, value => value is "NaN" or "Infinity" or "-Infinity");

            // Writers leave NaN empty, so a number that must be there is looked for.
            bool isFitted = row.GetValueOrDefault("observed") == "1" && row["data_dist"] == "0";
            Assert.True(!isFitted || row.Number("expected") >= 0);
            Assert.True(!isFitted || row.GetValueOrDefault("harm", "0") is [_, ..]);
            Assert.True(row.GetValueOrDefault("chance", "").Length == 0 || row.Number("chance") is >= 0 and <= 1);
            bool Has(string field) => row.GetValueOrDefault(field) is [_, ..];
            foreach (string range in Ranges.Where(range => Has(range + "low") && Has(range + "high")))
            {
                Assert.InRange(row.Number(range + "low"), 0, row.Number(range + "high"));
            }
        }
    }
}
