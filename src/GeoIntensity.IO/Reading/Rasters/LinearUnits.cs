namespace GeoIntensity.IO.Reading.Rasters;

/// <summary>EPSG's units of length, by their codes.</summary>
internal static class LinearUnits
{
    private const double UsFoot = 1200.0 / 3937;
    private const double ClarkeFoot = 0.3047972654;
    private const double SearsFoot = 12 / 39.370147;
    private const double TruncatedSearsFoot = 0.914398 / 3;
    private const double BenoitFootA = 0.9143992 / 3;
    private const double BenoitFootB = 12 / 39.370113;
    private const double IndianFoot = 12 / 39.370142;

    // In feet.
    private const double Yard = 3;
    private const double Chain = 66;
    private const double Link = 0.66;
    private const double Mile = 5280;

    /// <summary>Null for a code that is not known.</summary>
    public static double? Meters(int code) => code switch
    {
        9001 => 1,
        9002 => 0.3048,
        9003 => UsFoot,
        9005 => ClarkeFoot,
        9014 => 1.8288,
        9030 => 1852,
        9031 => 1.0000135965,
        9033 => UsFoot * Chain,
        9034 => UsFoot * Link,
        9035 => UsFoot * Mile,
        9036 => 1000,
        9037 => ClarkeFoot * Yard,
        9038 => ClarkeFoot * Chain,
        9039 => ClarkeFoot * Link,
        9040 => SearsFoot * Yard,
        9041 => SearsFoot,
        9042 => SearsFoot * Chain,
        9043 => SearsFoot * Link,
        9050 => BenoitFootA * Yard,
        9051 => BenoitFootA,
        9052 => BenoitFootA * Chain,
        9053 => BenoitFootA * Link,
        9060 => BenoitFootB * Yard,
        9061 => BenoitFootB,
        9062 => BenoitFootB * Chain,
        9063 => BenoitFootB * Link,
        9070 => 0.9144025 / Yard,
        9080 => IndianFoot,
        9081 => 0.30479841,
        9082 => 0.3047996,
        9083 => 0.3047995,
        9084 => IndianFoot * Yard,
        9085 => 0.91439523,
        9086 => 0.9143988,
        9087 => 0.9143985,
        9093 => 0.3048 * Mile,
        9094 => 6378300.0 / 20926201,
        9095 => 0.3048007491,
        9096 => 0.3048 * Yard,
        9097 => 0.3048 * Chain,
        9098 => 0.3048 * Link,
        9099 => TruncatedSearsFoot * Yard,
        9300 => TruncatedSearsFoot,
        9301 => TruncatedSearsFoot * Chain,
        9302 => TruncatedSearsFoot * Link,
        _ => null,
    };
}
