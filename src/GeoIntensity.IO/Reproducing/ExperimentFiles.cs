using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Reproducing;

/// <summary>The names and texts of a reproduction's files.</summary>
internal static class ExperimentFiles
{
    private const string Page = "results.md";

    private const string Introduction = "# The paper's experiments\n\n"
        + "Osama, Zachariah and Stoica, \"Prediction of Spatial Point Processes: Regularized Method with Out-of-Sample "
        + "Guarantees\", NeurIPS 2019, run again by `geointensity reproduce`. All intervals are at 80%.\n";

    private static readonly string[] Names =
        [LgcpExperiment.Name, PenaltyExperiment.Name, HickoryExperiment.Name, PortlandExperiment.Name];

    public static void Check(string folder, bool overwrite)
    {
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
        {
            throw OutputPathMessages.NotAFolder(folder);
        }

        var files = Names.SelectMany(name => new[] { name + ".csv", name + ".svg" }).Prepend(Page);
        if (!overwrite && files.Select(file => Path.Join(folder, file)).FirstOrDefault(Path.Exists) is { } taken)
        {
            throw OutputPathMessages.ResultsExist(taken);
        }
    }

    public static IEnumerable<(string Name, string Text)> Of(ExperimentOutput[] outputs)
    {
        yield return (Page, Introduction + string.Concat(outputs.Select(Section)));
        foreach (var (name, experiment, figure) in outputs)
        {
            yield return (name + ".csv", string.Concat(experiment.Table.Select(CsvLine)));
            yield return (name + ".svg", figure);
        }
    }

    private static string CsvLine(IReadOnlyList<string> row) => string.Join(',', row.Select(CsvText.Escape)) + "\n";

    private static string Section(ExperimentOutput output)
    {
        var (title, setup, paperReports, table) = output.Experiment;
        IReadOnlyList<string>[] rows = [table[0], [.. table[0].Select(_ => "---")], .. table.Skip(1)];
        string lines = string.Concat(rows.Select(row => $"| {string.Join(" | ", row)} |\n"));
        string image = $"![{title}]({output.Name}.svg)";
        return $"\n## {title}\n\n{setup}\n\n**The paper reports:** {paperReports}\n\n{lines}\n{image}\n";
    }
}
