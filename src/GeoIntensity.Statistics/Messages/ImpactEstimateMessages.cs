namespace GeoIntensity.Statistics.Messages;

/// <summary>What the test of an intervention says of its own footing.</summary>
internal static class ImpactEstimateMessages
{
    private static readonly DiagnosticCode Spike = new(
        "chosen-for-spike", "The treated area ran unusually high just before the date, so it would have fallen anyway.");

    private static readonly DiagnosticCode Placebos =
        new("few-placebos", "Too few untreated places and dates are like the treated ones to give a sure range.");

    private static readonly DiagnosticCode ShortPast =
        new("short-baseline", "The record before the date is too short to show the treated area's usual share.");

    private static readonly DiagnosticCode NoComparison =
        new("nothing-to-compare", "The treated area has no past events, or the rest of the map has none.");

    private static readonly DiagnosticCode Trend =
        new("earlier-trend", "The treated area's share of the map was already rising or falling before the date.");

    private static readonly DiagnosticCode Silenced =
        new("site-not-recorded", "A treated site lies in a part of the map where recording started or stopped.");

    public static Diagnostic EarlierTrend(double yearlyRatio)
    {
        double change = Math.Round(Math.Abs(yearlyRatio - 1), 2);
        string direction = yearlyRatio < 1 ? "falling" : "rising";
        return Trend.Warning(
            $"The treated area's share of the map was already {direction} before the date, by about {change:percent} a "
            + $"year. The range allows both for that going on and for its ending, so only a change beyond both is shown.");
    }

    public static Diagnostic SiteNotRecorded() => Silenced.Warning(
        $"A treated site was silent together with the untreated area around it, so its change is taken for one of "
        + $"recording, and not for an effect. Keep to the days when it was recorded, with `--from` and `--to`.");

    public static Diagnostic AfterSpike(long actual, double expected, int periods, double expectedWithoutSpike) =>
        Spike.Warning(
            $"The treated area looks chosen for a spike: in the last {periods:#period} before the date it saw {actual} "
            + $"events, where its earlier record gave about {expected:amount}. Such places tend to fall back by "
            + $"themselves, so the range allows for that. By that earlier record alone, about "
            + $"{expectedWithoutSpike:amount} events were to be expected from the date on.");

    public static Diagnostic FewPlacebos(int placebos) => Placebos.Warning(
        $"Only about {placebos:#separate placebo} like the treated area and its span fit in this record, so the range "
        + $"is rough. A larger `--area` or `--control`, or a longer record, gives more.");

    public static Diagnostic UnderAYearBefore() => ShortPast.Note(
        $"Less than a year comes before the date, so a season of the treated area's own would read as an effect.");

    public static GeoIntensityException TooFewBefore(int periods, int least) => ShortPast.InputError(
        $"The record has {periods:#period} before `--at`, and the treated area's usual share needs at least {least}. "
        + $"Give earlier events, or a shorter `--period`.");

    public static GeoIntensityException NoEventBefore() => NoComparison.InputError(
        $"The treated area has no event before `--at`, so nothing shows what it would have seen. "
        + $"Check `--treated`, or use a larger area.");

    public static GeoIntensityException NothingToCompare(string when) => NoComparison.InputError(
        $"No event lies in the untreated part of the map {when:words}, so there is nothing to compare with. Give events "
        + $"and an `--area` that take in untreated places, or a narrower `--ring`; and check `--control` and `--exclude`.");
}
