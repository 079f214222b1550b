using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using GeoIntensity.IO.Reading.Bytes;

namespace GeoIntensity.IO.Reading.Rasters;

/// <summary>
/// What GDAL and ArcGIS add to a TIFF: two tags of their own, and an <c>.aux.xml</c> file that overrules them.
/// </summary>
internal sealed class GdalExtras
{
    public GdalExtras(TiffImage image, ByteSource source, int sample)
    {
        using var sideFile = source.Sibling(source.Extension + ".aux.xml")?.Open();
        var side = sideFile is null ? null : Parse(new StreamReader(sideFile));
        var band = side?.Elements("PAMRasterBand").FirstOrDefault(each => NumberIn(each, "band") == sample + 1);
        var items = image.Text(Tag.GdalMetadata) is { } xml ? Parse(new StringReader(xml))?.Elements("Item") : null;
        string? Item(string role) => items?
            .FirstOrDefault(item => item.Attribute("role")?.Value == role && NumberIn(item, "sample") == sample)?
            .Value;

        NoData = Number(band?.Element("NoDataValue")?.Value ?? image.Text(Tag.GdalNoData));
        Scale = Number(band?.Element("Scale")?.Value ?? Item("scale")) ?? 1;
        Offset = Number(band?.Element("Offset")?.Value ?? Item("offset")) ?? 0;
        Crs = side?.Element("SRS")?.Value;
        GeoTransform = Numbers(side?.Element("GeoTransform")?.Value);
    }

    public double? NoData { get; }

    public double Scale { get; }

    public double Offset { get; }

    public string? Crs { get; }

    public double[] GeoTransform { get; }

    /// <summary>The numbers of a text, with commas or white space between them.</summary>
    public static double[] Numbers(string? text) =>
        [.. (text ?? "").Split(',', ' ', '\t', '\r', '\n').Select(Number).OfType<double>()];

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
}
