using System.Runtime.InteropServices;
using System.Text.Json;
using GeoIntensity.IO.Messages;

namespace GeoIntensity.IO.Reading;

/// <summary>Looks into JSON of unknown shape without failing on it.</summary>
internal static class JsonMembers
{
    /// <summary>An object's member; undefined if there is none, or no object.</summary>
    public static JsonElement Member(this JsonElement element, ReadOnlySpan<byte> name)
    {
        try
        {
            var isObject = element.ValueKind == JsonValueKind.Object;
            return isObject && element.TryGetProperty(name, out var value) ? value : default;
        }
        catch (InvalidOperationException fault)
        {
            throw LocationProblems.BrokenEscape(fault);
        }
    }

    /// <summary>None if it is no object.</summary>
    public static string[] MemberNames(this JsonElement element)
    {
        try
        {
            return element.ValueKind == JsonValueKind.Object ? [.. element.EnumerateObject().Select(member => member.Name)] : [];
        }
        catch (InvalidOperationException fault)
        {
            throw LocationProblems.BrokenEscape(fault);
        }
    }

    public static bool Is(this JsonElement element, ReadOnlySpan<byte> text) =>
        element.ValueKind == JsonValueKind.String && JsonMarshal.GetRawUtf8Value(element)[1..^1].SequenceEqual(text);

    /// <summary>
    /// A string's value or any other value's JSON; empty for null, undefined, or text that is not Unicode.
    /// </summary>
    public static string Text(this JsonElement element)
    {
        try
        {
            return element.ValueKind switch
            {
                JsonValueKind.String => element.GetString()!,
                JsonValueKind.Null or JsonValueKind.Undefined => "",
                _ => element.GetRawText(),
            };
        }
        catch (InvalidOperationException)
        {
            return "";
        }
    }
}
