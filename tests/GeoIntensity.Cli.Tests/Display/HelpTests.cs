using System.Text.RegularExpressions;

namespace GeoIntensity.Cli.Tests.Display;

public partial class HelpTests
{
    private static readonly string Manual = File.ReadAllText(Repository.PathOf("docs/commands.md"));

    [Fact]
    public void The_manual_and_the_help_name_the_same_commands_and_options()
    {
        string overview = Tool.Run("--help").Succeeded();
        string[] commands = [.. CommandEntry().Matches(overview).Select(match => match.Groups[1].Value)];
        string[] pages = [.. commands.Select(command => Tool.Run(command, "--help").Succeeded())];

        Assert.Contains("predict", commands);
        Assert.All(commands, command => Assert.Contains($"\n## {command}\n", Manual));
        var examples = pages.Select(page => page.Split("Examples:")[1]);
        Assert.All(commands.Zip(examples), page => Assert.Contains($"geointensity {page.First} ", page.Second));
        Assert.Equal(Names(HelpEntry(), string.Join('\n', pages) + "\n" + overview), Names(ManualEntry(), Manual));
    }

    [Fact]
    public void The_manual_describes_every_member_of_the_summary()
    {
        using var town = new Town();
        var summary = Tool.Json(["validate", .. town.Monthly, "--method", "cell-mean", "--group-by", "KIND"]);
        var members = summary.EnumerateObject()
            .Concat(summary.At("groups.theft").EnumerateObject())
            .Concat(summary.At("groups.theft.methods.cell-mean").EnumerateObject());

        Assert.All(members, member => Assert.Contains($"`{member.Name}`", Manual));
    }

    private static SortedSet<string> Names(Regex entry, string text) =>
        [.. entry.Matches(text).SelectMany(match => OptionName().Matches(match.Value)).Select(name => name.Value)];

    [GeneratedRegex(@"^  ([a-z]+)  +[A-Z]", RegexOptions.Multiline)]
    private static partial Regex CommandEntry();

    [GeneratedRegex(@"^  (-[a-z], )?--[a-z0-9-]+", RegexOptions.Multiline)]
    private static partial Regex HelpEntry();

    [GeneratedRegex(@"^\| `-.*? \| ", RegexOptions.Multiline)]
    private static partial Regex ManualEntry();

    [GeneratedRegex("--[a-z0-9-]+")]
    private static partial Regex OptionName();
}
