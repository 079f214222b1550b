namespace GeoIntensity;

/// <summary>A row that was invalid or outside the study area.</summary>
/// <param name="Source">The source's name.</param>
/// <param name="Row">The row, with its number in the source.</param>
/// <param name="Reason">Why it was not used.</param>
public readonly record struct RejectedRow(string Source, EventRow Row, string Reason);
