using System.Globalization;
using System.Xml.Linq;

namespace GeoIntensity.Cli.Tests;

public class ReproduceTests
{
    [Fact]
    public void It_writes_each_experiments_table_and_figure_and_keeps_them()
    {
        using var scratch = new ScratchFolder();
        string folder = scratch.PathOf("new folder");

        // The tests run below the checkout, so the hickories are found unasked.
        string summary = Tool.Run("reproduce", "-o", folder).Succeeded();

        string page = File.ReadAllText(Path.Join(folder, "results.md"));
        Assert.Contains("703 trees", summary);
        Assert.Contains("97.05%", page);
        foreach (string name in new[] { "against-lgcp", "against-unregularized", "hickories" })
        {
            string figure = File.ReadAllText(Path.Join(folder, name + ".svg"));
            Assert.Equal("svg", XDocument.Parse(figure).Root!.Name.LocalName);
            Assert.DoesNotContain("NaN", figure);
            Assert.Contains($"({name}.svg)", page);
        }

        // The paper's findings: beyond the data the conformal interval outgrows the credible one,
        // and the corner gap's upper limit is the highest.
        double[] farthest = Numbers(folder, "against-lgcp.csv", "Farthest cell");
        Assert.True(farthest[4] > 2 * farthest[6]);
        string[] places = ["High: data", "High: upper", "High: corner"];
        double[] limits = [.. places.Select(column => Numbers(folder, "hickories.csv", column)[0])];
        Assert.Equal(limits.Order(), limits);

        var again = Tool.Run("reproduce", "-o", folder);
        Assert.Equal(4, again.ExitCode);
        Assert.Contains("--overwrite", again.Error);
    }

    [Theory]
    [InlineData(2, "--area", "calls.csv")]
    [InlineData(3, "trees.csv", "--hickories", "nowhere")]
    public void Bad_input_is_named_and_leaves_no_folder(int exitCode, string message, params string[] arguments)
    {
        using var scratch = new ScratchFolder();
        var result = Tool.Run(["reproduce", "-o", scratch.PathOf("out"), .. arguments]);

        Assert.Equal(exitCode, result.ExitCode);
        Assert.Contains(message, result.Error);
        Assert.False(Path.Exists(scratch.PathOf("out")));
    }

    private static double[] Numbers(string folder, string table, string column)
    {
        // Counted from the right, since the first columns hold quoted commas.
        string[][] rows = [.. File.ReadLines(Path.Join(folder, table)).Select(line => line.Split(','))];
        int fromEnd = rows[0].Length - Array.IndexOf(rows[0], column);
        return [.. rows.Skip(1).Select(row => double.Parse(row[^fromEnd], CultureInfo.InvariantCulture))];
    }
}
