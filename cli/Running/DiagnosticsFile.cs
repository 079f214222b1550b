using System.Text.Json;
using GeoIntensity.Cli.Json;
using GeoIntensity.Cli.Messages;

namespace GeoIntensity.Cli.Running;

/// <summary>The file that takes a run's diagnostics. It replaces an earlier run's, and never anything else.</summary>
internal sealed class DiagnosticsFile
{
    private const int LargestEarlierList = 16 << 20;

    private readonly string path;

    private DiagnosticsFile(string path) => this.path = path;

    /// <summary>Empties the file before any work, so that an earlier run's list cannot pass for this one's.</summary>
    /// <param name="path">Where to write.</param>
    /// <param name="words">The whole command line, where the path may stand only once.</param>
    public static DiagnosticsFile Open(string path, IEnumerable<string> words)
    {
        var file = new DiagnosticsFile(path);
        file.Guard(() =>
        {
            string full = Path.GetFullPath(path);
            bool IsSame(string word) => word.Length > 0 && !word.Contains('\0') && Path.GetFullPath(word) == full;
            if (words.Count(IsSame) > 1 || !IsFree(full))
            {
                throw RunMessages.DiagnosticsOverOtherFile(path);
            }
        });
        file.Write([]);
        return file;
    }

    public void Write(IEnumerable<Diagnostic> diagnostics) =>
        Guard(() => File.WriteAllText(path, DiagnosticsJson.Of(diagnostics) + "\n"));

    private static bool IsFree(string path)
    {
        var file = new FileInfo(path);
        if (!file.Exists || file.Length == 0)
        {
            return true;
        }

        try
        {
            using var earlier = file.Length <= LargestEarlierList ? JsonDocument.Parse(File.ReadAllBytes(path)) : null;
            return earlier?.RootElement is { ValueKind: JsonValueKind.Array } list
                && list.EnumerateArray().All(IsDiagnostic);
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static bool IsDiagnostic(JsonElement item) =>
        item.ValueKind == JsonValueKind.Object && item.TryGetProperty("code", out _)
        && item.TryGetProperty("severity", out _);

    private void Guard(Action step)
    {
        try
        {
            step();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw RunMessages.CannotWriteDiagnostics(path, failure);
        }
    }
}
