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

    /// <summary>Each treated site of an impact.</summary>
    Sites,

    /// <summary>The hot spots.</summary>
    HotSpots,

    /// <summary>The alerts.</summary>
    Alerts,
}

/// <summary>The layers that each kind of result has.</summary>
internal static class LayerKinds
{
    /// <summary>The layer that takes an output's own name.</summary>
    public static LayerKind MainOf(ResultKind result) => result switch
    {
        ResultKind.Impact => LayerKind.Impact,
        ResultKind.HotSpots => LayerKind.HotSpots,
        ResultKind.Alerts => LayerKind.Alerts,
        _ => LayerKind.Cells,
    };

    /// <summary>The layer that is written beside the main one; null where there is none.</summary>
    public static LayerKind? SecondOf(AnalysisResult result) => MainOf(result.Kind) switch
    {
        LayerKind.Cells when result.Layers[0].Zones.Count > 0 => LayerKind.Zones,
        LayerKind.Impact when result.Layers[0].Features.Count > 0 => LayerKind.Sites,
        _ => null,
    };
}
