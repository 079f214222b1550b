namespace GeoIntensity;

/// <summary>How far a stage of the work has come. Updates may arrive on any thread.</summary>
/// <param name="Stage">A short lower-case name, such as <c>intervals</c>.</param>
/// <param name="Done">Steps finished.</param>
/// <param name="Total">Steps in all, or 0 where that is unknown.</param>
public readonly record struct ProgressUpdate(string Stage, long Done, long Total);
