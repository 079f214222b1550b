namespace GeoIntensity.Cli.Messages;

/// <summary>What the tool says of the run itself.</summary>
internal static class RunMessages
{
    private static readonly DiagnosticCode RepeatedFile = new("repeated-file", "One file of events is named twice.");

    private static readonly DiagnosticCode Warned =
        new("stopped-on-warning", "The run warned, and was told to write nothing in that case.");

    private static readonly DiagnosticCode Stopped = new("interrupted", "The run was stopped from outside.");

    private static readonly DiagnosticCode Memory = new("out-of-memory", "The machine's memory ran out.");

    private static readonly DiagnosticCode Internal = new("internal-failure", "GeoIntensity itself is at fault.");

    private static readonly DiagnosticCode Unwritable =
        new("cannot-write-account", "The summary or the list of diagnostics cannot be written.");

    private static readonly DiagnosticCode Names =
        new("unreadable-names", "A calling program's file of names cannot be read.");

    public static GeoIntensityException UnreadableNames(string file, Exception cause) => Names.InputError(
        $"Cannot read {file}: {cause.Message} `--names` takes a JSON object whose members text and options hold strings.",
        cause);

    public static Diagnostic FileGivenTwice(string file) =>
        RepeatedFile.Warning($"{file} is given more than once, so its events count each time.");

    public static Diagnostic StoppedOnWarning(Diagnostic[] fatal)
    {
        int warnings = fatal.Length;
        string codes = string.Join(',', fatal.Select(warning => warning.Code).Distinct());
        return Warned.Error(
            $"Nothing was written, because of {warnings:#warning} and `--fail-on-warning`. `--allow {codes}` lets such warnings pass.");
    }

    public static Diagnostic Interrupted() => Stopped.Error($"Interrupted.");

    public static Diagnostic OutOfMemory() => Memory.Error($"Memory ran out. Use larger cells, or fewer periods or groups.");

    public static Diagnostic InternalFailure(string kind, string detail) => Internal.Error(
        $"Internal failure ({kind}): {detail} This is a fault in GeoIntensity; "
        + $"set GEOINTENSITY_DEBUG=1 for the details to report.");

    public static Diagnostic InternalFailureInFull(string detail) => Internal.Error($"{detail}");

    public static GeoIntensityException CannotPrint(Exception cause) =>
        Unwritable.OutputError(
            $"Cannot write to standard output: {cause.Message.TrimEnd('.')}. Only the summary is lost: any outputs were written.",
            cause);

    public static GeoIntensityException CannotWriteDiagnostics(string file, Exception cause) =>
        Unwritable.OutputError($"Cannot write {file}: {cause.Message} Name another file with `--diagnostics`.", cause);

    public static GeoIntensityException DiagnosticsOverOtherFile(string file) => Unwritable.OutputError(
        $"{file} is in use as another input or output, or holds something other than diagnostics. "
        + $"Name another file with `--diagnostics`.");
}
