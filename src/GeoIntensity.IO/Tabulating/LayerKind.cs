namespace GeoIntensity.IO;

/// <summary>What the features of a layer are.</summary>
public enum LayerKind
{
    /// <summary>The cells.</summary>
    Cells,

    /// <summary>The districts that were predicted beside the cells.</summary>
    Zones,

    /// <summary>Each cell in each period.</summary>
    Series,

    /// <summary>A treated area and its ring.</summary>
    Impact,
}
