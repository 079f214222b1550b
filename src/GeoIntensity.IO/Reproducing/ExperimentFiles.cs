using GeoIntensity.IO.Tabulating;
using GeoIntensity.IO.Writing.Safety;

namespace GeoIntensity.IO.Reproducing;

/// <summary>The names and texts of a reproduction's files.</summary>
internal static class ExperimentFiles
{
    private const string Page = "results.md";
    private static readonly string[] Names = [LgcpExperiment.Name, PenaltyExperiment.Name, HickoryExperiment.Name, PortlandExperiment.Name];

    public static void Check(string folder, bool overwrite)
    {
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
        {
            throw WriteFailure.Of(folder, "it is not a folder. Choose another name.");
        }

        var paths = Names.SelectMany(name => new[] { name + ".csv", name + ".svg" }).Prepend(Page).Select(name => Path.Join(folder, name));
        if (!overwrite && paths.FirstOrDefault(Path.Exists) is { } taken)
        {
            throw new GeoIntensityException(FailureKind.Output, $"'{taken}' already exists. Add --overwrite to replace the earlier results, or choose another folder.");
        }
    }

    public static IEnumerable<(string Name, string Text)> Of(ExperimentOutput[] outputs)
    {
        yield return (Page, "# The paper's experiments\n\n"
            + "Osama, Zachariah and Stoica, \"Prediction of Spatial Point Processes: Regularized Method with Out-of-Sample Guarantees\", NeurIPS 2019, "
            + "run again by `geointensity reproduce`. All intervals are at 80%.\n"
            + string.Concat(outputs.Select(Section)));
        foreach (var (name, experiment, figure) in outputs)
        {
            yield return (name + ".csv", string.Concat(experiment.Table.Select(row => string.Join(',', row.Select(CsvText.Escape)) + "\n")));
            yield return (name + ".svg", figure);
        }
    }

    private static string Section(ExperimentOutput output)
    {
        var (title, setup, paperReports, table) = output.Experiment;
        var lines = table.Skip(1).Prepend([.. table[0].Select(_ => "---")]).Prepend(table[0]).Select(row => $"| {string.Join(" | ", row)} |\n");
        return $"\n## {title}\n\n{setup}\n\n**The paper reports:** {paperReports}\n\n{string.Concat(lines)}\n![{title}]({output.Name}.svg)\n";
    }
}
