namespace GeoIntensity.IO.Writing.Workbook;

/// <summary>A column of a sheet.</summary>
/// <param name="Heading">Its first row.</param>
/// <param name="Width">In characters. A longer heading widens it.</param>
internal sealed record SheetColumn(string Heading, int Width = 12)
{
    /// <summary>Excel's code for how its numbers are shown, such as "0.0%"; null shows them as they are.</summary>
    public string? NumberFormat { get; init; }

    public bool WrapsText { get; init; }
}
