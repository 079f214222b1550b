namespace GeoIntensity;

/// <summary>The unit of cell areas and densities.</summary>
public enum AreaUnit
{
    /// <summary>km².</summary>
    SquareKilometer,

    /// <summary>ha.</summary>
    Hectare,

    /// <summary>m².</summary>
    SquareMeter,

    /// <summary>mi².</summary>
    SquareMile,
}

internal static class AreaUnits
{
    public static double SquareMeters(this AreaUnit unit) => Describe(unit).SquareMeters;

    /// <summary>The length that densities on streets are per: a mile with square miles, and otherwise a kilometre.</summary>
    public static double LengthInMeters(this AreaUnit unit) =>
        unit == AreaUnit.SquareMile ? Math.Sqrt(unit.SquareMeters()) : 1000;

    public static string Code(this AreaUnit unit) => Describe(unit).Code;

    private static (string Code, double SquareMeters) Describe(AreaUnit unit) => unit switch
    {
        AreaUnit.SquareKilometer => ("km2", 1e6),
        AreaUnit.Hectare => ("ha", 1e4),
        AreaUnit.SquareMeter => ("m2", 1),
        AreaUnit.SquareMile => ("mi2", 1609.344 * 1609.344),
        _ => throw new ArgumentOutOfRangeException(nameof(unit)),
    };
}
