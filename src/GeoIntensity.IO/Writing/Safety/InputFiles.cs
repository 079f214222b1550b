namespace GeoIntensity.IO.Writing.Safety;

/// <summary>Finds the input that a path belongs to.</summary>
internal static class InputFiles
{
    /// <summary>The input that is this file, or has it as one of its parts; null where there is none.</summary>
    public static string? Owning(string path, IReadOnlyList<string> inputs)
    {
        bool Owns(string input) => PartsOf(input).Any(part => FileIdentity.AreSame(part, path));

        return File.Exists(path) ? PathsOf(inputs).FirstOrDefault(Owns) : null;
    }

    /// <summary>The inputs that differ from the path in their extensions alone, and so share its side files.</summary>
    public static IEnumerable<string> NamedLike(string path, IReadOnlyList<string> inputs)
    {
        string stem = Path.GetFileNameWithoutExtension(path) + ".";
        return
            from input in PathsOf(inputs)
            let name = Path.GetFileName(input)
            where name.StartsWith(stem, StringComparison.OrdinalIgnoreCase)
            where FileIdentity.AreSame(input, Path.Join(Path.GetDirectoryName(path), name))
            select input;
    }

    /// <summary>Whether it is a table in text, perhaps gzipped, which takes its system from a .prj beside it.</summary>
    public static bool IsTextTable(string input)
    {
        string unpacked = input.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? input[..^3] : input;
        return Path.GetExtension(unpacked).ToLowerInvariant() is ".csv" or ".tsv" or ".txt";
    }

    private static IEnumerable<string> PathsOf(IReadOnlyList<string> inputs) =>
        inputs.Select(input => File.Exists(input) ? input : input.Split('|')[0]).Where(File.Exists);

    private static IEnumerable<string> PartsOf(string input)
    {
        string[] extensions = Path.GetExtension(input).ToLowerInvariant() switch
        {
            ".shp" or ".shx" or ".dbf" => SideFiles.ShapefileParts,
            _ when IsTextTable(input) && !File.Exists(Path.ChangeExtension(input, ".shp")) => [".prj"],
            _ => [],
        };
        return extensions.SelectMany(extension => SideFiles.Spellings(input, extension)).Prepend(input);
    }
}
