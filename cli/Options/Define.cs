using System.CommandLine;

namespace GeoIntensity.Cli.Options;

/// <summary>
/// Declares options. Values stay text until <see cref="Arguments"/> reads them, so that each mistake gets a message of
/// its own.
/// </summary>
internal static class Define
{
    public static Option<string> Value(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = description };

    public static Option<string[]> Repeatable(string name, string valueName, string description, params string[] aliases) =>
        new(name, aliases) { HelpName = valueName, Description = description, Arity = ArgumentArity.OneOrMore };

    public static Option<bool> Flag(string name, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, Arity = ArgumentArity.Zero };
}
