using System.CommandLine;
using System.Globalization;
using GeoIntensity.Cli.Messages;

namespace GeoIntensity.Cli.Options;

/// <summary>Reads a parsed command line's values. An absent option is null, and a malformed one is a usage error.</summary>
internal sealed class Arguments(ParseResult parsed)
{
    private const int LongestCrsDefinition = 1 << 16;
    private const StringSplitOptions Tidily = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    private static readonly (string Unit, double Meters)[] LengthUnits =
        [("km", 1000), ("mi", 1609.344), ("ft", 0.3048), ("m", 1)];

    /// <summary>Every word of the command line, with those of its argument files.</summary>
    public IEnumerable<string> Words => parsed.Tokens.Select(token => token.Value);

    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    public string? Text(Option<string> option) => All(option) is [.., var last] ? last : null;

    public string[] All(Symbol symbol) => [.. parsed.GetResult(symbol)?.Tokens.Select(token => token.Value) ?? []];

    /// <summary>The values of an option that takes them with commas between.</summary>
    public string[] List(Option option) => [.. All(option).SelectMany(value => value.Split(',', Tidily))];

    public bool IsAuto(Option<string> option) => string.Equals(Text(option), "auto", StringComparison.OrdinalIgnoreCase);

    public int? Integer(Option<string> option, int least = 1, int most = int.MaxValue)
    {
        string expected = (least, most) switch
        {
            (int.MinValue, _) => "a whole number",
            (_, int.MaxValue) => $"a whole number of at least {least}",
            _ => $"a whole number from {least} to {most}",
        };
        int? Parse(string text) =>
            int.TryParse(text, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most
                ? value
                : null;

        return Read(option, expected, Parse);
    }

    public double? Number(Option<string> option, string expected) => Read(option, expected, ParseNumber);

    /// <summary>A share, written as 0.8 or 80%.</summary>
    public double? Share(Option<string> option, string example) =>
        Read(option, $"a share between 0 and 1, such as {example}", ParseShare);

    public double? Meters(Option<string> option) =>
        Read(option, "a positive length such as 500, 500m, 1km, 2000ft or 0.5mi", ParseMeters);

    public DateOnly? Date(Option<string> option) => Read(option, "an ISO date such as 2024-03-31", ParseDate);

    public T? Choice<T>(Option<string> option, params (string Name, T Value)[] choices)
        where T : struct => Text(option) is { } text ? Choose(option, text, choices) : null;

    public T[] Choices<T>(Option<string[]> option, (string Name, T Value)[] choices) =>
        [.. List(option).Select(text => Choose(option, text, choices))];

    /// <summary>A value in a notation of its own.</summary>
    /// <param name="option">The option.</param>
    /// <param name="expected">What it takes, in words that can follow "takes".</param>
    /// <param name="parse">Gives null for text that it cannot read.</param>
    public T? Read<T>(Option<string> option, string expected, Func<string, T?> parse)
        where T : struct =>
        Text(option) is { } text ? parse(text.Trim()) ?? throw UsageMessages.WrongValue(option.Name, expected, text) : null;

    /// <summary>A system given by its code or definition, or by a file that holds one.</summary>
    public CoordinateSystem? Crs(Option<string> option) => Text(option) is { } text ? CrsOf(option, text) : null;

    public static CoordinateSystem CrsOf(Option option, string text)
    {
        bool isFile = File.Exists(text) || text.EndsWith(".prj", StringComparison.OrdinalIgnoreCase);
        string definition = isFile ? ReadDefinition(option, text) : text;
        try
        {
            return CoordinateSystem.Parse(definition);
        }
        catch (GeoIntensityException failure)
        {
            throw isFile
                ? UsageMessages.WrongCrsFile(option.Name, text, failure)
                : UsageMessages.WrongCrs(option.Name, failure);
        }
    }

    /// <summary>Refuses options that mean nothing without another.</summary>
    public void Needs(Option needed, params Option[] dependents)
    {
        if (!Has(needed) && Array.Find(dependents, Has) is { } dependent)
        {
            throw UsageMessages.Needs(dependent.Name, needed.Name, needed.HelpName);
        }
    }

    public void AtMostOne(params Option[] options)
    {
        if (Array.FindAll(options, Has) is [var first, var second, ..])
        {
            throw UsageMessages.NotBoth(first.Name, second.Name);
        }
    }

    public static DateOnly? ParseDate(string text) =>
        DateOnly.TryParseExact(text, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : null;

    private static T Choose<T>(Option option, string text, (string Name, T Value)[] choices)
    {
        int found = Array.FindIndex(choices, choice => choice.Name.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase));
        if (found >= 0)
        {
            return choices[found].Value;
        }

        string[] names = [.. choices.Select(choice => choice.Name)];
        string expected = $"{string.Join(", ", names[..^1])} or {names[^1]}";
        throw UsageMessages.WrongValue(option.Name, expected, text, Typos.Nearest(text, names));
    }

    public static double? ParseNumber(string text)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) ? value : null;
    }

    private static double? ParseShare(string text)
    {
        double? share = text.EndsWith('%') ? ParseNumber(text[..^1]) / 100 : ParseNumber(text);
        return share is > 0 and < 1 ? share : null;
    }

    public static double? ParseMeters(string text)
    {
        var (unit, meters) = LengthUnits.FirstOrDefault(
            known => text.EndsWith(known.Unit, StringComparison.OrdinalIgnoreCase), defaultValue: ("", 1));
        double? length = ParseNumber(text[..^unit.Length]) * meters;
        return length is > 0 and < double.PositiveInfinity ? length : null;
    }

    private static string ReadDefinition(Option option, string path)
    {
        try
        {
            using var reader = new StreamReader(path);
            var text = new char[LongestCrsDefinition];
            return new string(text, 0, reader.ReadBlock(text));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw UsageMessages.UnreadableCrsFile(option.Name, path, failure);
        }
    }
}
