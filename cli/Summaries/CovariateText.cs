namespace GeoIntensity.Cli.Summaries;

/// <summary>What the covariates taught, for people.</summary>
internal static class CovariateText
{
    private const string NoCause = "These are associations, not causes.";

    /// <summary>No line without covariates.</summary>
    public static IEnumerable<string> Of(IReadOnlyList<CellLayer> layers)
    {
        var lines = layers is [{ Group: null } only] ? InDetail(only) : layers.SelectMany(InBrief);
        bool anyIsUsed = layers.Any(layer => layer.Covariates.Any(covariate => covariate.Effect.Used));
        return anyIsUsed ? lines.Append(NoCause) : lines;
    }

    private static IEnumerable<string> InDetail(CellLayer layer)
    {
        var lines = layer.Covariates
            .OrderByDescending(covariate => covariate.Effect.Improvement)
            .Select(covariate => covariate.Summary);
        bool severalAreUsed = layer.Covariates.Count(covariate => covariate.Effect.Used) > 1;
        return severalAreUsed ? lines.Append($"Together they cut that error by {Gain(layer)}.") : lines;
    }

    private static string[] InBrief(CellLayer layer)
    {
        string[] used = [.. layer.Covariates.Where(one => one.Effect.Used).Select(one => one.Name)];
        return (layer.Covariates.Count, used.Length) switch
        {
            (0, _) => [],
            (_, 0) => [$"{layer.Group}: none helped"],
            _ => [$"{layer.Group}: {string.Join(", ", used)} cut the error in hidden blocks by {Gain(layer)}"],
        };
    }

    private static string Gain(CellLayer layer) => Wording.Percent(layer.CovariateImprovement ?? 0);
}
