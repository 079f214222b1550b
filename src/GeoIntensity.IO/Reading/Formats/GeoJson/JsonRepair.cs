using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using GeoIntensity.IO.Messages;
using GeoIntensity.IO.Reading.Bytes;
using GeoIntensity.IO.Reading.Shapes;

namespace GeoIntensity.IO.Reading.Formats.GeoJson;

/// <summary>Parses a feature, forgiving what common programs write: a legacy code page, NaN and Infinity.</summary>
internal static class JsonRepair
{
    /// <summary>Null if the JSON is malformed, with the line of the fault counted from zero.</summary>
    public static JsonDocument? Parse(Memory<byte> json, NoteList notes, out long faultLine)
    {
        if (!Utf8.IsValid(json.Span))
        {
            notes.Add(TextMessages.SomeLegacyText());
            var chars = new char[json.Length];
            json = Encoding.UTF8.GetBytes(chars, 0, TextEncodings.DecodeMixed(json.Span, chars));
        }

        if (json.Span.IndexOf("NaN"u8) >= 0 || json.Span.IndexOf("Infinity"u8) >= 0 || json.Span.IndexOf("\\u"u8) >= 0)
        {
            json = Mended(json.Span);
        }

        try
        {
            faultLine = 0;
            return JsonDocument.Parse(json, JsonGeometry.Options);
        }
        catch (JsonException fault)
        {
            faultLine = fault.LineNumber ?? 0;
            return null;
        }
    }

    // Non-finite numbers become null. Half a surrogate pair, as is left where text was cut, becomes U+FFFD.
    private static byte[] Mended(ReadOnlySpan<byte> json)
    {
        var result = new List<byte>(json.Length);
        var inString = false;
        while (!json.IsEmpty)
        {
            var (length, replacement) = json switch
            {
                _ when !inString && json.StartsWith("NaN"u8) => (3, "null"),
                _ when !inString && json.StartsWith("Infinity"u8) => (8, "null"),
                _ when !inString && json.StartsWith("-Infinity"u8) => (9, "null"),
                _ when IsSurrogate(json, "89abAB"u8) && IsSurrogate(json[6..], "cdefCDEF"u8) => (12, null),
                _ when IsSurrogate(json, "89abABcdefCDEF"u8) => (6, "\\uFFFD"),
                [(byte)'\\', _, ..] => (2, null),
                _ => (1, null),
            };
            result.AddRange(replacement is null ? json[..length] : Encoding.ASCII.GetBytes(replacement));
            inString ^= json[0] == '"';
            json = json[length..];
        }

        return [.. result];
    }

    private static bool IsSurrogate(ReadOnlySpan<byte> json, ReadOnlySpan<byte> secondDigits) =>
        json is [(byte)'\\', (byte)'u', (byte)'d' or (byte)'D', var second, _, _, ..] && secondDigits.Contains(second);
}
