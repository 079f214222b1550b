using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace GeoIntensity.Cli.Options;

/// <summary>Reads a parsed command line's values. An absent option is null, and a malformed one is a usage error.</summary>
internal sealed class Arguments(ParseResult parsed)
{
    private static readonly (string Unit, double Meters)[] LengthUnits = [("km", 1000), ("mi", 1609.344), ("ft", 0.3048), ("m", 1)];

    public static GeoIntensityException Wrong(string message) => new(FailureKind.Usage, message);

    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    public string? Text(Option<string> option) => All(option) is [.., var last] ? last : null;

    public string[] All(Symbol symbol) => Values(parsed.GetResult(symbol));

    /// <summary>The values of an option that takes them with commas between.</summary>
    public string[] List(Option option) =>
        [.. All(option).SelectMany(value => value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))];

    public bool IsAuto(Option<string> option) => string.Equals(Text(option), "auto", StringComparison.OrdinalIgnoreCase);

    public int? Integer(Option<string> option, int least = 1, int most = int.MaxValue) => Read(
        option,
        least == int.MinValue ? "a whole number" : most == int.MaxValue ? $"a whole number of at least {least}" : $"a whole number from {least} to {most}",
        text => int.TryParse(text, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most ? value : (int?)null);

    public double? Number(Option<string> option, string expected) => Read(option, expected, ParseNumber);

    /// <summary>A share, written as 0.8 or 80%.</summary>
    public double? Share(Option<string> option, string example) => Read(
        option,
        $"a share between 0 and 1, such as {example}",
        text => (text.EndsWith('%') ? ParseNumber(text[..^1]) / 100 : ParseNumber(text)) is > 0 and < 1 and var share ? share : (double?)null);

    public double? Meters(Option<string> option) => Read(option, "a positive length such as 500, 500m, 1km, 2000ft or 0.5mi", text =>
    {
        var (unit, meters) = LengthUnits.FirstOrDefault(known => text.EndsWith(known.Unit, StringComparison.OrdinalIgnoreCase), ("", 1));
        return ParseNumber(text[..^unit.Length]) * meters is > 0 and < double.PositiveInfinity and var length ? length : (double?)null;
    });

    public DateOnly? Date(Option<string> option) => Read(
        option,
        "an ISO date such as 2024-03-31",
        text => DateOnly.TryParseExact(text, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date : (DateOnly?)null);

    public T? Choice<T>(Option<string> option, params (string Name, T Value)[] choices)
        where T : struct => Text(option) is { } text ? Choose(option, text, choices) : null;

    public T[] Choices<T>(Option<string[]> option, (string Name, T Value)[] choices) => [.. List(option).Select(text => Choose(option, text, choices))];

    /// <summary>A system given by its code or definition, or by a file that holds one.</summary>
    public CoordinateSystem? Crs(Option<string> option)
    {
        if (Text(option) is not { } text)
        {
            return null;
        }

        bool isFile = File.Exists(text) || text.EndsWith(".prj", StringComparison.OrdinalIgnoreCase);
        try
        {
            return CoordinateSystem.Parse(isFile ? ReadDefinition(text) : text);
        }
        catch (GeoIntensityException failure)
        {
            throw new GeoIntensityException(isFile ? FailureKind.Input : FailureKind.Usage, $"{option.Name}{(isFile ? " " + text : "")}: {failure.Message}", failure);
        }
    }

    /// <summary>Refuses options that mean nothing without another.</summary>
    public void Needs(Option needed, params Option[] dependents)
    {
        if (!Has(needed) && Array.Find(dependents, Has) is { } dependent)
        {
            throw Wrong($"{dependent.Name} needs {needed.Name} {needed.HelpName}.");
        }
    }

    public void AtMostOne(params Option[] options)
    {
        if (Array.FindAll(options, Has) is [var first, var second, ..])
        {
            throw Wrong($"Give {first.Name} or {second.Name}, not both.");
        }
    }

    private static T Choose<T>(Option option, string text, (string Name, T Value)[] choices)
    {
        int found = Array.FindIndex(choices, choice => choice.Name.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase));
        string[] names = [.. choices.Select(choice => choice.Name)];
        return found >= 0 ? choices[found].Value : throw Wrong($"{option.Name} takes {string.Join(", ", names[..^1])} or {names[^1]}, not '{text}'.{Typos.Suggest(text, names)}");
    }

    private static string[] Values(SymbolResult? result) => result is null ? [] : [.. result.Tokens.Select(token => token.Value)];

    private static double? ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    private static string ReadDefinition(string path)
    {
        const int LongestDefinition = 1 << 16;
        try
        {
            using var reader = new StreamReader(path);
            var text = new char[LongestDefinition];
            return new string(text, 0, reader.ReadBlock(text));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new GeoIntensityException(FailureKind.Input, failure.Message, failure);
        }
    }

    private T? Read<T>(Option<string> option, string expected, Func<string, T?> parse)
        where T : struct => Text(option) is { } text ? parse(text.Trim()) ?? throw Wrong($"{option.Name} takes {expected}, not '{text}'.") : null;
}
