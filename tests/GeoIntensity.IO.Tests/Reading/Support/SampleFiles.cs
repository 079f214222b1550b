using System.IO.Compression;
using System.Security;
using System.Text;
using Microsoft.Data.Sqlite;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using static System.FormattableString;

namespace GeoIntensity.IO.Tests.Reading;

/// <summary>Writes the smallest valid files of the binary formats, from their specifications.</summary>
internal static class SampleFiles
{
    public static byte[] Zip(params (string Name, byte[] Content)[] members) => Zip(CompressionLevel.Optimal, members);

    public static byte[] Zip(CompressionLevel level, params (string Name, byte[] Content)[] members)
    {
        var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in members)
            {
                var entry = zip.CreateEntry(name, level);
                entry.LastWriteTime = new DateTimeOffset(2024, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var stream = entry.Open();
                stream.Write(content);
            }
        }

        return packed.ToArray();
    }

    public static byte[] Xlsx(params (string Name, object?[][] Rows)[] sheets)
    {
        const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
        const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Cell(object? value, string place) => value switch
        {
            null => "",
            string text => $"<c r=\"{place}\" t=\"inlineStr\"><is><t>{SecurityElement.Escape(text)}</t></is></c>",
            DateOnly day => Invariant($"<c r=\"{place}\" s=\"1\"><v>{day.ToDateTime(default).ToOADate()}</v></c>"),
            _ => Invariant($"<c r=\"{place}\"><v>{value}</v></c>"),
        };
        static string Cells(object?[] cells, int row) =>
            string.Concat(cells.Select((cell, at) => Cell(cell, $"{(char)('A' + at)}{row}")));
        static string Rows(object?[][] rows) =>
            string.Concat(rows.Select((cells, row) => $"<row r=\"{row + 1}\">{Cells(cells, row + 1)}</row>"));

        var names = sheets.Select((sheet, at) => $"<sheet name=\"{sheet.Name}\" sheetId=\"{at + 1}\" r:id=\"s{at}\"/>");
        var links = sheets.Select((_, at) =>
            $"<Relationship Id=\"s{at}\" Type=\"{Relations}/worksheet\" Target=\"worksheets/sheet{at}.xml\"/>");
        var contents = sheets.Select(sheet => $"<worksheet {Main}><sheetData>{Rows(sheet.Rows)}</sheetData></worksheet>");
        const string Package = "xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\"";
        const string Formats = "<xf numFmtId=\"0\"/><xf numFmtId=\"14\" applyNumberFormat=\"1\"/>";
        var list = $"<sheets>{string.Concat(names)}</sheets>";
        (string Name, string Xml)[] parts =
        [
            ("xl/workbook.xml", $"<workbook {Main} xmlns:r=\"{Relations}\">{list}</workbook>"),
            ("xl/_rels/workbook.xml.rels", $"<Relationships {Package}>{string.Concat(links)}</Relationships>"),
            ("xl/styles.xml", $"<styleSheet {Main}><cellXfs>{Formats}</cellXfs></styleSheet>"),
            .. contents.Select((xml, at) => ($"xl/worksheets/sheet{at}.xml", xml)),
        ];
        return Zip([.. parts.Select(part => (part.Name, Encoding.UTF8.GetBytes(part.Xml)))]);
    }

    /// <summary>
    /// One BIFF8 sheet of texts and numbers, in a compound file: header, allocation table, directory, then eight
    /// sectors of stream.
    /// </summary>
    public static byte[] Xls(object[][] rows)
    {
        const int Free = -1, End = -2;
        static byte[] Record(int type, params object[] values) =>
            Pack((short)type, (short)Pack(values).Length, Pack(values));
        static byte[] Label(string text) => Pack((short)text.Length, new byte[] { 1 }, Encoding.Unicode.GetBytes(text));
        static byte[] Named(string name) =>
            Pack(Padded(Encoding.Unicode.GetBytes(name), 64), (short)((2 * name.Length) + 2));
        static byte[] Begin(int kind) => Record(0x809, (short)0x600, (short)kind, new byte[12]);
        static byte[] Globals(int sheetAt) =>
            Pack(Begin(5), Record(0x85, sheetAt, (short)0, new byte[] { 1, 0, (byte)'S' }), Record(0x0A));
        static byte[] Entry(string name, byte type, int child, int start, int length) =>
            Pack(Named(name), new byte[] { type, 1 }, Free, Free, child, new byte[36], start, length, 0);
        var cells = rows.SelectMany((values, row) => values.SelectMany((value, column) => value is string text
            ? Record(0x204, (short)row, (short)column, (short)0, Label(text))
            : Record(0x203, (short)row, (short)column, (short)0, value))).ToArray();
        var signature = Convert.FromHexString("D0CF11E0A1B11AE1");
        var versionAndSizes = Convert.FromHexString("3E000300FEFF09000600");
        var header = Pack(signature, new byte[16], versionAndSizes, new byte[10], 1, 1, 0, 4096, End, 0, End, 0, 0);
        return Pack(
            Padded(header, 512, 0xFF),
            Padded(Pack(-3, End, 3, 4, 5, 6, 7, 8, 9, End), 512, 0xFF),
            Padded(Pack(Entry("Root Entry", 5, 1, End, 0), Entry("Workbook", 2, Free, 2, 4096)), 512),
            Padded(Pack(Globals(Globals(0).Length), Begin(0x10), cells, Record(0x0A)), 4096));
    }

    public static byte[] ShpPoint(double x, double y) => Pack(1, x, y);

    /// <summary>A polygon record, from each ring's x, y, x, y and so on.</summary>
    public static byte[] ShpPolygon(params double[][] rings) => Pack(
    [
        5, new byte[32], rings.Length, rings.Sum(ring => ring.Length / 2),
        .. rings.Select((_, at) => (object)rings.Take(at).Sum(ring => ring.Length / 2)),
        .. rings.SelectMany(ring => ring).Cast<object>(),
    ]);

    public static (byte[] Shp, byte[] Shx) Shapes(params byte[][] records)
    {
        static byte[] Big(int value) => [.. Enumerable.Reverse(BitConverter.GetBytes(value))];
        int WordsBefore(int record) => 50 + records.Take(record).Sum(before => 4 + (before.Length / 2));
        byte[] WithHeader(byte[] body) =>
            Pack(Big(9994), new byte[20], Big((100 + body.Length) / 2), 1000, records[0][..4], new byte[64], body);
        return (
            WithHeader([.. records.SelectMany((record, at) => Pack(Big(at + 1), Big(record.Length / 2), record))]),
            WithHeader([.. records.SelectMany((record, at) => Pack(Big(WordsBefore(at)), Big(record.Length / 2)))]));
    }

    /// <summary>Every field but a date is 16 bytes wide. A row whose first value begins with * is deleted.</summary>
    public static byte[] Dbf(
        Encoding encoding, byte languageDriver, (string Name, char Type)[] fields, params string[][] rows)
    {
        int Width(int field) => fields[field].Type == 'D' ? 8 : 16;
        return Pack(
            new byte[] { 3, 124, 1, 1 },
            rows.Length,
            (short)(33 + (32 * fields.Length)),
            (short)(1 + Enumerable.Range(0, fields.Length).Sum(Width)),
            new byte[17],
            new byte[] { languageDriver, 0, 0 },
            fields.SelectMany((field, at) => Pack(
                Padded(encoding.GetBytes(field.Name), 11),
                new[] { (byte)field.Type },
                0,
                Padded([(byte)Width(at)], 16))).ToArray(),
            "\r"u8.ToArray(),
            rows.SelectMany(row => row
                .SelectMany((value, at) => Padded(encoding.GetBytes(value), Width(at), (byte)' '))
                .Prepend(row[0].StartsWith('*') ? (byte)'*' : (byte)' ')).ToArray());
    }

    /// <summary>Layers in EPSG:4326 with the columns date and kind, beside a table of QGIS styles.</summary>
    public static string GeoPackage(
        string path, params (string Name, (string? Wkt, string Date, string Kind)[] Rows)[] layers)
    {
        var settings = new SqliteConnectionStringBuilder { DataSource = path, Pooling = false };
        using var connection = new SqliteConnection(settings.ToString());
        connection.Open();
        var sql = new StringBuilder("""
            PRAGMA page_size = 512; PRAGMA synchronous = OFF;
            CREATE TABLE gpkg_spatial_ref_sys (srs_name, srs_id INTEGER, organization, organization_coordsys_id, definition);
            INSERT INTO gpkg_spatial_ref_sys VALUES ('WGS 84', 4326, 'epsg', 4326, 'undefined');
            CREATE TABLE gpkg_contents (table_name, data_type);
            CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id);
            CREATE TABLE layer_styles (x, y); INSERT INTO layer_styles VALUES (1, 2);
            INSERT INTO gpkg_contents VALUES ('layer_styles', 'attributes');
            """);
        foreach (var (name, rows) in layers)
        {
            var (table, text) = ($"[{name}]", $"'{name.Replace("'", "''", StringComparison.Ordinal)}'");
            sql.Append(Invariant($"""
                CREATE TABLE {table} (fid INTEGER PRIMARY KEY, geom BLOB, date DATE, kind TEXT);
                INSERT INTO gpkg_contents VALUES ({text}, 'features');
                INSERT INTO gpkg_geometry_columns VALUES ({text}, 'geom', 4326);
                """));
            foreach (var (wkt, date, kind) in rows)
            {
                var bytes = wkt is null ? null : new GeoPackageGeoWriter().Write(Geometry(wkt));
                var blob = bytes is null ? "NULL" : $"x'{Convert.ToHexString(bytes)}'";
                sql.Append(Invariant($"INSERT INTO {table} VALUES (NULL, {blob}, '{date}', '{kind}');"));
            }
        }

        using var command = new SqliteCommand(sql.ToString(), connection);
        command.ExecuteNonQuery();
        return path;
    }

    public static Geometry Geometry(string wkt) => new WKTReader().Read(wkt);

    /// <summary>Little-endian numbers and raw bytes, one after the other.</summary>
    public static byte[] Pack(params object[] values) => [.. values.SelectMany(value => value switch
    {
        short number => BitConverter.GetBytes(number),
        int number => BitConverter.GetBytes(number),
        double number => BitConverter.GetBytes(number),
        _ => (byte[])value,
    })];

    private static byte[] Padded(byte[] bytes, int length, byte filler = 0) =>
        [.. bytes, .. Enumerable.Repeat(filler, length - bytes.Length)];
}
