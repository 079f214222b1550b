using GeoIntensity.Statistics.Messages;

namespace GeoIntensity.Statistics.Methods;

/// <summary>Names the options that a method with no basis and no refits has no use for.</summary>
internal static class IgnoredOptions
{
    public static Diagnostic? Of(IntervalOptions options, bool usesMaxCount) => MethodMessages.OptionsIgnored(
        options.Method.Name(),
        gamma: options.Gamma is not null || options.AutoGamma,
        support: options.Support is not null || options.AutoSupport,
        basis: options.Basis is not null,
        exhaustive: options.Exhaustive,
        maxCount: options.MaxCount is not null && !usesMaxCount);
}
