using GeoIntensity.IO.Writing.Safety;

namespace GeoIntensity.IO.Writing;

/// <summary>Turns a path with <c>{group}</c> in its file name into one path per group.</summary>
internal static class GroupPaths
{
    public const string Placeholder = "{group}";

    public static IEnumerable<(string Path, IReadOnlyList<CellLayer> Layers)> Expand(string path, IReadOnlyList<CellLayer> layers) =>
        IsPattern(path)
            ? Expand(path, [.. layers.Select(layer => layer.Group).OfType<string>()]).Select((file, i) => (file, (IReadOnlyList<CellLayer>)[layers[i]]))
            : [(path, layers)];

    public static string[] Expand(string path, IReadOnlyList<string> groups)
    {
        if (!IsPattern(path))
        {
            return [path];
        }

        if (groups.Count == 0)
        {
            throw new GeoIntensityException(FailureKind.Usage, $"The output '{path}' has {Placeholder} in its name, which needs --group-by FIELD.");
        }

        string file = Path.GetFileName(path), folder = path[..^file.Length];
        return Array.ConvertAll(SafeNames.For(groups), name => folder + file.Replace(Placeholder, name, StringComparison.Ordinal));
    }

    private static bool IsPattern(string path) => Path.GetFileName(path).Contains(Placeholder, StringComparison.Ordinal);
}
