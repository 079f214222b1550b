using System.CommandLine;
using System.CommandLine.Parsing;
using GeoIntensity.Cli.Commands;

namespace GeoIntensity.Cli.Options;

/// <summary>Turns what the parser could not place into one message.</summary>
internal static class UsageCheck
{
    public static void Require(ParseResult parsed, ToolCommand[] commands)
    {
        if (parsed.CommandResult.Command is not ToolCommand command)
        {
            string[] names = [.. commands.Select(known => known.Name)];
            string problem = parsed.UnmatchedTokens is [var word, ..] ? $"'{word}' is not a command.{Typos.Suggest(word, names)}"
                : parsed.Errors.FirstOrDefault(error => error.SymbolResult is null)?.Message ?? "Name a command.";
            throw Arguments.Wrong($"{problem} The commands are {string.Join(", ", names)}; see 'geointensity --help'.");
        }

        if (Problem(parsed, command, commands) is { } found)
        {
            throw Arguments.Wrong($"{found} See 'geointensity {command.Name} --help'.");
        }
    }

    private static string? Problem(ParseResult parsed, ToolCommand command, ToolCommand[] commands)
    {
        // The parser takes an unknown option for a file name. A real one that starts with a dash comes after "--".
        var literal = parsed.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash).Select(token => token.Value);
        var loose = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens).Select(token => token.Value);
        if (loose.Concat(parsed.UnmatchedTokens).Except(literal).FirstOrDefault(word => word is ['-', _, ..]) is { } unknown)
        {
            string name = unknown.Split('=')[0];
            return Array.Find(commands, other => other != command && other.Options.Any(option => option.Name == name)) is { } owner
                ? $"{name} is an option of {owner.Name}, not of {command.Name}."
                : $"Unknown option {name}.{Typos.Suggest(name, command.Options.Select(option => option.Name))}";
        }

        // It also takes the next option for the value of one that was left without.
        bool LacksValue(OptionResult given) => given.Option.Arity.MinimumNumberOfValues > 0
            && (given.Tokens.Count < given.IdentifierTokenCount || given.Tokens.Any(token => command.Options.Any(option => option.Name == token.Value || option.Aliases.Contains(token.Value))));
        if (parsed.CommandResult.Children.OfType<OptionResult>().FirstOrDefault(LacksValue) is { Option: var bare })
        {
            return $"{bare.Name} needs a value: {bare.Name} {bare.HelpName}.";
        }

        if (parsed.UnmatchedTokens is [var extra, ..])
        {
            return $"Unexpected '{extra}'. Put quotes around a value that has spaces.";
        }

        return parsed.Errors is not [var error, ..] ? null : error.SymbolResult switch
        {
            OptionResult { Tokens.Count: > 1, Option: var option } => $"{option.Name} is given more than once.",
            ArgumentResult { Tokens.Count: 0, Argument: var argument } => $"{argument.Name} is missing: {command.Usage}.",
            _ => error.Message,
        };
    }
}
