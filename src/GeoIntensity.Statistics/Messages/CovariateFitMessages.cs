namespace GeoIntensity.Statistics.Messages;

/// <summary>What the fit of covariates says of its limits.</summary>
internal static class CovariateFitMessages
{
    private static readonly DiagnosticCode Missing =
        new("covariate-missing-in-gap", "A covariate that is used has no value in some unobserved cells.");

    private static readonly DiagnosticCode Beyond =
        new("covariate-out-of-range", "In some unobserved cells a covariate lies beyond its values in the observed ones.");

    private static readonly DiagnosticCode Untested =
        new("covariates-untested", "There are too few observed cells to test covariates on hidden blocks.");

    public static Diagnostic MissingInGaps(string covariate, int cells, int unobserved) => Missing.Warning(
        $"The covariate {covariate:quote} has no value in {cells} of the {unobserved:#unobserved cell}. "
        + $"They are estimated without it, and their intervals are widened.");

    public static Diagnostic BeyondObserved(string covariate, int cells, double value, double least, double most) =>
        Beyond.Warning(
            $"In {cells:#unobserved cell} the covariate {covariate:quote} reaches {value:G4}, and the observed cells "
            + $"only run from {least:G4} to {most:G4}. Nothing shows how events go with such values, so they count as "
            + $"the nearest observed one, and those intervals are widened.");

    public static Diagnostic TooFewBlocks(int blocks) => Untested.Warning(
        $"The observed cells make only {blocks:#block}, too few to tell whether a covariate helps, so none is used. "
        + $"Use a smaller `--cell-size`.");
}
