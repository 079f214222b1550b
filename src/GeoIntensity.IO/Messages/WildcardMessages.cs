namespace GeoIntensity.IO.Messages;

/// <summary>What is said of paths with wildcards.</summary>
internal static class WildcardMessages
{
    public static readonly DiagnosticCode FileNotFound =
        new("file-not-found", "An input does not exist, or a wildcard matches no file.");

    private static readonly DiagnosticCode SeveralFiles =
        new("several-files", "A wildcard matches several files where one is needed.");

    public static GeoIntensityException NoMatch(string file) =>
        FileNotFound.InputError($"No file matches {file}. Check the name and the folder.");

    public static GeoIntensityException SeveralMatches(string file, IReadOnlyList<string> matches) =>
        SeveralFiles.InputError($"{file} matches {matches:examples}, but one file is needed here. Name it in full.");
}
