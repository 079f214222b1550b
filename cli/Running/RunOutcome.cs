using GeoIntensity.Cli.Display;
using GeoIntensity.Cli.Messages;

namespace GeoIntensity.Cli.Running;

/// <summary>Ends a run, once: prints its warnings and its error, saves its diagnostics, and settles the exit code.</summary>
internal sealed class RunOutcome(Terminal terminal, Findings findings)
{
    private readonly Lock gate = new();
    private ExitCode? ended;

    public DiagnosticsFile? File { get; set; }

    public ExitCode Done() => End(ExitCode.Done, error: null);

    public ExitCode Interrupted() => End(ExitCode.Interrupted, RunMessages.Interrupted());

    public ExitCode Failed(Exception failure)
    {
        switch (failure)
        {
            case AggregateException { InnerException: { } inner }:
                return Failed(inner);
            case WarnedException:
                return End(ExitCode.Warned, RunMessages.StoppedOnWarning(findings.FatalWarnings));
            case GeoIntensityException known:
                findings.Add(known.Earlier);
                return End(CodeOf(known.Kind), known.Diagnostic);
            case OutOfMemoryException:
                return End(ExitCode.InternalFailure, RunMessages.OutOfMemory());
            default:
                bool debugging = Environment.GetEnvironmentVariable("GEOINTENSITY_DEBUG") is { Length: > 0 };
                var fault = debugging
                    ? RunMessages.InternalFailureInFull(failure.ToString())
                    : RunMessages.InternalFailure(failure.GetType().Name, failure.Message);
                return End(ExitCode.InternalFailure, fault);
        }
    }

    private static ExitCode CodeOf(FailureKind kind) => kind switch
    {
        FailureKind.Usage => ExitCode.WrongUsage,
        FailureKind.Input => ExitCode.UnusableInput,
        _ => ExitCode.CannotWrite,
    };

    private ExitCode End(ExitCode code, Diagnostic? error)
    {
        lock (gate)
        {
            if (ended is null)
            {
                Print(code, error);
                ended = Save(error) || code != ExitCode.Done ? code : ExitCode.CannotWrite;
            }

            return ended.Value;
        }
    }

    /// <summary>
    /// Warnings come last, where they are still on the screen. Another failure gets its one message alone.
    /// </summary>
    private void Print(ExitCode code, Diagnostic? error)
    {
        if (code == ExitCode.Warned || (code == ExitCode.Done && !terminal.Quiet))
        {
            Array.ForEach(findings.Warnings, warning => terminal.Warning(warning.Message));
        }

        if (error is not null)
        {
            terminal.Error(error.Message, keepsLines: code == ExitCode.InternalFailure);
        }
    }

    private bool Save(Diagnostic? error)
    {
        try
        {
            File?.Write(error is null ? findings.All : [.. findings.All, error]);
            return true;
        }
        catch (GeoIntensityException failure)
        {
            terminal.Error(failure.Message);
            return false;
        }
    }
}
