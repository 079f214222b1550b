using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;

namespace GeoIntensity.IO;

/// <summary>Expands wildcards in the same way on every system, since the shells of Windows expand none.</summary>
public static class InputPaths
{
    /// <summary>
    /// Replaces each path that has <c>*</c>, <c>?</c> or <c>**</c> with its matches, in order and whatever their letter
    /// case. Hidden files and side files, such as a shapefile's, are left out. Other paths stay as they are.
    /// </summary>
    /// <param name="paths">Paths, each of which may end in <c>|layername=NAME</c>.</param>
    /// <exception cref="GeoIntensityException">A wildcard matches nothing.</exception>
    public static IReadOnlyList<string> Expand(IEnumerable<string> paths)
    {
        ArgumentNullException.ThrowIfNull(paths);
        return [.. paths.SelectMany(Matches)];
    }

    private static IEnumerable<string> Matches(string path)
    {
        string pattern = path.Split('|')[0];
        if (Path.Exists(path) || !Wildcards.IsPattern(pattern))
        {
            return [path];
        }

        var matches = Wildcards.Matches(pattern);
        return matches.Count > 0
            ? matches.Select(match => match + path[pattern.Length..])
            : throw WildcardMessages.NoMatch(pattern);
    }
}
