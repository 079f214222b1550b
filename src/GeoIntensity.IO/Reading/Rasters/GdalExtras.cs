using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;

namespace GeoIntensity.IO.Reading.Rasters;

/// <summary>
/// What GDAL and ArcGIS add to a TIFF: two tags of their own, and an <c>.aux.xml</c> file that overrules them.
/// </summary>
internal sealed class GdalExtras
{
    public GdalExtras(TiffImage image, GeoKeys keys, ByteSource source, int sample)
    {
        var side = SideFile(source.Sibling(source.Extension + ".aux.xml"));
        var band = side?.Elements("PAMRasterBand").FirstOrDefault(each => NumberIn(each, "band") == sample + 1);
        var items = image.Text(Tag.GdalMetadata) is [_, ..] xml ? Parse(new StringReader(xml))?.Elements("Item") : null;
        string? Item(string role) => items?
            .FirstOrDefault(item => item.Attribute("role")?.Value == role && NumberIn(item, "sample") == sample)?
            .Value;

        var heights = HeightScaling(image, keys);
        NoData = Number(band?.Element("NoDataValue")?.Value ?? image.Text(Tag.GdalNoData));
        Scale = Number(band?.Element("Scale")?.Value ?? Item("scale")) ?? heights?.Scale ?? 1;
        Offset = Number(band?.Element("Offset")?.Value ?? Item("offset")) ?? heights?.Offset ?? 0;
        GeoTransform = Numbers(side?.Element("GeoTransform")?.Value);

        // ArcGIS keeps the system, and any control points, in an element of its own.
        var esri = side?.Descendants("GeodataXform").FirstOrDefault();
        HasControlPoints = esri?.Element("SourceGCPs")?.HasElements == true;
        Crs = side?.Element("SRS")?.Value is [_, ..] stated ? stated : EsriCrs(esri?.Element("SpatialReference"));
    }

    public double? NoData { get; }

    public double Scale { get; }

    public double Offset { get; }

    public string? Crs { get; }

    /// <summary>Whether ArcGIS moves the raster by control points, from where its tags put it.</summary>
    public bool HasControlPoints { get; }

    /// <summary>What to say of a side file that cannot be read.</summary>
    public Diagnostic? Finding { get; private set; }

    public double[] GeoTransform { get; }

    /// <summary>The numbers of a text, with commas or white space between them.</summary>
    public static double[] Numbers(string? text) =>
        [.. (text ?? "").Split(',', ' ', '\t', '\r', '\n').Select(Number).OfType<double>()];

    /// <summary>Beside a vertical system, the tags for x and y also turn the one band's numbers into heights.</summary>
    private static (double Scale, double Offset)? HeightScaling(TiffImage image, GeoKeys keys) =>
        keys.HasVerticalSystem
        && image.Samples == 1
        && image.Numbers(Tag.PixelScale) is [_, _, not 0 and var scale, ..]
        && image.Numbers(Tag.TiePoints) is [_, _, var k, _, _, var z, ..]
            ? (scale, z - (k * scale))
            : null;

    /// <summary>Null for one that cannot be used, since the TIFF's own keys may still serve.</summary>
    private static string? EsriCrs(XElement? reference)
    {
        var code = reference?.Element("LatestWKID") ?? reference?.Element("WKID");
        string?[] definitions = [code is null ? null : $"EPSG:{code.Value}", reference?.Element("WKT")?.Value];
        return Array.Find(definitions, text => text is not null && StatedCrs.TryParse(text) is not null);
    }

    private static double? NumberIn(XElement element, string attribute) => Number(element.Attribute(attribute)?.Value);

    private static double? Number(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static XElement? Parse(TextReader text)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            CheckCharacters = false,
        };
        using var xml = XmlReader.Create(text, settings);
        return XDocument.Load(xml).Root;
    }

    // GDAL too reads on without it. An empty one is what a program leaves that could not write it.
    private XElement? SideFile(ByteSource? file)
    {
        if (file is null || TextEncodings.HeadText(file).Length == 0)
        {
            return null;
        }

        try
        {
            using var text = new StreamReader(file.Open());
            return Parse(text);
        }
        catch (XmlException)
        {
            Finding = RasterMessages.SideFileIgnored(file.FileName);
            return null;
        }
    }
}
