using System.CommandLine;
using System.CommandLine.Parsing;
using GeoIntensity.Cli.Messages;

namespace GeoIntensity.Cli.Options;

/// <summary>Turns what the parser could not place into one message.</summary>
internal static class UsageCheck
{
    public static GeoIntensityException NoCommand(ParseResult parsed, IReadOnlyList<Command> commands)
    {
        string[] names = [.. commands.Select(known => known.Name)];
        return parsed.UnmatchedTokens is [var word, ..]
            ? UsageMessages.NotACommand(word, Typos.Nearest(word, names), names)
            : UsageMessages.NoCommand(parsed.Errors.FirstOrDefault(error => error.SymbolResult is null)?.Message, names);
    }

    public static void Require(ParseResult parsed, string usage, IReadOnlyList<Command> commands)
    {
        if ((UnknownOption(parsed, commands) ?? MissingValue(parsed) ?? OtherProblem(parsed, usage)) is { } problem)
        {
            throw problem;
        }
    }

    /// <summary>
    /// The parser takes an unknown option for a file name. A real one that starts with a dash follows "--".
    /// </summary>
    private static GeoIntensityException? UnknownOption(ParseResult parsed, IReadOnlyList<Command> commands)
    {
        var command = parsed.CommandResult.Command;
        var literal = parsed.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash).Select(token => token.Value);
        var loose = parsed.CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens)
            .Select(token => token.Value);
        var unplaced = loose.Concat(parsed.UnmatchedTokens).Except(literal);
        if (unplaced.FirstOrDefault(word => word is ['-', _, ..]) is not { } unknown)
        {
            return null;
        }

        string name = unknown.Split('=')[0];
        var owner = commands.FirstOrDefault(other => other != command && other.Options.Any(option => option.Name == name));
        return owner is null
            ? UsageMessages.NoSuchOption(
                name, Typos.Nearest(name, command.Options.Select(option => option.Name)), command.Name)
            : UsageMessages.OptionOfOtherCommand(name, owner.Name, command.Name);
    }

    /// <summary>The parser takes the next option for the value of one that was left without.</summary>
    private static GeoIntensityException? MissingValue(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        bool IsOption(Token token) =>
            command.Options.Any(option => option.Name == token.Value || option.Aliases.Contains(token.Value));
        bool LacksValue(OptionResult given) => given.Option.Arity.MinimumNumberOfValues > 0
            && (given.Tokens.Count < given.IdentifierTokenCount || given.Tokens.Any(IsOption));

        var bare = parsed.CommandResult.Children.OfType<OptionResult>().FirstOrDefault(LacksValue)?.Option;
        return bare is null ? null : UsageMessages.LacksValue(bare.Name, bare.HelpName, command.Name);
    }

    private static GeoIntensityException? OtherProblem(ParseResult parsed, string usage)
    {
        string command = parsed.CommandResult.Command.Name;
        if (parsed.UnmatchedTokens is [var extra, ..])
        {
            return UsageMessages.Unexpected(extra, command);
        }

        return parsed.Errors is not [var error, ..] ? null : error.SymbolResult switch
        {
            OptionResult { Tokens.Count: > 1 } given => UsageMessages.Repeated(given.Option.Name, command),
            ArgumentResult { Tokens.Count: 0 } left => UsageMessages.MissingArgument(left.Argument.Name, usage, command),
            _ => UsageMessages.NotParsed(error.Message, command),
        };
    }
}
