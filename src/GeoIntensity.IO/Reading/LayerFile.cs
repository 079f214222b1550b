namespace GeoIntensity.IO;

/// <summary>Reads polygons and exposure from a file in any supported format.</summary>
public static class LayerFile
{
    /// <summary>Reads the polygons of a study area or of its gaps.</summary>
    public static ShapeLayer ReadArea(string path, ReadOptions? options = null, CancellationToken cancellation = default) => throw new NotImplementedException();

    /// <summary>Reads polygons with their ids and, from a stored grid, their centres.</summary>
    public static ShapeLayer ReadGrid(string path, string? idField = null, ReadOptions? options = null, CancellationToken cancellation = default) => throw new NotImplementedException();

    /// <summary>Reads points or polygons with their values.</summary>
    public static ShapeLayer ReadExposure(string path, string? valueField = null, ReadOptions? options = null, CancellationToken cancellation = default) => throw new NotImplementedException();
}
