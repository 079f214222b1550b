namespace GeoIntensity.IO.Writing;

/// <summary>The phrases that styles, maps and the report share.</summary>
internal static class Words
{
    public static string Symbol(AreaUnit unit) => unit switch
    {
        AreaUnit.Hectare => "ha",
        AreaUnit.SquareMeter => "m²",
        AreaUnit.SquareMile => "mi²",
        _ => "km²",
    };
}
