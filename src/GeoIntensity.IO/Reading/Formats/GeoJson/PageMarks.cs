using System.Globalization;
using System.Text.Json;
using GeoIntensity.IO.Messages;

namespace GeoIntensity.IO.Reading.Formats.GeoJson;

/// <summary>
/// The members by which ArcGIS, WFS and OGC API servers say that a collection is one page of their answer.
/// </summary>
internal sealed class PageMarks(string name)
{
    private string? heldBack;
    private (long Count, string Member)? matched;

    /// <summary>Whether a member of a collection, given with its quotes, may be one of them.</summary>
    public static bool MayBeOne(string key) =>
        key is "\"exceededTransferLimit\"" or "\"properties\"" or "\"numberMatched\"" or "\"totalFeatures\"" or "\"links\"";

    /// <summary>Takes a collection's members. Where pages were joined in one file, the last one's word counts.</summary>
    public void Read(List<(string Key, byte[] Json)> members)
    {
        heldBack = null;
        foreach (var (key, json) in members)
        {
            using var document = JsonRepair.Parse(json, new NoteList(), out _);
            Read(key.Trim('"'), document?.RootElement ?? default);
        }
    }

    public Diagnostic? Warning(long features)
    {
        if (matched is var (count, member))
        {
            return count > features ? FormatMessages.FewerThanMatched(name, features, count, member) : null;
        }

        return heldBack is null ? null : FormatMessages.OnePage(name, features, heldBack);
    }

    private void Read(string key, JsonElement value)
    {
        switch (key)
        {
            case "exceededTransferLimit" when value.ValueKind == JsonValueKind.True:
            case "properties" when value.Member("exceededTransferLimit"u8).ValueKind == JsonValueKind.True:
                heldBack = "exceededTransferLimit";
                break;
            case "links" when value.ValueKind == JsonValueKind.Array:
                heldBack ??= value.EnumerateArray().Any(link => link.Member("rel"u8).Is("next"u8)) ? "links: next" : null;
                break;
            case "numberMatched" or "totalFeatures"
                when long.TryParse(value.Text(), CultureInfo.InvariantCulture, out var count):
                matched = (count, key);
                break;
        }
    }
}
