namespace GeoIntensity.Cli.Messages;

/// <summary>What the tool says of a command line that it cannot follow.</summary>
internal static class UsageMessages
{
    private static readonly DiagnosticCode UnknownCommand = new("unknown-command", "The command is missing or mistyped.");

    private static readonly DiagnosticCode UnknownOption = new("unknown-option", "The command has no such option.");

    private static readonly DiagnosticCode Malformed =
        new("malformed-command-line", "A value or a file name is missing, or there is one too many.");

    private static readonly DiagnosticCode CrsFile =
        new("unreadable-crs-file", "A file that should define a coordinate system cannot be read.");

    public static GeoIntensityException NotACommand(string word, string? nearest, string[] commands) =>
        UnknownCommand.UsageError($"'{word}' is not a command.{DidYouMean(nearest)} {TheCommands(commands)}");

    public static GeoIntensityException NoCommand(string? problem, string[] commands) =>
        UnknownCommand.UsageError($"{problem ?? "Name a command."} {TheCommands(commands)}");

    public static GeoIntensityException OptionOfOtherCommand(string option, string owner, string command) =>
        UnknownOption.UsageError($"`{option}` is an option of {owner}, not of {command}. {SeeHelp(command)}");

    public static GeoIntensityException NoSuchOption(string option, string? nearest, string command) =>
        UnknownOption.UsageError($"Unknown option {option}.{DidYouMean(nearest)} {SeeHelp(command)}");

    public static GeoIntensityException LacksValue(string option, string? valueName, string command) =>
        Malformed.UsageError($"`{option}` needs a value: `{option} {valueName:words}`. {SeeHelp(command)}");

    public static GeoIntensityException Unexpected(string word, string command) =>
        Malformed.UsageError($"Unexpected '{word}'. Put quotes around a value that has spaces. {SeeHelp(command)}");

    public static GeoIntensityException Repeated(string option, string command) =>
        Malformed.UsageError($"`{option}` is given more than once. {SeeHelp(command)}");

    public static GeoIntensityException MissingArgument(string argument, string usage, string command) =>
        Malformed.UsageError($"{argument} is missing: {usage:words}. {SeeHelp(command)}");

    public static GeoIntensityException NotParsed(string problem, string command) =>
        Malformed.UsageError($"{problem:words} {SeeHelp(command)}");

    public static GeoIntensityException WrongValue(string option, string expected, string given, string? nearest = null) =>
        CommonCodes.InvalidOption.UsageError($"`{option}` takes {expected:words}, not '{given}'.{DidYouMean(nearest)}");

    public static GeoIntensityException Needs(string option, string needed, string? valueName) =>
        CommonCodes.ConflictingOptions.UsageError(
            $"`{option}` needs {new OptionMention { Name = needed, Value = valueName }}.");

    public static GeoIntensityException NotBoth(string first, string second) =>
        CommonCodes.ConflictingOptions.UsageError($"Give `{first}` or `{second}`, not both.");

    public static GeoIntensityException WrongCrs(string option, GeoIntensityException cause) =>
        CommonCodes.InvalidOption.UsageError($"`{option}`: {cause.Diagnostic}", cause);

    public static GeoIntensityException WrongCrsFile(string option, string file, GeoIntensityException cause) =>
        CrsFile.InputError($"`{option} {file}`: {cause.Diagnostic}", cause);

    public static GeoIntensityException UnreadableCrsFile(string option, string file, Exception cause) =>
        CrsFile.InputError($"`{option} {file}`: {cause.Message}", cause);

    private static Sentence DidYouMean(string? nearest) =>
        nearest is null ? Sentence.Empty : Sentence.Of($" Did you mean {nearest}?");

    private static Sentence TheCommands(string[] commands) => $"The commands are {commands}; see 'geointensity --help'.";

    private static Sentence SeeHelp(string command) => $"See 'geointensity {command} --help'.";
}
