using GeoIntensity.IO.Writing.Layers;

namespace GeoIntensity.IO.Writing.Safety;

/// <summary>Finds the input that a path belongs to.</summary>
internal static class InputFiles
{
    /// <summary>The input that is this file, or has it as one of its parts; null where there is none.</summary>
    public static string? Owning(string path, WriteOptions options) =>
        File.Exists(path) ? PathsOf(options).FirstOrDefault(input => PartsOf(input).Any(part => FileIdentity.AreSame(part, path))) : null;

    /// <summary>Whether an input differs from the path in its extension alone, so that the two share their side files.</summary>
    public static bool ShareNameWith(string path, WriteOptions options) =>
        PathsOf(options).Any(input => FileIdentity.AreSame(input, Path.ChangeExtension(path, Path.GetExtension(input))));

    private static IEnumerable<string> PathsOf(WriteOptions options) =>
        options.Inputs.Select(input => File.Exists(input) ? input : input.Split('|')[0]).Where(File.Exists);

    private static IEnumerable<string> PartsOf(string input)
    {
        string[] extensions = Path.GetExtension(input).ToLowerInvariant() switch
        {
            ".shp" or ".shx" or ".dbf" => ShapefileFormat.Parts,
            ".csv" when !File.Exists(Path.ChangeExtension(input, ".shp")) => [".prj"],
            _ => [],
        };
        return extensions.SelectMany(extension => SideFiles.Spellings(input, extension)).Prepend(input);
    }
}
