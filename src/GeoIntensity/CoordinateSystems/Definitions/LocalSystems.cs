using GeoIntensity.Messages;
using static System.FormattableString;

namespace GeoIntensity.CoordinateSystems;

/// <summary>Plain planes with no place on Earth, and the units of length that have names.</summary>
internal static class LocalSystems
{
    public const string Prefix = "local:";

    private static readonly Unit[] Units =
    [
        new("m", 1, new("metre", "Meter")),
        new("km", 1000, new("kilometre", "Kilometer")),
        new("ft", 0.3048, new("foot", "Foot")),
        new("us-ft", 1200.0 / 3937, new("US survey foot", "Foot_US")),
        new("mi", 1609.344, new("Statute mile", "Statute_Mile")),
    ];

    public static Definition Parse(string symbol) =>
        Array.Find(Units, unit => unit.Symbol.Equals(symbol, StringComparison.OrdinalIgnoreCase)) is { } known
            ? WithUnit(known.Meters)
            : throw CoordinateSystemMessages.UnknownUnit(Prefix + symbol, [.. Units.Select(unit => Prefix + unit.Symbol)]);

    public static Definition WithUnit(double meters) => Find(meters) is { } unit
        ? new(new($"Local plane ({unit.Symbol})"), null) { Id = Prefix + unit.Symbol, Unit = unit.Meters }
        : new(new(Invariant($"Local plane (units of {meters} m)")), null) { Unit = meters };

    public static Names UnitName(double meters) => Find(meters)?.Name ?? new("unknown", "Unknown");

    private static Unit? Find(double meters) => Array.Find(Units, unit => Math.Abs((meters / unit.Meters) - 1) < 1e-8);

    private sealed record Unit(string Symbol, double Meters, Names Name);
}
