using System.IO.Compression;
using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.IO.Writing.Safety;

namespace GeoIntensity.IO.Writing.Workbook;

/// <summary>How a cell of a sheet looks. Each is its position in the workbook's list of formats.</summary>
internal enum CellFormat
{
    Plain,
    Heading,
    Date,
    Percent,
    Wrapped,

    /// <summary>Text that stays text when it is edited, though it starts like a formula.</summary>
    Quoted,

    /// <summary>No decimals. The formats after it have one more each.</summary>
    Decimals,
}

/// <summary>The parts of an Office Open XML workbook (ECMA-376), written one sheet at a time.</summary>
internal sealed class WorkbookPackage(Stream stream) : IDisposable
{
    public const string SheetNamespace = Schemas + "spreadsheetml/2006/main";

    private const string Schemas = "http://schemas.openxmlformats.org/";
    private const string Relations = Schemas + "officeDocument/2006/relationships";
    private const string PartType = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    private const string RelationsType = "application/vnd.openxmlformats-package.relationships+xml";
    private const int FirstCustomFormat = 164;

    /// <summary>A fixed time, so that the same result gives the same bytes.</summary>
    private static readonly DateTimeOffset Stamp = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly ZipArchive zip = new(stream, ZipArchiveMode.Create, leaveOpen: true);
    private readonly List<string> sheets = [];

    public void AddSheet(string name, Action<TextWriter> write)
    {
        sheets.Add(name);
        AddPart($"xl/{SheetPath(sheets.Count)}", write);
    }

    /// <summary>Adds the parts that list the sheets.</summary>
    public void Finish()
    {
        int[] numbers = [.. Enumerable.Range(1, sheets.Count)];
        AddXml("[Content_Types].xml", "Types", Schemas + "package/2006/content-types", xml =>
        {
            void Part(string path, string type) =>
                xml.Empty("Override", ("PartName", path), ("ContentType", PartType + type));

            xml.Empty("Default", ("Extension", "rels"), ("ContentType", RelationsType));
            xml.Empty("Default", ("Extension", "xml"), ("ContentType", "application/xml"));
            Part("/xl/workbook.xml", "sheet.main+xml");
            Part("/xl/styles.xml", "styles+xml");
            Array.ForEach(numbers, number => Part("/xl/" + SheetPath(number), "worksheet+xml"));
        });
        AddRelations("_rels/.rels", [("officeDocument", "xl/workbook.xml")]);
        AddRelations(
            "xl/_rels/workbook.xml.rels",
            [.. numbers.Select(number => ("worksheet", SheetPath(number))), ("styles", "styles.xml")]);
        AddXml("xl/styles.xml", "styleSheet", SheetNamespace, WriteStyles);
        AddXml("xl/workbook.xml", "workbook", SheetNamespace, xml =>
        {
            xml.Raw("<bookViews><workbookView/></bookViews>");
            using (xml.Open("sheets", ("xmlns:r", Relations)))
            {
                foreach (int number in numbers)
                {
                    xml.Empty("sheet", ("name", sheets[number - 1]), ("sheetId", number), ("r:id", RelationId(number)));
                }
            }
        });
    }

    public void Dispose() => zip.Dispose();

    private static string SheetPath(int number) => $"worksheets/sheet{Numbers.Exact(number)}.xml";

    private static string RelationId(int number) => "rId" + Numbers.Exact(number);

    private static void WriteStyles(Markup xml)
    {
        var fixedPoint = Enumerable.Range(0, LayerTable.MostDecimals + 1)
            .Select(decimals => ("0." + new string('0', decimals)).TrimEnd('.'));
        string[] codes = ["yyyy\\-mm\\-dd", "0.0%", .. fixedPoint];
        using (xml.Open("numFmts", ("count", codes.Length)))
        {
            foreach (var (index, code) in codes.Index())
            {
                xml.Empty("numFmt", ("numFmtId", FirstCustomFormat + index), ("formatCode", code));
            }
        }

        xml.Raw("""
            <fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>
            <font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
            <fills count="2"><fill><patternFill patternType="none"/></fill>
            <fill><patternFill patternType="gray125"/></fill></fills>
            <borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
            <cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
            """);

        static string Format(int number, int font, string rest) => FormattableString.Invariant(
            $"""<xf numFmtId="{number}" fontId="{font}" fillId="0" borderId="0" xfId="0"{rest}""");
        static string Custom(int index) => Format(FirstCustomFormat + index, 0, """ applyNumberFormat="1"/>""");
        string[] formats =
        [
            Format(0, 0, "/>"),
            Format(0, 1, """ applyFont="1"/>"""),
            Custom(0),
            Custom(1),
            Format(0, 0, """ applyAlignment="1" quotePrefix="1"><alignment vertical="top" wrapText="1"/></xf>"""),
            Format(0, 0, """ quotePrefix="1"/>"""),
            .. Enumerable.Range(2, codes.Length - 2).Select(Custom),
        ];
        using (xml.Open("cellXfs", ("count", formats.Length)))
        {
            xml.Raw(string.Concat(formats));
        }

        xml.Raw("""<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>""");
    }

    private void AddRelations(string path, (string Type, string Target)[] relations) =>
        AddXml(path, "Relationships", Schemas + "package/2006/relationships", xml =>
        {
            foreach (var (index, (type, target)) in relations.Index())
            {
                string id = RelationId(index + 1);
                xml.Empty("Relationship", ("Id", id), ("Type", $"{Relations}/{type}"), ("Target", target));
            }
        });

    private void AddXml(string path, string root, string space, Action<Markup> write)
    {
        var xml = new Markup();
        using (xml.Open(root, ("xmlns", space)))
        {
            write(xml);
        }

        AddPart(path, writer => writer.Write(xml.ToString()));
    }

    private void AddPart(string path, Action<TextWriter> write)
    {
        var entry = zip.CreateEntry(path, CompressionLevel.Optimal);
        entry.LastWriteTime = Stamp;
        using var part = entry.Open();
        using var writer = Staging.TextWriterOn(part);
        writer.WriteLine("""<?xml version="1.0" encoding="UTF-8" standalone="yes"?>""");
        write(writer);
    }
}
