using GeoIntensity.IO.Writing.Safety;

namespace GeoIntensity.IO.Writing;

/// <summary>Turns a path with <c>{group}</c> in its file name into one path per group.</summary>
internal static class GroupPaths
{
    public const string Placeholder = "{group}";

    public static IEnumerable<(string Path, IReadOnlyList<CellLayer> Layers)> Expand(string path, IReadOnlyList<CellLayer> layers)
    {
        if (!Path.GetFileName(path).Contains(Placeholder, StringComparison.Ordinal))
        {
            return [(path, layers)];
        }

        if (layers[0].Group is null)
        {
            throw new GeoIntensityException(FailureKind.Usage, $"The output '{path}' has {Placeholder} in its name, but there are no groups. Add --group-by FIELD, or rename it.");
        }

        string file = Path.GetFileName(path), folder = path[..^file.Length];
        return SafeNames.For([.. layers.Select(layer => layer.Group ?? "")])
            .Select((name, i) => (folder + file.Replace(Placeholder, name, StringComparison.Ordinal), (IReadOnlyList<CellLayer>)[layers[i]]));
    }
}
