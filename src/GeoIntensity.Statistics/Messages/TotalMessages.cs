namespace GeoIntensity.Statistics.Messages;

/// <summary>What a method that takes all periods as alike should know of their totals.</summary>
internal static class TotalMessages
{
    private static readonly DiagnosticCode Unsteady = new(
        "unsteady-totals",
        "The totals trend or swing by more than chance, and the chosen method takes all periods as alike.");

    private static readonly DiagnosticCode LeftOut = new(
        "period-length-ignored",
        "The chosen method takes all periods as equally long, and some were not wholly recorded.");

    private static Sentence Consequence => Sentence.Of(
        $"This method assumes that periods are alike, so its intervals may not hold. `--method adaptive` follows them.");

    public static Diagnostic Trend(long first, long last) => Unsteady.Warning(
        $"Totals {(last > first ? "rise" : "fall")} from {first} to {last} events a period. {Consequence}");

    public static Diagnostic Swing(long least, long most) => Unsteady.Warning(
        $"Totals swing between {least} and {most} events a period, more than chance explains. {Consequence}");

    public static Diagnostic NoPeriodWhole(string method) => LeftOut.Warning(
        $"Every period has unrecorded days, which the {method} method takes for days without events. "
        + $"Give `--method adaptive`, which allows for them.");

    public static Diagnostic PeriodsLeftOut(string method, int periods) => LeftOut.Note(
        $"The {method} method takes all periods as equally long, so it leaves out {periods:#period} "
        + $"with unrecorded days.");
}
