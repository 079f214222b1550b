using System.Text.Json;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;

namespace GeoIntensity.IO.Reading.Formats.Converted;

/// <summary>A format that is read through GDAL.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Driver">GDAL's name for it.</param>
/// <param name="Extension">The one by which GDAL knows its main file.</param>
/// <param name="Siblings">The extensions of its other files.</param>
internal sealed record ForeignFormat(string Name, string Driver, string Extension, params string[] Siblings)
{
    public static readonly ForeignFormat FileGeodatabase = new(FormatNames.FileGeodatabase, "OpenFileGDB", ".gdb");
    public static readonly ForeignFormat Ods = new(FormatNames.Ods, "ODS", ".ods");

    private static readonly ForeignFormat FlatGeobuf = new(FormatNames.FlatGeobuf, "FlatGeobuf", ".fgb");
    private static readonly ForeignFormat TopoJson = new(FormatNames.TopoJson, "TopoJSON", ".topojson");
    private static readonly ForeignFormat MapInfoText = new(FormatNames.MapInfo, "MapInfo File", ".mif", ".mid");

    private static readonly ForeignFormat MapInfoTable =
        new(FormatNames.MapInfo, "MapInfo File", ".tab", ".dat", ".dbf", ".map", ".id", ".ind");

    public bool HasOneLayer => this == FlatGeobuf || Driver == MapInfoTable.Driver;

    /// <summary>The format that a file's first bytes show; null for any other.</summary>
    public static ForeignFormat? Of(ByteSource source)
    {
        if (source.Head.AsSpan().StartsWith("fgb\u0003"u8))
        {
            return FlatGeobuf;
        }

        return TextEncodings.HeadText(source) switch
        {
            var text when text.StartsWith("!table", StringComparison.OrdinalIgnoreCase) => MapInfoTable,
            var text when IsMapInfoText(text) => MapInfoText,
            ['{', ..] and var text when IsTopology(text) => TopoJson,
            _ => null,
        };
    }

    /// <summary>The MapInfo table that a file is a lesser part of, if any.</summary>
    public static ByteSource? MapInfoMainFile(ByteSource source)
    {
        var main = source.Extension switch
        {
            ".mid" => source.Sibling(".mif"),
            ".dat" or ".map" or ".id" or ".ind" => source.Sibling(".tab"),
            _ => null,
        };
        return main is not null && Of(main)?.Driver == MapInfoTable.Driver ? main : null;
    }

    public static bool IsGeodatabase(string folder) =>
        Directory.EnumerateFiles(folder, "*.gdbtable", new EnumerationOptions()).Any();

    public static bool IsSpreadsheet(IReadOnlyList<ZipMember> members) =>
        members.FirstOrDefault(member => member.MemberPath == "mimetype") is { } type
        && type.Head.AsSpan().IndexOf("spreadsheet"u8) >= 0;

    // "Version 450", and further down "Columns 3".
    private static bool IsMapInfoText(string text)
    {
        static bool IsClause(string line, string keyword) =>
            line.StartsWith(keyword, StringComparison.OrdinalIgnoreCase)
            && line[keyword.Length..].Trim() is [_, ..] number
            && number.All(char.IsAsciiDigit);

        if (!text.StartsWith("version ", StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        var lines = text.Split(['\r', '\n'], StringSplitOptions.TrimEntries);
        return IsClause(lines[0], "version ") && Array.Exists(lines, line => IsClause(line, "columns "));
    }

    /// <summary>Goes by the outermost object's members, whatever their order.</summary>
    private static bool IsTopology(string text)
    {
        var reader = new Utf8JsonReader(System.Text.Encoding.UTF8.GetBytes(text), isFinalBlock: false, default);
        try
        {
            while (reader.Read())
            {
                if (reader is not { CurrentDepth: 1, TokenType: JsonTokenType.PropertyName })
                {
                    continue;
                }

                if (reader.ValueSpan.SequenceEqual("type"u8))
                {
                    return reader.Read() && reader.ValueSpan.SequenceEqual("Topology"u8);
                }

                if (reader.ValueSpan.SequenceEqual("arcs"u8))
                {
                    return reader.Read() && reader.TokenType == JsonTokenType.StartArray;
                }
            }
        }
        catch (JsonException)
        {
            // The reader of GeoJSON forgives more, and says where a true fault is.
        }

        return false;
    }
}
