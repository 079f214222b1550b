namespace GeoIntensity.Statistics.Messages;

/// <summary>Why a method cannot run with these options on this table.</summary>
internal static class OptionMessages
{
    public static readonly DiagnosticCode TooFewPeriods =
        new("too-few-periods", "The record is too short for what was asked.");

    public static readonly DiagnosticCode NothingToFit = new("nothing-to-fit", "No observed cell has an event.");

    private static readonly DiagnosticCode SlowMethod =
        new("too-many-cells-for-method", "The chosen method or solver is too slow for a grid of this size.");

    public static GeoIntensityException CoverageOutOfRange() =>
        CommonCodes.InvalidOption.UsageError($"`--coverage` must lie between 0 and 1, such as 0.8 for 80%.");

    public static GeoIntensityException GammaOutOfRange() =>
        CommonCodes.InvalidOption.UsageError($"`--gamma` must lie between 0 and 0.5, such as 0.4.");

    public static GeoIntensityException SupportNotPositive() =>
        CommonCodes.InvalidOption.UsageError($"`--support` must be a positive length.");

    public static GeoIntensityException MaxCountOutOfRange() =>
        CommonCodes.InvalidOption.UsageError($"`--max-count` must be at least 1.");

    public static GeoIntensityException NoThreads() =>
        CommonCodes.InvalidOption.UsageError($"`--threads` must be at least 1.");

    public static GeoIntensityException AtLeastOutOfRange() =>
        CommonCodes.InvalidOption.UsageError($"`--at-least` must be at least 1.");

    public static GeoIntensityException HorizonTooLong(int most) =>
        CommonCodes.InvalidOption.UsageError($"`--horizon` reaches at most {most:#period} ahead.");

    public static GeoIntensityException SolverOfThePaper(string method) => CommonCodes.ConflictingOptions.UsageError(
        $"`--solver mm` is the paper's own algorithm, and does not fit {method}. "
        + $"Give `--method paper`, or leave the solver out.");

    public static GeoIntensityException NoHorizon(string method) => CommonCodes.ConflictingOptions.UsageError(
        $"The {method} method predicts the next period alone. Leave out `--horizon`, or use adaptive or cell-mean.");

    public static GeoIntensityException NoChance(string method) => CommonCodes.ConflictingOptions.UsageError(
        $"The {method} method gives no probabilities. Leave out `--at-least`, or give `--method adaptive`.");

    public static GeoIntensityException NoZones(string method) => CommonCodes.ConflictingOptions.UsageError(
        $"The {method} method has no intervals for zones. Leave out `--zones`, give `--method adaptive`, "
        + $"or make the zones the cells with `--grid`.");

    public static GeoIntensityException TooLargeForLgcp(int most, int cells) =>
        TooLarge($"lgcp", most, cells, $"`--method adaptive`");

    public static GeoIntensityException TooLargeWithoutPenalty(int most, int cells) =>
        TooLarge($"unregularized", most, cells, $"`--method paper`");

    public static GeoIntensityException TooLargeForSolver(int most, int cells) =>
        TooLarge($"`--solver mm`", most, cells, $"`--solver newton`");

    public static GeoIntensityException NoEvent() =>
        NothingToFit.InputError($"No observed cell has an event, so there is nothing to fit.");

    public static GeoIntensityException NoWholePeriod(string method) => NothingToFit.InputError(
        $"The {method} method leaves out partly recorded periods, and no other has an event. "
        + $"Give `--method adaptive`, or a shorter `--period`.");

    public static GeoIntensityException HorizonBeyondRecord(int reach, int periods) => TooFewPeriods.InputError(
        $"`--horizon` reaches {reach:#period} ahead, and the forecast would rest on only {periods}. "
        + $"Give at most `--horizon {periods}`, or a longer record.");

    private static GeoIntensityException TooLarge(Sentence slow, int most, int cells, Sentence remedy) =>
        SlowMethod.UsageError(
            $"{slow} handles at most {most} cells, and this grid has {cells}. Use a larger `--cell-size`, or {remedy}.");
}
