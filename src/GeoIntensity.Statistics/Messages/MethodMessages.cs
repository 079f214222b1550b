namespace GeoIntensity.Statistics.Messages;

/// <summary>What the solvers, the conformal search, the paper's method and the baselines say.</summary>
internal static class MethodMessages
{
    public static readonly DiagnosticCode IgnoredOption = new("ignored-option", "An option has no effect on this run.");

    private static readonly DiagnosticCode SearchLimit =
        new("search-cut-short", "The largest count that may be tried ended the search for some upper ends.");

    private static readonly DiagnosticCode Unsettled =
        new("unsettled-ends", "On a large grid, refits in windows left many interval ends too close to call.");

    private static readonly DiagnosticCode NotConverged = new("not-converged", "A fit did not reach its optimum.");

    private static readonly DiagnosticCode DenseBasis =
        new("support-too-wide", "The basis functions are too wide for a grid of this size.");

    private static readonly DiagnosticCode VoidBound =
        new("void-risk-bound", "The paper's bound on the fit's risk holds with probability 0 on these counts.");

    private static readonly DiagnosticCode NothingToTune =
        new("nothing-to-tune", "There are too few events to search for a penalty or a support.");

    private static readonly DiagnosticCode KernelAtLimit =
        new("field-not-settled", "The counts do not settle the log-Gaussian field's range or variance.");

    private static readonly DiagnosticCode MostlyPrior =
        new("mostly-prior", "Much of what cell-mean expects comes from its prior, and not from events.");

    public static Diagnostic SearchCutShort(int limit, int cells, int largestCount)
    {
        long enough = Math.Min((2L * Math.Max(limit, largestCount)) + 10, int.MaxValue - 1);
        return SearchLimit.Warning(
            $"`--max-count {limit}` cut the search short in {cells:#cell}, whose upper ends may be too low. "
            + $"Raise it, as with `--max-count {enough}`.");
    }

    public static Diagnostic EndsUnsettled(int trials) => Unsettled.Warning(
        $"A grid this large is refitted in windows. That leaves up to {trials:#interval end} too close to call, "
        + $"where refitting the whole model could give another count.");

    public static GeoIntensityException MajorizingFailed() => NotConverged.InputError(
        $"`--solver mm` did not converge on these counts. Use `--solver newton`, which finds the same optimum.");

    public static GeoIntensityException LgcpFailed() => NotConverged.InputError(
        $"The log-Gaussian Cox process did not converge on these counts. Use `--method adaptive`.");

    public static GeoIntensityException SupportTooWide(double widths, int cells, int mostWidths) => DenseBasis.UsageError(
        $"`--support` is {widths:0} cells wide, which makes the basis too dense for {cells} cells. "
        + $"Keep it within {mostWidths} cell widths, or use a larger `--cell-size`.");

    public static Diagnostic RiskBoundIsVoid() => VoidBound.Warning(
        $"The paper's Theorem 1 guarantees its risk bound with probability 0 here, as on any data of ordinary size. "
        + $"The intervals do not rest on it.");

    public static Diagnostic TooFewToTune() => NothingToTune.Warning(
        $"There are too few events to search for `--gamma` or `--support`, so the defaults were kept.");

    public static Diagnostic FieldNotSettled() => KernelAtLimit.Warning(
        $"The counts do not settle the log-Gaussian field's range or variance: "
        + $"one of them stopped at the limit of its search.");

    public static Diagnostic PriorDominates(double expected, double fromPrior) => MostlyPrior.Warning(
        $"Of the {expected:amount} events that cell-mean expects, {fromPrior:amount} come from its prior of half an event "
        + $"a cell, and not from the record. Use `--method adaptive`, or a larger `--cell-size`.");

    /// <summary>Null where none of the options was given.</summary>
    public static Diagnostic? OptionsIgnored(
        string method, bool gamma, bool support, bool basis, bool exhaustive, bool maxCount)
    {
        (bool Given, Sentence Option)[] options =
        [
            (gamma, Sentence.Of($"`--gamma`")),
            (support, Sentence.Of($"`--support`")),
            (basis, Sentence.Of($"`--basis`")),
            (exhaustive, Sentence.Of($"`--exhaustive`")),
            (maxCount, Sentence.Of($"`--max-count`")),
        ];
        Sentence[] given = [.. options.Where(option => option.Given).Select(option => option.Option)];
        if (given.Length == 0)
        {
            return null;
        }

        var listed = given[0];
        for (int i = 1; i < given.Length; i++)
        {
            string joint = i == given.Length - 1 ? " and " : ", ";
            listed = Sentence.Of($"{listed}{joint:words}{given[i]}");
        }

        string them = given.Length == 1 ? "it" : "them";
        return IgnoredOption.Warning($"`--method {method}` ignores {listed}. Leave {them:words} out, or use another method.");
    }
}
