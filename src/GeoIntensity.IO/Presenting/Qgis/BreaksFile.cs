using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading;
using GeoIntensity.IO.Reading.Formats.GeoPackage;

namespace GeoIntensity.IO;

/// <summary>Reads the class limits of an earlier result from its QGIS styles.</summary>
public static class BreaksFile
{
    private const string LayerPart = "|layername=";

    /// <summary>Limits such as <c>1,2,5</c>, or else those of the result that the text names.</summary>
    /// <param name="text">The numbers, or a path that <see cref="Read"/> takes.</param>
    /// <exception cref="GeoIntensityException">The numbers do not rise from above 0, or the file gives no limits.</exception>
    public static MapBreaks ParseOrRead(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        var given = new MapBreaks { Limits = Parse(text) };
        return given.IsValid ? given : Read(text);
    }

    /// <summary>The limits of the result's default map, for each of its groups.</summary>
    /// <param name="path">
    /// A GeoPackage, with <c>|layername=NAME</c> where it holds several results; a shapefile or GeoJSON with its
    /// <c>.qml</c> beside it; or that <c>.qml</c>.
    /// </param>
    /// <exception cref="GeoIntensityException">The file cannot be read, or holds no one set of limits.</exception>
    public static MapBreaks Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        string[] parts = path.Split(LayerPart, 2);
        string file = parts[0];
        if (!File.Exists(file))
        {
            throw PresentationMessages.BadBreaks(path);
        }

        var found = Faults.GuardLibrary(file, () => StylesIn(file, parts.ElementAtOrDefault(1)).SelectMany(LimitsIn).ToList());
        var byGroup = found.Distinct().ToLookup(entry => entry.Group, entry => entry.Limits);
        if (byGroup.Any(group => group.Count() > 1))
        {
            throw PresentationMessages.SeveralBreaks(file);
        }

        var breaks = new MapBreaks
        {
            Limits = byGroup[null].Select(Parse).FirstOrDefault() ?? [],
            ByGroup = byGroup
                .Where(group => group.Key is not null)
                .ToDictionary(group => group.Key!, IReadOnlyList<double> (group) => Parse(group.First())),
        };
        return found.Count > 0 && breaks.IsValid ? breaks : throw PresentationMessages.NoBreaks(path);
    }

    /// <summary>Numbers between commas, with NaN for what is no number.</summary>
    private static double[] Parse(string limits)
    {
        static double Number(string text) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double limit) ? limit : double.NaN;

        return Array.ConvertAll(limits.Split(','), Number);
    }

    private static IEnumerable<string> StylesIn(string file, string? layer)
    {
        if (!file.EndsWith(".gpkg", StringComparison.OrdinalIgnoreCase))
        {
            string side = Path.ChangeExtension(file, ".qml");
            return File.Exists(side) ? [File.ReadAllText(side)] : [];
        }

        const string Styles = """
            SELECT styleQML FROM layer_styles
            WHERE styleName IN ('Expected', 'Harm') AND $1 COLLATE NOCASE IN ('', f_table_name)
            """;
        var package = new GeoPackageFile(file, Path.GetFullPath(file));
        return package.HasTable("layer_styles") ? package.Query(Styles, layer).Select(row => row[0]) : [];
    }

    private static IEnumerable<(string? Group, string Limits)> LimitsIn(string style)
    {
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore };
        using var reader = XmlReader.Create(new StringReader(style), settings);
        var root = XElement.Load(reader);
        var own = root.Element("geointensity");
        (string? Group, string? Limits)[] entries = own?.Elements("group").ToList() is [_, ..] groups
            ? [.. groups.Select(group => ((string?)group.Attribute("name"), (string?)group.Attribute("breaks")))]
            : [(null, own is null ? LimitsOfRanges(root) : (string?)own.Attribute("breaks"))];
        return entries.Where(entry => entry.Limits is [_, ..]).Select(entry => (entry.Group, entry.Limits!));
    }

    /// <summary>For a style without our own element, such as one that QGIS saved. Zones, which have labels, give none.</summary>
    private static string? LimitsOfRanges(XElement style)
    {
        var ranges = style.Element("renderer-v2")?.Element("ranges")?.Elements("range") ?? [];
        var tops = ranges
            .Where(range => (double?)range.Attribute("lower") < (double?)range.Attribute("upper"))
            .Select(range => (string?)range.Attribute("upper"));
        bool isOfZones = (string?)style.Attribute("labelsEnabled") == "1" && (string?)style.Element("layerGeometryType") == "2";
        return isOfZones ? null : string.Join(',', tops.SkipLast(1));
    }
}
