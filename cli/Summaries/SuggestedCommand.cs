using GeoIntensity.IO;

namespace GeoIntensity.Cli.Summaries;

/// <summary>The command that <c>info</c> offers for a layer. What only the user knows is in capitals.</summary>
/// <param name="paths">The files as the user gave them.</param>
/// <param name="reports">What is in them.</param>
/// <param name="given">The user's options.</param>
internal sealed class SuggestedCommand(
    string[] paths, IReadOnlyList<FileReport> reports, (string Name, string Value)[] given)
{
    /// <summary>Whether one command serves all the files, since each holds one layer of events.</summary>
    public bool IsJoint => reports.All(report => report.Layers.Count(layer => layer.HasEvents) == 1);

    /// <summary>Null for a layer without locations.</summary>
    public string? For(FileReport report, LayerReport layer)
    {
        if (layer.Extent is null && !layer.HasEvents)
        {
            return null;
        }

        List<(string Name, string Value)> options = [.. given];
        if (report.Layers.Count(other => other.Extent is not null) > 1)
        {
            options.Add(("--layer", layer.Name));
        }

        if (layer is { Crs: null, LooksLikeDegrees: false, Extent: not null })
        {
            options.Add(("--input-crs", "EPSG:CODE"));
        }

        string path = reports.Count == 1 ? paths[0] : report.Name;
        var words = layer.Polygons > layer.Points ? AsArea(path, options) : AsEvents(path, layer, options);
        return string.Join(' ', ["geointensity predict", .. words.Select(Quoted), "-o next.gpkg"]);
    }

    private static IEnumerable<string> AsArea(string path, List<(string Name, string Value)> options)
    {
        static string[] ForArea((string Name, string Value) option) => option.Name switch
        {
            "--layer" => ["--area-layer", option.Value],
            "--input-crs" => ["--area-crs", option.Value],
            "--encoding" => ["--area-encoding", option.Value],
            "--where" => ["--area-where", option.Value],
            _ => [],
        };
        return ["EVENTS", "--area", path, .. options.SelectMany(ForArea)];
    }

    /// <summary>Where files name a column differently, each name is an alternative.</summary>
    private static string TimeOf(DateReport[] dates)
    {
        var alike = Array.FindAll(dates, other => other.Columns.Count == dates[0].Columns.Count);
        string NamesAt(int place) => string.Join('|', alike.Select(other => other.Columns[place]).Distinct());
        return string.Join(',', Enumerable.Range(0, dates[0].Columns.Count).Select(NamesAt));
    }

    // Double quotes work in every shell, but a POSIX shell still expands some characters inside them.
    private static string Quoted(string word)
    {
        if (word.Length > 0 && word.All(letter => char.IsLetterOrDigit(letter) || "-_./:,=".Contains(letter)))
        {
            return word;
        }

        if (OperatingSystem.IsWindows())
        {
            return $"\"{word.Replace("\"", "\\\"", StringComparison.Ordinal)}\"";
        }

        return word.AsSpan().ContainsAny("\"$`\\!")
            ? $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'"
            : $"\"{word}\"";
    }

    private IEnumerable<string> AsEvents(string path, LayerReport layer, List<(string Name, string Value)> options)
    {
        bool isJoint = IsJoint && layer.HasEvents;
        var layers = isJoint ? reports.SelectMany(report => report.Layers).Where(other => other.HasEvents) : [layer];
        DateReport[] dates = [.. layers.SelectMany(other => other.Dates.Take(1))];
        bool Lacks(string name) => !options.Exists(option => option.Name == name);
        if (dates.Length > 0 && Lacks("--time"))
        {
            options.Add(("--time", TimeOf(dates)));
        }

        if (dates.MaxBy(each => each.Rows)?.SuggestedPeriod is { } period && Lacks("--period"))
        {
            options.Add(("--period", period.Name));
        }

        string[] cells = layer.Extent is null ? ["--grid", "CELLS"] : ["--area", "BOUNDARY"];
        return [.. isJoint ? paths : [path], .. cells, .. options.SelectMany(option => new[] { option.Name, option.Value })];
    }
}
