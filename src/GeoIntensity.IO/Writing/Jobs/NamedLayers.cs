using GeoIntensity.IO.Tabulating;
using GeoIntensity.IO.Writing.Safety;

namespace GeoIntensity.IO.Writing.Jobs;

/// <summary>Names the layers of an output that holds several.</summary>
internal static class NamedLayers
{
    /// <summary>A layer for each group, by name, and then one for each group's zones or sites.</summary>
    /// <param name="job">The output.</param>
    /// <param name="stem">The output's own name, which a group's follows where it holds several.</param>
    /// <param name="allowed">Makes a name one that the format allows.</param>
    public static OrderedDictionary<string, LayerTable> Of(OutputJob job, string stem, Func<string, string> allowed)
    {
        var layers = new OrderedDictionary<string, LayerTable>(StringComparer.OrdinalIgnoreCase);
        string[] names = Array.ConvertAll(NamesOf(job, stem), name => allowed(name));
        var first = job.TableOf(job.Kind);
        foreach (var (name, layer) in names.Zip(job.Layers))
        {
            layers.Add(name, first.Only(layer));
        }

        if (job.SecondKind is { } kind)
        {
            var second = job.TableOf(kind);
            foreach (var (name, layer) in names.Zip(job.Layers))
            {
                layers.Add(allowed(SafeNames.Beside(name, kind, layers.ContainsKey)), second.Only(layer));
            }
        }

        return layers;
    }

    private static string[] NamesOf(OutputJob job, string stem)
    {
        if (job.Layers[0].Group is null || job.NamedForGroup)
        {
            return [stem];
        }

        string[] groups = SafeNames.For([.. job.Layers.Select(layer => layer.Group ?? "")]);
        return Array.ConvertAll(groups, group => $"{stem}_{group}");
    }
}
