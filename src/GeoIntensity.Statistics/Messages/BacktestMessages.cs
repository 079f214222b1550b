namespace GeoIntensity.Statistics.Messages;

/// <summary>Why a backtest cannot run.</summary>
internal static class BacktestMessages
{
    public static GeoIntensityException NoHoldout() =>
        CommonCodes.InvalidOption.UsageError($"`--holdout` must be at least 1.");

    public static GeoIntensityException HoldoutAndHide() => CommonCodes.ConflictingOptions.UsageError(
        $"`--holdout` holds out periods and `--hide` holds out cells. Give one of them.");

    public static GeoIntensityException HorizonAndHide() => CommonCodes.ConflictingOptions.UsageError(
        $"`--horizon` is for later periods, and `--hide` tests cells in the last recorded one. Give one of them.");

    public static GeoIntensityException NoHistory() =>
        CommonCodes.InvalidOption.UsageError($"`--history` must be at least 1.");

    public static GeoIntensityException HotspotShareOutOfRange() => CommonCodes.InvalidOption.UsageError(
        $"`--hotspot-share` must lie between 0 and 1, such as 0.05 for 5% of the area.");

    public static GeoIntensityException OnlyOnePeriod() => OptionMessages.TooFewPeriods.UsageError(
        $"There is only one period, so none can be held out. "
        + $"Give `--time` and a shorter `--period`, or test with `--hide cells` or `--hide blocks`.");

    public static GeoIntensityException NoRoomForHorizon(int reach, long needed, int periods) =>
        OptionMessages.TooFewPeriods.UsageError(
            $"Testing a forecast {reach:#period} ahead takes at least {needed} periods, and there are {periods}. "
            + $"Give a shorter `--horizon`.");

    public static GeoIntensityException HoldoutTooLarge(int holdout, int periods, int most) =>
        OptionMessages.TooFewPeriods.UsageError(
            $"`--holdout {holdout}` leaves too little to fit: there are {periods} periods. Hold out at most {most}.");

    public static GeoIntensityException HeldOutUnrecorded() => OptionMessages.TooFewPeriods.InputError(
        $"None of the held-out periods was recorded well enough to score. Give a larger `--holdout`.");

    public static GeoIntensityException NoEarlierEvent() => OptionMessages.NothingToFit.InputError(
        $"The periods before a held-out one have no event to fit. "
        + $"Try a smaller `--holdout`, or a longer `--history` or `--period`.");

    public static GeoIntensityException NoEventBesideHidden() => OptionMessages.NothingToFit.InputError(
        $"Hiding cells leaves no event to fit: the events lie in too few cells. "
        + $"Try a smaller `--cell-size`, or hold out periods instead.");
}
