using System.CommandLine;
using GeoIntensity.Cli.Display;

namespace GeoIntensity.Cli.Commands;

/// <summary>The text of <c>--help</c>, with options in sections and examples at the end.</summary>
internal static class HelpText
{
    private const int NameWidth = 26;

    public static string Overview(ToolCommand[] commands)
    {
        var page = new TextPage()
            .Paragraph(
                "GeoIntensity turns event points and a boundary into a layer of cells, each with its expected count "
                + "for the next period and an interval around it.")
            .Heading("Usage:").Line("  geointensity COMMAND [options]")
            .Heading("Commands:");
        Array.ForEach(commands, command => page.Entry("  " + command.Name, command.Description!, 14));
        return page
            .Heading("Options:")
            .Entry("  -h, --help", "Show help; after a command, its options and examples.", 14)
            .Entry("  --version", "Show the version.", 14)
            .Entry("  @FILE", "Read further arguments from a file.", 14)
            .Heading("Example:").Line("  " + commands[0].Examples[0].CommandLine)
            .Heading("Exit codes:")
            .Line("  0 done, 1 internal failure, 2 wrong usage, 3 unusable input, 4 cannot write,")
            .Line("  5 stopped by --fail-on-warning, 130 interrupted")
            .ToString();
    }

    public static string Of(ToolCommand command)
    {
        var page = new TextPage().Paragraph(command.Description!).Heading("Usage:").Line("  " + command.Usage);
        foreach (var argument in command.Arguments)
        {
            page.Line().Entry("  " + argument.Name, argument.Description ?? "", NameWidth);
        }

        foreach (var (heading, options) in command.Sections)
        {
            page.Heading(heading + ":");
            Array.ForEach(options, option => page.Entry("  " + Signature(option), option.Description ?? "", NameWidth));
        }

        page.Line().Line("Examples:");
        foreach (var (purpose, commandLine) in command.Examples)
        {
            page.Line("  # " + purpose).Line("  " + commandLine).Line();
        }

        return page.ToString();
    }

    private static string Signature(Option option) =>
        $"{string.Join(", ", option.Aliases.Append(option.Name))} {option.HelpName}".TrimEnd();
}
