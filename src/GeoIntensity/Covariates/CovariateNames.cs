namespace GeoIntensity.Covariates;

/// <summary>Names covariates and their fields, so that no two are alike even in a format that ignores case.</summary>
internal sealed class CovariateNames
{
    private const string LayerPart = "|layername=";

    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>A file's name without folders or extensions, or the layer that its path names.</summary>
    public static string Stem(string source)
    {
        if (source.IndexOf(LayerPart, StringComparison.OrdinalIgnoreCase) is >= 0 and var at)
        {
            return source[(at + LayerPart.Length)..];
        }

        bool isPacked = source.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
            || source.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);
        string stem = Path.GetFileNameWithoutExtension(isPacked ? Path.GetFileNameWithoutExtension(source) : source);
        return stem.Length > 0 ? stem : "covariate";
    }

    public string Unique(string wanted)
    {
        string name = wanted;
        for (int copy = 2; !taken.Add(name); copy++)
        {
            name = FormattableString.Invariant($"{wanted}_{copy}");
        }

        return name;
    }
}
