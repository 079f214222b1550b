namespace GeoIntensity.IO.Presenting.Styles;

/// <summary>Styles for hot spots, alerts and sites, which lie over another map. Labels are QGIS expressions.</summary>
internal static class FeatureStyles
{
    /// <summary>Such as "3. Main Street", from <c>rank</c> and <c>place</c>. On a small scale names would hide the map.</summary>
    public const string RankAndPlace = "\"rank\" || if(@map_scale > 30000, '', coalesce('. ' || \"place\", ''))";

    /// <summary>Every feature in one colour.</summary>
    public static MapStyle Plain(string name, string color, string? label) =>
        Categories(name, new Measure("rank", _ => 0, "0"), label, StyleClass.Exactly(0, name, color));

    /// <summary>A colour for each value of the measure. The classes hold one value each, in rising order.</summary>
    public static MapStyle Categories(string name, Measure measure, string? label, params StyleClass[] classes) =>
        new(name, name, "", measure) { Classes = classes, Label = label, IsOverlay = true };
}
