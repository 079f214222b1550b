namespace GeoIntensity.Cli.Messages;

/// <summary>What the tool says of the parts that follow a covariate's file.</summary>
internal static class CovariateOptionMessages
{
    public static GeoIntensityException PartWithoutKey(string file, string part) => CommonCodes.InvalidOption.UsageError(
        $"Each part after a covariate's file is KEY=VALUE. For a field, give `--covariate {file}|field={part}`.");

    public static GeoIntensityException UnknownPart(string part, string[] parts) => CommonCodes.InvalidOption.UsageError(
        $"`--covariate` has no part {part:quote}. Its parts are {parts}.");

    public static GeoIntensityException WrongPart(string part, string expected, string given) =>
        CommonCodes.InvalidOption.UsageError($"In `--covariate`, {part}= takes {expected:words}, not '{given}'.");
}
