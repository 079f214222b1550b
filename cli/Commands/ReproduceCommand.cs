using System.CommandLine;
using GeoIntensity.Cli.Display;
using GeoIntensity.Cli.Messages;
using GeoIntensity.Cli.Options;
using GeoIntensity.IO;

namespace GeoIntensity.Cli.Commands;

/// <summary>Runs the paper's experiments and prints their tables.</summary>
internal sealed class ReproduceCommand : ToolCommand
{
    private readonly Argument<string[]> calls = new("CALLS")
    {
        Description = "Portland's calls for service, with the columns CATEGORY and occ_date. "
            + "Without them, that experiment is left out.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string> area = Define.Value("--area", "FILE", "Portland's police districts.");

    private readonly Option<string> hickories = Define.Value(
        "--hickories", "FOLDER", "The hickory files. Default: sampledata/hickories, in the working folder or one above it.");

    private readonly Option<string> output = new("--output", "-o")
    {
        HelpName = "FOLDER",
        Description = "Receives results.md, and a CSV table and an SVG figure for each experiment.",
    };

    public ReproduceCommand()
        : base(
            "reproduce",
            "[CALLS... --area FILE] -o FOLDER",
            "Run the experiments of the paper behind the method, with our numbers beside its own.")
    {
        Add(calls);
        AddSection("Input", area, hickories);
        AddSection("Output", output, SharedOptions.Overwrite);
        AddSection("Running", SharedOptions.Quiet, SharedOptions.Threads, SharedOptions.Seed);
    }

    public override IReadOnlyList<(string Purpose, string CommandLine)> Examples =>
    [
        ("The synthetic experiments and the hickories, from a checkout", "geointensity reproduce -o reproduction"),
        ("Portland too", "geointensity reproduce calls.csv.gz --area Portland_Police_Districts.shp -o reproduction"),
    ];

    public override void Run(Arguments arguments, Terminal terminal, Interruption interruption)
    {
        var options = ReadOptions(arguments);
        var reproduction = Reproduction.Run(options, terminal, interruption.Token);
        var written = interruption.WhileWriting(reproduction.Write);
        var page = new TextPage();
        foreach (var experiment in reproduction.Experiments)
        {
            page.Heading(experiment.Title)
                .Paragraph(experiment.Setup)
                .Paragraph($"The paper reports: {experiment.PaperReports}")
                .Line()
                .Table([.. experiment.Table.Select(row => row.ToArray())]);
        }

        string portland = options.Portland is null ? " Portland runs when its calls and --area are given." : "";
        page.Line().Paragraph($"Wrote {written[0]}, with its tables and figures.{portland}");
        terminal.Summary(page.ToString());
        if (options.Hickories is null)
        {
            Findings.Add(ReproductionMessages.NoHickories());
        }
    }

    private static string? FindHickories()
    {
        for (var folder = new DirectoryInfo(Environment.CurrentDirectory); folder is not null; folder = folder.Parent)
        {
            if (Path.Join(folder.FullName, "sampledata", "hickories") is var path && Directory.Exists(path))
            {
                return path;
            }
        }

        return null;
    }

    private ReproductionOptions ReadOptions(Arguments arguments)
    {
        var defaults = new ReproductionOptions(arguments.Text(output) ?? throw ReproductionMessages.NoFolder());
        return defaults with
        {
            Hickories = arguments.Text(hickories) ?? FindHickories(),
            Portland = (arguments.All(calls), arguments.Text(area)) switch
            {
                ([], null) => null,
                ([_, ..] files, { } districts) => (files, districts),
                _ => throw ReproductionMessages.HalfOfPortland(),
            },
            Overwrite = arguments.Has(SharedOptions.Overwrite),
            Seed = arguments.Integer(SharedOptions.Seed, int.MinValue) ?? defaults.Seed,
            Threads = arguments.Integer(SharedOptions.Threads),
        };
    }
}
