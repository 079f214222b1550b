using GeoIntensity.Pipeline;

namespace GeoIntensity;

public static partial class Analysis
{
    /// <summary>
    /// Picks the places that expect most within a budget, and says what they should go on to hold. Each layer's
    /// <see cref="CellLayer.Features"/> are the spots, and its <see cref="CellLayer.HotSpots"/> sums them up.
    /// </summary>
    /// <param name="events">
    /// One or more sources, which count as one. Rows with a time of day give spots their busiest hours.
    /// </param>
    /// <param name="area">The study area. Null: as for a prediction.</param>
    /// <param name="hotSpots">The budget and the spots' size. Default: discs, or on streets corridors, on 5% of the map.</param>
    /// <param name="options">
    /// As for a prediction by the adaptive method. With cells or an H3 resolution, the spots are those cells.
    /// </param>
    /// <param name="progress">Receives updates, from any thread.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static AnalysisResult HotSpots(
        IReadOnlyList<IEventSource> events,
        ShapeLayer? area,
        HotSpotOptions? hotSpots = null,
        AnalysisOptions? options = null,
        IProgress<ProgressUpdate>? progress = null,
        CancellationToken cancellation = default)
    {
        options ??= new AnalysisOptions();
        var purpose = new HotSpotPurpose(hotSpots ?? new HotSpotOptions(), options);
        return Run(events, area, options, purpose, progress, cancellation);
    }
}
