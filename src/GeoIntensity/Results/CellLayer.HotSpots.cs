namespace GeoIntensity;

public sealed partial record CellLayer
{
    /// <summary>
    /// The hot spots, where the layer answers that question. Their shapes and counts are the <see cref="Features"/>.
    /// </summary>
    public HotSpotResult? HotSpots { get; init; }
}
