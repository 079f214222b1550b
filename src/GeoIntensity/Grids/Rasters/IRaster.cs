namespace GeoIntensity;

/// <summary>One band of a raster, read a window at a time. It holds no file open itself.</summary>
public interface IRaster
{
    /// <summary>What messages call it, such as a file's name.</summary>
    string Name { get; }

    /// <summary>The system of the coordinates; null where nothing states it.</summary>
    CoordinateSystem? Crs { get; }

    /// <summary>The number of columns.</summary>
    int Width { get; }

    /// <summary>The number of rows.</summary>
    int Height { get; }

    /// <summary>
    /// Six numbers in GDAL's order: x = t[0] + column × t[1] + row × t[2], and y = t[3] + column × t[4] + row × t[5],
    /// where column 0, row 0 is the outer corner of the first pixel.
    /// </summary>
    IReadOnlyList<double> GeoTransform { get; }

    /// <summary>
    /// The size of a tile or strip. Windows are made of whole ones where they fit, and go from top to bottom.
    /// </summary>
    (int Width, int Height) BlockSize { get; }

    /// <summary>Whether the band has a colour table, which marks its values as categories.</summary>
    bool HasPalette { get; }

    /// <summary>What was detected or guessed in order to read it.</summary>
    IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>Opens a reader for one thread. Several may be open at once.</summary>
    IRasterReader Open();
}

/// <summary>Reads windows of an <see cref="IRaster"/>, on one thread at a time.</summary>
public interface IRasterReader : IDisposable
{
    /// <summary>Reads a window that lies inside the raster.</summary>
    /// <param name="column">Its first column.</param>
    /// <param name="row">Its first row.</param>
    /// <param name="width">Its number of columns.</param>
    /// <param name="height">Its number of rows.</param>
    /// <param name="values">
    /// Receives the pixels row by row, with any scale and offset applied, and NaN for no data.
    /// </param>
    void Read(int column, int row, int width, int height, Span<double> values);
}
