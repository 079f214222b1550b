namespace GeoIntensity.IO;

/// <summary>Outputs get shared, so they name an input by its file alone and say nothing of the user's folders.</summary>
public static class InputNames
{
    /// <summary>The same result, with each input's path cut to its file name in the notes, warnings and settings.</summary>
    /// <param name="result">A run's result.</param>
    /// <param name="inputs">The paths, as they were given to the readers.</param>
    public static AnalysisResult WithoutFolders(this AnalysisResult result, IReadOnlyList<string> inputs)
    {
        ArgumentNullException.ThrowIfNull(result);

        // The longest first, since one path can be the tail of another.
        string[] paths = [.. inputs.Select(input => input.Split('|')[0]).Where(path => path.Length > 0).OrderByDescending(path => path.Length)];
        string Short(string text) => paths.Aggregate(text, (shortened, path) => shortened.Replace(path, Path.GetFileName(path), StringComparison.Ordinal));
        return result with
        {
            Notes = [.. result.Notes.Select(Short)],
            Warnings = [.. result.Warnings.Select(Short)],
            Settings = [.. result.Settings.Select(setting => setting.Value is string text ? setting with { Value = Short(text) } : setting)],
        };
    }
}
