namespace GeoIntensity;

/// <summary>What hot spots are.</summary>
public enum HotSpotShape
{
    /// <summary>Discs of one width, placed freely.</summary>
    Disc,

    /// <summary>The user's own cells, or H3 cells.</summary>
    Cell,

    /// <summary>Connected stretches of one street.</summary>
    Corridor,

    /// <summary>Street junctions.</summary>
    Junction,
}
