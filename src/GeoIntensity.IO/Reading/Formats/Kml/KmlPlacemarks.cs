using System.Globalization;
using System.Text;
using System.Xml;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;
using GeoIntensity.IO.Reading.Shapes;
using NetTopologySuite.Geometries;

namespace GeoIntensity.IO.Reading.Formats.Kml;

/// <summary>A placemark as it is written.</summary>
/// <param name="Folders">The names of the documents and folders around it, outermost first.</param>
internal sealed record Placemark(string[] Folders)
{
    public List<(string Name, string Value)> Fields { get; } = [];

    /// <summary>Each part's element name and coordinate texts; a polygon's outline comes first.</summary>
    public List<(string Kind, List<string> Rings)> Parts { get; } = [];

    public Geometry BuildGeometry() => GeometryParts.Collect(Parts.Select(part => part.Kind switch
    {
        "Polygon" => GeometryParts.Polygon(part.Rings.Select(Positions)),
        "Point" => GeometryParts.Collect(part.Rings.SelectMany(Positions).Take(1).Select(GeometryParts.Point)),
        _ => GeometryParts.Collect(part.Rings.Select(line => GeometryParts.Line(Positions(line)))),
    }));

    // Tuples of lon,lat[,height] with white space between, though many files have some around the commas too.
    private static Coordinate[] Positions(string text)
    {
        var tidy = string.Join(',', text.Split(',', StringSplitOptions.TrimEntries));
        return Array.ConvertAll(tidy.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), Position);
    }

    private static Coordinate Position(string tuple)
    {
        static double Number(string text) => double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
        return tuple.TrimEnd(',').Split(',') is { Length: 2 or 3 } numbers
            ? new Coordinate(Number(numbers[0]), Number(numbers[1]))
            : throw LocationProblems.NoKmlPosition(tuple);
    }
}

/// <summary>One pass over the placemarks of a KML text. No DTD, entity or link is followed.</summary>
internal sealed class KmlPlacemarks(ByteSource source, Encoding encoding, CancellationToken cancellation)
{
    private readonly List<string> open = [];
    private readonly List<string> folders = [];
    private readonly StringBuilder text = new();
    private Placemark? placemark;
    private string fieldName = "";

    public bool SawNetworkLink { get; private set; }

    public IEnumerable<Placemark> Read()
    {
        using var stream = new Metered(source.Name, TextEncodings.OpenUtf8(source, encoding), cancellation);
        using var characters = new StreamReader(stream, Encoding.UTF8);
        while (characters.Peek() is ' ' or '\t' or '\r' or '\n')
        {
            characters.Read();
        }

        // Without namespaces, because many files use prefixes that they never declare.
        using var xml = new XmlTextReader(characters)
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            Namespaces = false,
        };
        while (xml.Read())
        {
            stream.Unclaimed = placemark is null ? text.Length : stream.Unclaimed;
            if (xml.NodeType == XmlNodeType.Element)
            {
                Begin(xml);
            }
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                text.Append(xml.Value);
            }

            if ((xml.NodeType == XmlNodeType.EndElement || xml.IsEmptyElement) && End() is { } finished)
            {
                yield return finished;
            }
        }
    }

    private void Begin(XmlTextReader xml)
    {
        var name = xml.Name[(xml.Name.IndexOf(':') + 1)..];
        if (open.Count == ReadLimits.Nesting)
        {
            throw FileMessages.KmlTooDeep(source.Name, xml.LineNumber, ReadLimits.Nesting);
        }

        switch (name)
        {
            case "Document" or "Folder":
                folders.Add("");
                break;
            case "Placemark":
                placemark = new Placemark([.. folders.Where(folder => folder.Length > 0)]);
                break;
            case "Data" or "SimpleData":
                fieldName = xml.GetAttribute("name") ?? "";
                break;
            case "Point" or "LineString" or "Polygon":
            case "LinearRing" when !open.Contains("Polygon"):
                placemark?.Parts.Add((name, []));
                break;
            case "NetworkLink":
                SawNetworkLink = true;
                break;
        }

        open.Add(name);
        text.Clear();
    }

    private Placemark? End()
    {
        var name = open[^1];
        var parent = open.Count > 1 ? open[^2] : "";
        var value = text.ToString().Trim();

        // A viewpoint has times too, which say when to look and not when anything happened.
        var isOwnTime = open is [.., "Placemark", _, _];
        open.RemoveAt(open.Count - 1);
        text.Clear();
        switch (name, parent)
        {
            case ("Placemark", _):
                var finished = placemark;
                placemark = null;
                return finished;
            case ("Document" or "Folder", _):
                folders.RemoveAt(folders.Count - 1);
                break;
            case ("name", "Document" or "Folder"):
                folders[^1] = value;
                break;
            case ("name" or "description" or "address", "Placemark"):
            case ("begin" or "end", "TimeSpan") when isOwnTime:
                placemark?.Fields.Add((name, value));
                break;
            case ("when", "TimeStamp") when isOwnTime:
                placemark?.Fields.Add(("timestamp", value));
                break;
            case ("value", "Data") or ("SimpleData", _):
                placemark?.Fields.Add((fieldName, value));
                break;
            case ("coordinates", "Point" or "LineString" or "LinearRing") when placemark is { Parts: [.., var part] }:
                part.Rings.Insert(open.Contains("outerBoundaryIs") ? 0 : part.Rings.Count, value);
                break;
        }

        return null;
    }

    // The XML reader holds a whole text node in memory, so the limit on one feature is kept beneath it.
    private sealed class Metered(string name, InputStream inner, CancellationToken cancellation) : InputStream(name, inner)
    {
        public long Unclaimed { get; set; }

        public override int Read(Span<byte> buffer)
        {
            cancellation.ThrowIfCancellationRequested();
            var count = base.Read(buffer);
            Unclaimed += count;
            return Unclaimed <= ReadLimits.RowBytes ? count : throw ReadLimits.RowTooLong(FileMessages.APlacemark(Name));
        }
    }
}
