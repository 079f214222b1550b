using System.CommandLine;
using System.Reflection;
using GeoIntensity.Cli.Commands;
using GeoIntensity.Cli.Display;
using GeoIntensity.Cli.Options;

namespace GeoIntensity.Cli;

/// <summary>Picks the command, runs it, and turns any failure into one message and an exit code.</summary>
internal static class Program
{
    public static string Version =>
        typeof(Program).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];

    private static ToolCommand[] Commands() =>
    [
        new PredictCommand(),
        new ValidateCommand(),
        new GridCommand(),
        new InfoCommand(),
        new ReproduceCommand(),
    ];

    private static int Main(string[] args)
    {
        var terminal = new Terminal();
        using var interruption = new Interruption(terminal);
        try
        {
            Run(args, terminal, interruption);
            return (int)ExitCode.Done;
        }
        catch (Exception) when (interruption.Token.IsCancellationRequested)
        {
            interruption.Announce();
            return (int)ExitCode.Interrupted;
        }
        catch (Exception failure)
        {
            return (int)Report(failure, terminal);
        }
    }

    private static void Run(string[] args, Terminal terminal, Interruption interruption)
    {
        var commands = Commands();
        var root = new Command("geointensity") { SharedOptions.Help, SharedOptions.Version };
        Array.ForEach(commands, root.Add);
        var parsed = root.Parse(args is ["help", .. var rest] ? [.. rest, "--help"] : args);
        var command = parsed.CommandResult.Command as ToolCommand;
        var arguments = new Arguments(parsed);
        if (arguments.Has(SharedOptions.Help))
        {
            terminal.Data(command is null ? HelpText.Overview(commands) : HelpText.Of(command));
        }
        else if (arguments.Has(SharedOptions.Version))
        {
            terminal.Data(Version);
        }
        else
        {
            UsageCheck.Require(parsed, commands);
            terminal.Quiet = arguments.Has(SharedOptions.Quiet);
            command!.Run(arguments, terminal, interruption);
        }
    }

    private static ExitCode Report(Exception failure, Terminal terminal)
    {
        switch (failure)
        {
            case AggregateException { InnerException: { } inner }:
                return Report(inner, terminal);
            case GeoIntensityException known:
                terminal.Error(known.Message);
                return known.Kind switch
                {
                    FailureKind.Usage => ExitCode.WrongUsage,
                    FailureKind.Input => ExitCode.UnusableInput,
                    _ => ExitCode.CannotWrite,
                };
            case OutOfMemoryException:
                terminal.Error("Memory ran out. Use larger cells, or fewer periods or groups.");
                return ExitCode.InternalFailure;
            default:
                terminal.Error(Environment.GetEnvironmentVariable("GEOINTENSITY_DEBUG") is { Length: > 0 }
                    ? failure.ToString()
                    : $"Internal failure ({failure.GetType().Name}): {failure.Message} This is a fault in GeoIntensity; set GEOINTENSITY_DEBUG=1 for the details to report.");
                return ExitCode.InternalFailure;
        }
    }
}
