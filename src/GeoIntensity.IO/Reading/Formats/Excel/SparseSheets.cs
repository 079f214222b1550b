using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using GeoIntensity.IO.Reading.Bytes;

namespace GeoIntensity.IO.Reading.Formats.Excel;

/// <summary>
/// ExcelDataReader visits every cell of a sheet's rectangle, which one stray cell can stretch to billions. This copies a
/// workbook without its blank cells, and with the far columns moved up to the others. Rows keep their numbers.
/// </summary>
internal static class SparseSheets
{
    /// <summary>All that an xls file has. These columns keep their places.</summary>
    private const int NearColumns = 256;

    private const long MostCellsVisited = 20_000_000;
    private const int Letters = 26;

    public static bool IsVast(int rows, int columns) => columns > NearColumns && (long)rows * columns > MostCellsVisited;

    public static ByteSource Compacted(ByteSource workbook, CancellationToken cancellation)
    {
        var members = ZipMember.List(workbook, cancellation);
        var copy = workbook.Temporary.Create(workbook.Name, file =>
        {
            using var zip = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true);
            foreach (var member in members.Where(member => member.Extension is ".xml" or ".rels"))
            {
                using var entry = zip.CreateEntry(member.MemberPath, CompressionLevel.Fastest).Open();
                if (member.Extension == ".xml" && member.MemberPath.Contains("worksheets/", StringComparison.OrdinalIgnoreCase))
                {
                    Compact(member, entry, cancellation);
                    continue;
                }

                using var content = member.Open();
                content.CopyTo(entry);
            }
        });
        return FileSource.Named(workbook.Name, copy, workbook.Temporary);
    }

    private static void Compact(ZipMember sheet, Stream output, CancellationToken cancellation)
    {
        var used = Rows(sheet, cancellation).SelectMany(FilledCells).Select(cell => cell.Column).ToHashSet();
        var lastNear = used.Where(column => column <= NearColumns).DefaultIfEmpty().Max();
        var places = used.Where(column => column > NearColumns).Order().Index().ToDictionary(far => far.Item, far => far.Index);

        using var writer = XmlWriter.Create(output, new XmlWriterSettings { CheckCharacters = false });
        writer.WriteStartElement("worksheet", WorkbookDialect.UsualNamespace);
        writer.WriteStartElement("sheetData", WorkbookDialect.UsualNamespace);
        var number = 0;
        foreach (var row in Rows(sheet, cancellation))
        {
            number = (int?)row.Attribute("r") ?? number + 1;
            var cells = FilledCells(row).ToList();
            foreach (var (column, cell) in cells)
            {
                var place = places.TryGetValue(column, out var rank) ? lastNear + rank + 1 : column;
                cell.SetAttributeValue("r", FormattableString.Invariant($"{NameOf(place)}{number}"));
            }

            if (cells.Count > 0)
            {
                new XElement(row.Name, new XAttribute("r", number), cells.Select(filled => filled.Cell)).WriteTo(writer);
            }
        }
    }

    private static IEnumerable<XElement> Rows(ZipMember sheet, CancellationToken cancellation)
    {
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
        using var content = sheet.Open();
        using var reader = XmlReader.Create(content, settings);
        while (!reader.EOF)
        {
            cancellation.ThrowIfCancellationRequested();
            if (reader is { NodeType: XmlNodeType.Element, LocalName: "row", Depth: 2 })
            {
                yield return (XElement)XNode.ReadFrom(reader);
            }
            else
            {
                reader.Read();
            }
        }
    }

    /// <summary>Columns count from 1. A cell that names none follows the one before it.</summary>
    private static IEnumerable<(int Column, XElement Cell)> FilledCells(XElement row)
    {
        var column = 0;
        foreach (var cell in row.Elements())
        {
            var name = cell.Attribute("r")?.Value.TakeWhile(char.IsAsciiLetterUpper).Take(3);
            column = name?.Aggregate(0, (number, letter) => (Letters * number) + letter - 'A' + 1) ?? column + 1;
            if (cell.Value.Length > 0)
            {
                yield return (column, cell);
            }
        }
    }

    private static string NameOf(int column) =>
        column == 0 ? "" : NameOf((column - 1) / Letters) + (char)('A' + ((column - 1) % Letters));
}
