using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using GeoIntensity.IO.Reading.Bytes;

namespace GeoIntensity.IO.Reading.Formats.Excel;

/// <summary>
/// Respells two valid forms of xlsx that ExcelDataReader gets wrong. It takes <c>date1904="true"</c>, as LibreOffice
/// writes it, for false, which moves every date by four years. And it knows none of the strict dialect's namespaces.
/// </summary>
internal static partial class WorkbookDialect
{
    public const string UsualNamespace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    /// <summary>Namespaces are declared at the start of a part, or in the list of sheets, which is short.</summary>
    private const int HeadBytes = 1 << 20;

    private static readonly (string Strict, string Usual)[] Namespaces =
    [
        ("http://purl.oclc.org/ooxml/spreadsheetml/main", UsualNamespace),
        ("http://purl.oclc.org/ooxml/officeDocument/", "http://schemas.openxmlformats.org/officeDocument/2006/"),
    ];

    /// <summary>The workbook itself, or a private copy of it in the usual spelling.</summary>
    public static ByteSource Usual(
        ByteSource archive, ZipMember workbook, IReadOnlyList<ZipMember> members, CancellationToken cancellation)
    {
        if (Respelt(workbook.Head).AsSpan().SequenceEqual(workbook.Head))
        {
            return archive;
        }

        var copy = archive.Temporary.Create(archive.Name, file =>
        {
            using var zip = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true);
            foreach (var member in members.Where(member => member.Extension is ".xml" or ".rels"))
            {
                cancellation.ThrowIfCancellationRequested();
                using var content = member.Open();
                using var entry = zip.CreateEntry(member.MemberPath, CompressionLevel.Fastest).Open();
                var head = new byte[HeadBytes];
                entry.Write(Respelt(head[..content.ReadAtLeast(head, HeadBytes, throwOnEndOfStream: false)]));
                content.CopyTo(entry);
            }
        });
        return FileSource.Named(archive.Name, copy, archive.Temporary);
    }

    /// <summary>The library applies the date system to cells that look like dates, but does not say which it is.</summary>
    public static bool CountsDaysFrom1904(ByteSource settings)
    {
        // In an xls file: the record Date1904 with the value 1, and the start of the record that has to follow it.
        ReadOnlySpan<byte> records = [0x22, 0, 2, 0, 1, 0, 0x0E, 0, 2, 0];
        return settings.Head.AsSpan().IndexOf(records) >= 0 || Flag1904().IsMatch(Encoding.Latin1.GetString(settings.Head));
    }

    // Latin-1 gives every byte back as it was.
    private static byte[] Respelt(byte[] xml)
    {
        var text = Encoding.Latin1.GetString(xml);
        foreach (var (strict, usual) in Namespaces)
        {
            text = text.Replace(strict, usual, StringComparison.Ordinal);
        }

        return Encoding.Latin1.GetBytes(SpeltOutFlag().Replace(text, "date1904=\"1\""));
    }

    [GeneratedRegex("""date1904\s*=\s*["']\s*true\s*["']""")]
    private static partial Regex SpeltOutFlag();

    [GeneratedRegex("""date1904\s*=\s*["']\s*(true|1)\s*["']""")]
    private static partial Regex Flag1904();
}
