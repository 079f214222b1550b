using System.Text;
using System.Text.Json;
using GeoIntensity.Cli.Messages;
using GeoIntensity.IO;

namespace GeoIntensity.Cli.Options;

/// <summary>
/// A calling program's own words for its temporary files and for our options, which take their place in what is
/// written. docs/commands.md describes the file.
/// </summary>
internal sealed class CallersNames(Dictionary<string, string> texts, Dictionary<string, string> options)
{
    private const string ValueMark = "{value}";

    private readonly string[] longestFirst =
        [.. texts.Keys.Where(key => key.Length > 0).OrderByDescending(key => key.Length)];

    private bool IsEmpty => texts.Count + options.Count == 0;

    public static CallersNames Read(Arguments arguments)
    {
        if (arguments.Text(SharedOptions.Names) is not { } path)
        {
            return new CallersNames([], []);
        }

        try
        {
            using var document = JsonDocument.Parse(File.ReadAllText(path));
            return new CallersNames(Pairs(document.RootElement, "text"), Pairs(document.RootElement, "options"));
        }
        catch (Exception failure) when (
            failure is IOException or UnauthorizedAccessException or JsonException or InvalidOperationException or ArgumentException)
        {
            throw RunMessages.UnreadableNames(path, failure);
        }
    }

    public AnalysisResult ApplyTo(AnalysisResult result) =>
        IsEmpty ? result : (result with { Layers = [.. result.Layers.Select(WithNamedCases)] }).Reworded(Replace, NameOf);

    public Diagnostic ApplyTo(Diagnostic diagnostic) => IsEmpty ? diagnostic : diagnostic.Reworded(Replace, NameOf);

    private static Dictionary<string, string> Pairs(JsonElement root, string member) => root.TryGetProperty(member, out var pairs)
        ? pairs.EnumerateObject().ToDictionary(pair => pair.Name, pair => pair.Value.GetString() ?? "")
        : [];

    private CellLayer WithNamedCases(CellLayer layer)
    {
        Alert Named(Alert alert) =>
            alert with { Cases = [.. alert.Cases.Select(row => row with { Source = Replace(row.Source) })] };

        return layer.Alerts is { } alerts
            ? layer with { Alerts = alerts with { Current = [.. alerts.Current.Select(Named)] } }
            : layer;
    }

    /// <summary>In one pass, so that a replacement is never replaced in turn.</summary>
    private string Replace(string text)
    {
        var replaced = new StringBuilder(text.Length);
        for (int at = 0; at < text.Length;)
        {
            string? key = Array.Find(longestFirst, key => text.AsSpan(at).StartsWith(key, StringComparison.Ordinal));
            replaced.Append(key is null ? text.AsSpan(at, 1) : texts[key]);
            at += key?.Length ?? 1;
        }

        return replaced.ToString();
    }

    private string NameOf(OptionMention option)
    {
        if (option.Value is { } value)
        {
            if (options.TryGetValue($"{option.Name} {value}", out string? exact))
            {
                return exact;
            }

            if (options.TryGetValue($"{option.Name} {ValueMark}", out string? pattern))
            {
                return pattern.Replace(ValueMark, Replace(value), StringComparison.Ordinal);
            }
        }

        return options.GetValueOrDefault(option.Name) ?? Replace(option.ToString());
    }
}
