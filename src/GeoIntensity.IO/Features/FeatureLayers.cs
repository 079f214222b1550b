using GeoIntensity.IO.Features;
using GeoIntensity.IO.Reading.Detection;
using GeoIntensity.IO.Reading.Layers;
using GeoIntensity.IO.Tabulating;
using NetTopologySuite.Features;

namespace GeoIntensity.IO;

/// <summary>
/// NetTopologySuite features in and out. They are read by the same rules as a file, with the same options.
/// </summary>
/// <remarks>Every method throws a <see cref="GeoIntensityException"/> for features that cannot serve.</remarks>
public static class FeatureLayers
{
    /// <summary>Points as events.</summary>
    /// <param name="features">The features.</param>
    /// <param name="crs">Their system.</param>
    /// <param name="dateAttribute">
    /// The attribute that holds each one's date, as text or as a date; null for undated events.
    /// </param>
    /// <param name="options">Conditions, groups, counts and the like.</param>
    public static IEventSource AsEvents(
        this IEnumerable<IFeature> features,
        CoordinateSystem crs,
        string? dateAttribute = null,
        EventReadOptions? options = null)
    {
        options ??= new EventReadOptions();
        options = options with { Crs = crs, Time = dateAttribute is null ? options.Time : [dateAttribute] };
        return new EventFile(Open(features, "the events", options), options);
    }

    /// <summary>Polygons as the study area, or as the places where nothing was recorded.</summary>
    /// <param name="features">The features.</param>
    /// <param name="crs">Their system.</param>
    public static ShapeLayer AsArea(this IEnumerable<IFeature> features, CoordinateSystem crs) =>
        Read(features, "the area", crs, LayerFile.ReadArea);

    /// <summary>Polygons as cells. A result's features give the same cells again.</summary>
    /// <param name="features">The features.</param>
    /// <param name="crs">Their system.</param>
    /// <param name="idAttribute">The attribute that names each cell.</param>
    public static ShapeLayer AsGrid(this IEnumerable<IFeature> features, CoordinateSystem crs, string? idAttribute = null) =>
        Read(features, "the grid", crs, file => LayerFile.ReadGrid(file, idAttribute));

    /// <summary>Lines as streets. A result's features give the same segments and junctions again.</summary>
    /// <param name="features">The features.</param>
    /// <param name="crs">Their system.</param>
    /// <param name="attributes">The attributes of names, classes and traffic. Default: names and classes are detected.</param>
    public static ShapeLayer AsStreets(
        this IEnumerable<IFeature> features, CoordinateSystem crs, StreetFieldNames? attributes = null) =>
        Read(features, "the streets", crs, file => StreetLayer.Read(file, attributes ?? new()));

    /// <summary>Polygons as zones, which keep their attributes.</summary>
    /// <param name="features">The features.</param>
    /// <param name="crs">Their system.</param>
    /// <param name="idAttribute">The attribute that names each zone. Default: detected.</param>
    public static ShapeLayer AsZones(
        this IEnumerable<IFeature> features, CoordinateSystem crs, string? idAttribute = null) =>
        Read(features, "the zones", crs, file => LayerFile.ReadZones(file, idAttribute));

    /// <summary>Points or polygons as exposure.</summary>
    /// <param name="features">The features.</param>
    /// <param name="crs">Their system.</param>
    /// <param name="valueAttribute">The attribute that holds the population or the like. Default: each counts as 1.</param>
    public static ShapeLayer AsExposure(
        this IEnumerable<IFeature> features, CoordinateSystem crs, string? valueAttribute = null) =>
        Read(features, "the exposure", crs, file => LayerFile.ReadExposure(file, valueAttribute));

    /// <summary>The cells with the fields of a written layer, in the layers' system, one group after another.</summary>
    /// <param name="result">A run's result.</param>
    public static FeatureCollection ToFeatures(this AnalysisResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return Collect(LayerTable.OfCells(result));
    }

    /// <summary>The zones with the fields of a written layer; empty without zones.</summary>
    /// <param name="result">A run's result.</param>
    public static FeatureCollection ZonesToFeatures(this AnalysisResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return Collect(LayerTable.OfZones(result));
    }

    private static OpenedFile Open(IEnumerable<IFeature> features, string name, ReadOptions options)
    {
        ArgumentNullException.ThrowIfNull(features);
        ArgumentNullException.ThrowIfNull(options.Crs, "crs");
        return OpenedFile.InMemory(name, new FeatureTable(features, name), options, CancellationToken.None);
    }

    private static ShapeLayer Read(
        IEnumerable<IFeature> features, string name, CoordinateSystem crs, Func<OpenedFile, ShapeLayer> read)
    {
        using var file = Open(features, name, new ReadOptions { Crs = crs });
        return read(file);
    }

    private static FeatureCollection Collect(LayerTable table)
    {
        var features = new FeatureCollection();
        foreach (var row in table.Rows)
        {
            var attributes = new AttributesTable();
            foreach (var field in table.Fields)
            {
                attributes.Add(field.Name, field.ValueOf(row));
            }

            features.Add(new Feature(FeatureShapes.Of(row.Cell.Geometry), attributes));
        }

        return features;
    }
}
