namespace GeoIntensity.IO.Reading.Formats.Parquet;

/// <summary>
/// A page's values in Parquet's plain form, little-endian, without the lengths that byte arrays have there.
/// </summary>
/// <param name="Bytes">Holds them.</param>
/// <param name="Count">How many there are.</param>
/// <param name="Width">The bytes of each, where they are of one width and follow one another.</param>
/// <param name="Ranges">Otherwise, where each lies.</param>
internal sealed record PageValues(ArraySegment<byte> Bytes, int Count, int Width, (int Start, int Length)[]? Ranges = null)
{
    public ReadOnlySpan<byte> this[int index] =>
        Ranges is null ? Bytes.AsSpan(index * Width, Width) : Bytes.AsSpan(Ranges[index].Start, Ranges[index].Length);
}
