using System.CommandLine;
using GeoIntensity.Cli.Commands;
using GeoIntensity.Cli.Display;
using GeoIntensity.Cli.Options;
using GeoIntensity.Cli.Running;
using GeoIntensity.IO;

namespace GeoIntensity.Cli;

/// <summary>Picks the command, runs it, and turns any failure into one message and an exit code.</summary>
internal static class Program
{
    public static ToolCommand[] Commands() =>
    [
        new PredictCommand(),
        new ValidateCommand(),
        new AlertsCommand(),
        new HotSpotsCommand(),
        new ImpactCommand(),
        new CountCommand(),
        new GridCommand(),
        new InfoCommand(),
        new ReproduceCommand(),
    ];

    private static int Main(string[] args)
    {
        var terminal = new Terminal();
        var findings = new Findings();
        var outcome = new RunOutcome(terminal, findings);
        using var interruption = new Interruption(outcome);
        try
        {
            Run(args, terminal, findings, outcome, interruption);
            return (int)outcome.Done();
        }
        catch (Exception failure)
        {
            return (int)(interruption.Token.IsCancellationRequested ? outcome.Interrupted() : outcome.Failed(failure));
        }
    }

    /// <summary>
    /// No message can repeat a password that the command line no longer has. The tokens include those of argument files.
    /// </summary>
    private static ParseResult WithoutPasswords(Command root, ParseResult parsed)
    {
        string[] words = [.. parsed.Tokens.Select(token => token.Value)];
        string[] shown = Array.ConvertAll(words, DatabasePasswords.SetAside);
        return shown.SequenceEqual(words)
            ? parsed
            : root.Parse(shown, new ParserConfiguration { ResponseFileTokenReplacer = null });
    }

    private static void Run(string[] args, Terminal terminal, Findings findings, RunOutcome outcome, Interruption interruption)
    {
        var commands = Commands();
        var root = new Command("geointensity") { SharedOptions.Help, SharedOptions.Version };
        Array.ForEach(commands, root.Add);
        var parsed = WithoutPasswords(root, root.Parse(args is ["help", .. var rest] ? [.. rest, "--help"] : args));
        var command = parsed.CommandResult.Command as ToolCommand;
        var arguments = new Arguments(parsed);
        if (arguments.Has(SharedOptions.Help))
        {
            terminal.Data(command is null ? HelpText.Overview(commands) : HelpText.Of(command));
            return;
        }

        if (arguments.Has(SharedOptions.Version))
        {
            terminal.Data(ToolVersion.Text);
            return;
        }

        if (command is null)
        {
            throw UsageCheck.NoCommand(parsed, commands);
        }

        // Before the usage is checked, so that a mistake in it is listed too. A lone flag is no file's name.
        if (arguments.Text(SharedOptions.Diagnostics) is { } path and not ['-', ..])
        {
            outcome.File = DiagnosticsFile.Open(path, arguments.Words);
        }

        UsageCheck.Require(parsed, command.Usage, commands);
        terminal.Quiet = arguments.Has(SharedOptions.Quiet);
        findings.AreFatal = arguments.Has(SharedOptions.FailOnWarning);
        findings.Allowed = arguments.List(SharedOptions.Allow);
        command.Findings = findings;
        command.Run(arguments, terminal, interruption);
    }
}
