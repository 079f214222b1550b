using System.Text;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;
using GeoIntensity.IO.Reading.Tables;

namespace GeoIntensity.IO.Reading.Formats.Kml;

/// <summary>The placemarks of a KML file, or of one folder in it.</summary>
internal sealed class KmlTable(
    ByteSource source, Encoding encoding, GrowingColumns columns, TableLayout layout, long placemarks, string? folder)
    : ITable
{
    private const string FolderColumn = "folder";

    public TableLayout Layout => layout;

    /// <summary>The whole file, and then each folder, which QGIS shows as a layer.</summary>
    public static IReadOnlyList<TableEntry> List(ByteSource source, ReadOptions options, CancellationToken cancellation)
    {
        var stated = TextEncodings.Known(source, options) ?? Declared(source);
        var claimsUtf8 = stated is null || stated.CodePage == Encoding.UTF8.CodePage;
        var isMislabeled = claimsUtf8 && !TextEncodings.IsUtf8(source.Head);
        var encoding = isMislabeled ? TextEncodings.Western : stated ?? Encoding.UTF8;
        var columns = new GrowingColumns(source.Name);
        var folders = new HashSet<string>();
        var innermost = new HashSet<string>();
        var count = 0L;
        var reader = new KmlPlacemarks(source, encoding, cancellation);
        foreach (var placemark in Faults.Guard(source.Name, reader.Read()))
        {
            count++;
            placemark.Fields.ForEach(field => columns.IndexOf(field.Name));
            folders.UnionWith(placemark.Folders);
            innermost.UnionWith(placemark.Folders.TakeLast(1));
        }

        columns.IndexOf(FolderColumn);
        Diagnostic[] guess = isMislabeled ? [TextMessages.SomeLegacyText()] : [];
        Diagnostic[] notes = reader.SawNetworkLink ? [.. guess, FormatMessages.KmlLinks()] : guess;
        if (count == 0 && reader.SawNetworkLink)
        {
            // In a KMZ the files that it links to are often beside it.
            return [new TableEntry("", () => throw FormatMessages.OnlyKmlLinks(source.Name)) { IsAside = true }];
        }

        var layout = new TableLayout("KML", columns.Names)
        {
            RowWord = "placemark",
            HasGeometry = true,
            IsUntyped = true,
            Crs = ["EPSG:4326"],
            Encoding = encoding.WebName,
            Notes = notes,
        };
        Diagnostic[] joined = innermost.Count < 2 ? [] : [LayerFileMessages.FoldersAsOne([.. innermost])];
        var whole = new KmlTable(source, encoding, columns, layout with { Notes = [.. notes, .. joined] }, count, null);
        TableEntry Folder(string name) =>
            new(name, () => new KmlTable(source, encoding, columns, layout, count, name)) { IsAside = true };

        return [new TableEntry("", () => whole), .. folders.Select(Folder)];
    }

    public IEnumerable<Row> Read(Scan scan)
    {
        var row = new Row(scan.Notes);
        var number = 0L;
        foreach (var placemark in Faults.Guard(source.Name, new KmlPlacemarks(source, encoding, scan.Cancellation).Read()))
        {
            scan.ReachedRow(number++, placemarks);
            if (folder is not null && !placemark.Folders.Contains(folder))
            {
                continue;
            }

            row.Start(number, columns.Names.Count);
            row.SetText(columns.IndexOf(FolderColumn), placemark.Folders.LastOrDefault());
            placemark.Fields.ForEach(field => row.SetText(columns.IndexOf(field.Name), field.Value));
            if (scan.WantsGeometry)
            {
                row.ReadGeometry(placemark, static written => written.BuildGeometry());
            }

            yield return row;
        }
    }

    // A declaration of UTF-16 that can be read as ASCII is false; .NET's StringWriter makes many.
    private static Encoding? Declared(ByteSource source)
    {
        var declaration = TextEncodings.HeadText(source).Split("?>", 2)[0];
        if (!declaration.StartsWith("<?xml", StringComparison.Ordinal)
            || declaration.Split("encoding", 2) is not [_, var rest])
        {
            return null;
        }

        var encoding = rest.Split('"', '\'').ElementAtOrDefault(1) is { } name ? TextEncodings.ByName(name) : null;
        return encoding is UnicodeEncoding or UTF32Encoding ? null : encoding;
    }
}
