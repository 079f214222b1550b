namespace GeoIntensity.Messages;

/// <summary>What the checks say of dates that stand for whole weeks, months or years.</summary>
internal static class CoarseDateMessages
{
    private static readonly DiagnosticCode Coarse =
        new("coarse-dates", "Each date stands for a week, a month or a year, which the periods must not split.");

    public static Diagnostic StandFor(string unit, DateSpan recording) => Coarse.Note(
        $"The rows have one date every {unit}, so each is taken to stand for that time, and recording to run from "
        + $"{recording}. `--from` and `--to` overrule this.");

    public static Diagnostic DoNotFit(string unit, string period, string fittingPeriod) => Coarse.Warning(
        $"The rows have one date every {unit}, which does not fit into the period ({period}). Some periods get more of "
        + $"those dates than others, so their counts and the forecast are off. Give `--period {fittingPeriod}`.");

    public static Diagnostic HeapedOnFirsts(double share, string period) => Coarse.Warning(
        $"About {share:percent} of the rows are dated the first of a month, which may stand for an unknown day. "
        + $"By {period}, they make false peaks. Give `--period month`.");

    public static GeoIntensityException WindowSplits(string unit, DateSpan window, DateSpan whole) => Coarse.InputError(
        $"Each row stands for a whole {unit}, and {window} splits one, so nothing says which events lie within it. "
        + $"Give whole ones, such as `--from {whole.First}` and `--to {whole.Last}`.");

    public static Diagnostic SplitLeftOut(string unit, DateSpan recording) => Coarse.Note(
        $"Each row stands for a whole {unit}, and `--from` or `--to` splits one. "
        + $"It is left out: the run counts {recording}.");
}
