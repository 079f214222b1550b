namespace GeoIntensity.IO.Presenting.ReportText;

/// <summary>Which covariates were used and how much they helped, in plain words.</summary>
internal static class CovariateAccount
{
    public static string Of(CellLayer layer)
    {
        var names = layer.Covariates.ToLookup(covariate => covariate.Effect.Used, covariate => covariate.Name);
        string used = Words.Listed([.. names[true]]);
        string unused = Words.Listed([.. names[false]]);
        const string Test = "Blocks of the map were hidden, and estimated from the rest.";
        if (used.Length == 0)
        {
            return $"{Test} That went no better with {unused}, so the map uses no covariate.";
        }

        string gain = Wording.Percent(layer.CovariateImprovement ?? 0, 0);
        string rest = unused.Length == 0 ? "" : $" Not used, for adding nothing: {unused}.";
        return $"{Test} Using {used} made the error {gain} smaller.{rest} These are associations, not causes.";
    }
}
