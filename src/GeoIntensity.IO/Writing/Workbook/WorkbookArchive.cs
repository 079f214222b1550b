using System.IO.Compression;
using System.Xml.Linq;
using GeoIntensity.IO.Tabulating;

namespace GeoIntensity.IO.Writing.Workbook;

/// <summary>A sheet whose filter runs from A1 to its last column and row.</summary>
internal sealed record FilteredSheet(string Name, string LastColumn, int LastRow)
{
    public string Range => $"A1:{LastColumn}{Numbers.Exact(LastRow)}";

    public string AbsoluteRange => $"'{Name}'!$A$1:${LastColumn}${Numbers.Exact(LastRow)}";
}

/// <summary>Makes two changes to a finished workbook's zip, for which SpreadCheetah has no options.</summary>
internal static class WorkbookArchive
{
    /// <summary>A fixed time, so that the same result gives the same bytes.</summary>
    private static readonly DateTimeOffset WriteTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static void Complete(Stream stream, List<FilteredSheet> sheets)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Update, leaveOpen: true);
        NameFilters(zip.GetEntry("xl/workbook.xml")!, sheets);
        foreach (var entry in zip.Entries)
        {
            entry.LastWriteTime = WriteTime;
        }
    }

    /// <summary>LibreOffice drops a filter whose range lacks the hidden name that Excel gives it.</summary>
    private static void NameFilters(ZipArchiveEntry entry, List<FilteredSheet> sheets)
    {
        using var part = entry.Open();
        var workbook = XElement.Load(part);
        var space = workbook.Name.Namespace;
        var names = sheets.Select((sheet, index) => new XElement(
            space + "definedName",
            new XAttribute("name", "_xlnm._FilterDatabase"),
            new XAttribute("localSheetId", index),
            new XAttribute("hidden", 1),
            sheet.AbsoluteRange));
        workbook.Element(space + "sheets")!.AddAfterSelf(new XElement(space + "definedNames", names));
        part.SetLength(0);
        workbook.Save(part, SaveOptions.DisableFormatting);
    }
}
