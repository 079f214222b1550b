using GeoIntensity.IO.Reading.Bytes;
using GeoIntensity.IO.Reading.Layers;

namespace GeoIntensity.IO;

public static partial class LayerFile
{
    /// <summary>Reads the points, lines or polygons where something was done, each with its <see cref="Shape.Id"/>.</summary>
    /// <param name="path">The file.</param>
    /// <param name="idField">
    /// The column that names the sites. Default: one that tells all features apart; else their numbers.
    /// </param>
    /// <param name="atField">
    /// The column of each feature's first treated day. It goes into <see cref="Shape.Attributes"/> under this name, for
    /// <see cref="ImpactOptions.AtField"/>.
    /// </param>
    /// <param name="options">What to read, and what detection should not decide.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="GeoIntensityException">The file cannot be used, or a feature lacks its id or date.</exception>
    public static ShapeLayer ReadTreated(
        string path,
        string? idField = null,
        string? atField = null,
        ReadOptions? options = null,
        CancellationToken cancellation = default)
    {
        using var file = Open(InputPath.Parse(path), options, cancellation);
        return ImpactSiteLayer.Read(file, idField, atField);
    }
}
