using System.Text.Json;

namespace GeoIntensity.Cli.Tests.Commands;

public sealed class CallersNamesTests : IDisposable
{
    private readonly Town town = new();

    public void Dispose() => town.Dispose();

    [Fact]
    public void The_callers_words_replace_files_and_flags_in_the_summary_and_the_report()
    {
        string names = town.PathOf("names.json");
        string page = town.PathOf("out.html");
        var text = new Dictionary<string, string> { [town.Events] = "My calls" };
        var options = new Dictionary<string, string> { ["--area"] = "Study area layer" };
        File.WriteAllText(names, JsonSerializer.Serialize(new { text, options }));

        var summary = Tool.Json("predict", town.Events, "--method", "cell-mean", "--names", names, "-o", page);

        string said = string.Join('\n', summary.At("diagnostics").EnumerateArray().Select(finding => finding.At("message")));
        Assert.All([said, File.ReadAllText(page)], words =>
        {
            Assert.Contains("My calls", words, StringComparison.Ordinal);
            Assert.Contains("Study area layer", words, StringComparison.Ordinal);
            Assert.DoesNotContain("--area", words, StringComparison.Ordinal);
            Assert.DoesNotContain(Path.GetFileName(town.Events), words, StringComparison.Ordinal);
        });
    }

    [Fact]
    public void A_broken_file_of_names_is_named()
    {
        string names = town.PathOf("names.json");
        File.WriteAllText(names, """{"text": ["a"]}""");

        var run = Tool.Run("predict", town.Events, "--names", names, "-o", town.PathOf("out.csv"));

        Assert.Equal(3, run.ExitCode);
        Assert.Contains("names.json", run.Error, StringComparison.Ordinal);
    }
}
