using GeoIntensity.IO;

namespace GeoIntensity.Cli.Summaries;

/// <summary>The command that <c>info</c> offers for a layer. What only the user knows is in capitals.</summary>
internal static class SuggestedCommand
{
    private static readonly (string Name, int Days)[] Periods = [("year", 366), ("quarter", 92), ("month", 31), ("week", 7), ("day", 1)];

    /// <summary>Null for a layer without locations.</summary>
    /// <param name="path">The file as the user gave it.</param>
    /// <param name="layer">The layer.</param>
    /// <param name="namesLayer">Whether the file has others that could be meant.</param>
    /// <param name="given">The user's reading options, as pairs of name and value.</param>
    public static string? For(string path, LayerReport layer, bool namesLayer, string[] given)
    {
        if (layer.Extent is null)
        {
            return null;
        }

        bool isArea = layer.Polygons > layer.Points;
        List<string> options = [.. given, .. namesLayer ? ["--layer", layer.Name] : Array.Empty<string>()];
        if (layer is { Crs: null, LooksLikeDegrees: false })
        {
            options.AddRange(["--input-crs", "EPSG:CODE"]);
        }

        if (isArea)
        {
            options = ["EVENTS", "--area", path, .. options.Chunk(2).Where(pair => ForArea(pair[0]) is not null).SelectMany(pair => new[] { ForArea(pair[0])!, pair[1] })];
        }
        else
        {
            options.InsertRange(0, [path, "--area", "BOUNDARY"]);
            options.AddRange(layer.Dates is [var dates, ..] ? ["--time", string.Join(',', dates.Columns), .. PeriodFor(dates)] : []);
        }

        return string.Join(' ', ["geointensity predict", .. options.Select(Quoted), "-o next.gpkg"]);
    }

    private static string? ForArea(string option) => option switch
    {
        "--layer" => "--area-layer",
        "--input-crs" => "--area-crs",
        "--encoding" => "--area-encoding",
        "--where" => "--area-where",
        _ => null,
    };

    // The longest period of which the data has about eight, but none shorter than one value stands for.
    private static string[] PeriodFor(DateReport dates)
    {
        int days = dates.Last.DayNumber - dates.First.DayNumber + 1;
        var possible = Array.FindAll(Periods, period => period.Days >= dates.LongestSpan && (period.Name != "quarter" || dates.LongestSpan > 31));
        return days <= dates.LongestSpan ? [] : ["--period", possible.FirstOrDefault(period => days >= 8 * period.Days, possible[^1]).Name];
    }

    // Double quotes work in every shell, but a POSIX shell still expands some characters inside them.
    private static string Quoted(string word) =>
        word.Length > 0 && word.All(letter => char.IsLetterOrDigit(letter) || "-_./:,=".Contains(letter)) ? word
        : OperatingSystem.IsWindows() ? $"\"{word.Replace("\"", "\\\"", StringComparison.Ordinal)}\""
        : word.AsSpan().ContainsAny("\"$`\\!") ? $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'"
        : $"\"{word}\"";
}
