using System.Text.Json;

namespace GeoIntensity.Benchmarks.Placebos;

/// <summary>What one run said, beside the true ratio.</summary>
internal sealed record Trial(
    string Test, double Truth, long Actual, double Expected, double OwnPast, double Low, double High, string[] Warnings)
{
    public bool IsFall => High < 1;

    public bool HoldsTruth => Low <= Truth && Truth <= High;

    public static Trial? Of(string test, AnalysisResult? result, double truth = 1)
    {
        if (result?.Layers[0].Impact!.Treated is not { } found)
        {
            return null;
        }

        string[] warnings =
            [.. result.Diagnostics.Where(each => each.Severity == Severity.Warning).Select(each => each.Code).Distinct()];
        return new Trial(
            test, truth, found.Actual, found.Expected, found.FromOwnPast!.Value, found.RatioLow, found.RatioHigh, warnings);
    }
}

/// <summary>The trials of one part on one series.</summary>
internal sealed record TrialBatch(string Series, string Part, Trial[] Trials);

/// <summary>The trials so far, kept in a file with a line for each batch, and their tables.</summary>
internal sealed class TrialLog(string path)
{
    /// <summary>A halving need only be seen where so many events were expected.</summary>
    private const double LeastExpected = 60;

    /// <summary>With fewer expected events a ratio is 0 or huge, and would swamp a mean.</summary>
    private const double LeastForRatio = 10;

    private readonly List<TrialBatch> batches =
        File.Exists(path) ? [.. File.ReadLines(path).Select(line => JsonSerializer.Deserialize<TrialBatch>(line)!)] : [];

    public bool Has(string series, string part) => batches.Exists(batch => batch.Series == series && batch.Part == part);

    public void Add(string series, string part, IEnumerable<Trial> trials)
    {
        batches.Add(new TrialBatch(series, part, [.. trials]));
        File.AppendAllLines(path, [JsonSerializer.Serialize(batches[^1])]);
    }

    public void Print(TextWriter output)
    {
        (string, Func<ILookup<string, Trial>, string>)[] ofWorst =
        [
            ("Runs", trials => $"{trials["shuffled"].Count()}"),
            ("Shuffled: own past", trials => Ratio(trials["shuffled"], trial => trial.OwnPast)),
            ("Ratio", trials => Ratio(trials["shuffled"], trial => trial.Expected)),
            ("False falls", trials => Share(trials["shuffled"], trial => trial.IsFall)),
            ("Real dates: own past", trials => Ratio(trials["real"], trial => trial.OwnPast)),
            ("Ratio", trials => Ratio(trials["real"], trial => trial.Expected)),
            ("False falls", trials => Share(trials["real"], trial => trial.IsFall)),
            ("Halved: seen", trials => Share(
                trials["halved"].Where(trial => trial.Expected >= LeastExpected), trial => trial.IsFall)),
            ("Holds 0.5", trials => Share(trials["halved"], trial => trial.HoldsTruth)),
        ];
        Table(output, ["squares"], ofWorst);
        Table(output, ["junctions"], ofWorst);
        Table(output, [MadeUpTowns.Part], [("False falls", trials => Share(trials[MadeUpTowns.Part], trial => trial.IsFall))]);
        Table(
            output,
            ["discs", "cuts", "five"],
            [
                ("Discs", trials => $"{trials["disc"].Count()}"),
                ("Hold \"no effect\"", trials => Share(trials["disc"], trial => trial.HoldsTruth)),
                ("False falls", trials => Share(trials["disc"], trial => trial.IsFall)),
                ("Cuts", trials => $"{trials["cut"].Count()}"),
                ("Cuts seen", trials => Share(trials["cut"], trial => trial.IsFall)),
                ("Five sites", trials => $"{trials["five"].Count()}"),
                ("Hold 0.7", trials => Share(trials["five"], trial => trial.HoldsTruth)),
            ]);
    }

    private static string Share(IEnumerable<Trial> trials, Func<Trial, bool> holds) =>
        trials.Any() ? $"{100.0 * trials.Count(holds) / trials.Count():0}%" : "–";

    /// <summary>The mean of the runs' ratios.</summary>
    private static string Ratio(IEnumerable<Trial> trials, Func<Trial, double> expected)
    {
        double[] ratios =
            [.. trials.Where(trial => trial.Expected >= LeastForRatio).Select(trial => trial.Actual / expected(trial))];
        return ratios.Length > 0 ? $"{ratios.Average():0.00}" : "–";
    }

    private void Table(TextWriter output, string[] parts, (string Heading, Func<ILookup<string, Trial>, string> Cell)[] columns)
    {
        var shown = batches.FindAll(batch => parts.Contains(batch.Part) && batch.Trials.Length > 0);
        void Row(string name, IEnumerable<TrialBatch> some)
        {
            var trials = some.SelectMany(batch => batch.Trials).ToLookup(trial => trial.Test);
            output.WriteLine($"| {name} | {string.Join(" | ", columns.Select(column => column.Cell(trials)))} |");
        }

        if (shown.Count == 0)
        {
            return;
        }

        output.WriteLine(
            $"| Series ({string.Join(", ", parts)}) | {string.Join(" | ", columns.Select(column => column.Heading))} |");
        output.WriteLine("|---|" + string.Concat(columns.Select(_ => "--:|")));
        foreach (var series in shown.GroupBy(batch => batch.Series))
        {
            Row(series.Key, series);
        }

        Row("All", shown);
        output.WriteLine();
    }
}
