using GeoIntensity.IO.Messages;

namespace GeoIntensity.IO.Reading;

/// <summary>Reads the coordinate system that a file states.</summary>
internal static class StatedCrs
{
    /// <summary>Null where the file states none. The remedy is the option that overrules the file.</summary>
    public static CoordinateSystem? Parse(string name, IReadOnlyList<string> definitions, OptionMention remedy)
    {
        try
        {
            return definitions.Count == 0 ? null : FirstUsable(definitions);
        }
        catch (GeoIntensityException fault)
        {
            throw LocationReadingMessages.StatedCrsFails(name, fault, remedy);
        }
    }

    /// <summary>So a code that is newer than the catalogue goes by its WKT. If none is usable, the last says why.</summary>
    public static CoordinateSystem FirstUsable(IReadOnlyList<string> definitions) =>
        definitions.SkipLast(1).Select(TryParse).FirstOrDefault(system => system is not null)
        ?? CoordinateSystem.Parse(definitions[^1]);

    public static CoordinateSystem? TryParse(string definition)
    {
        try
        {
            return CoordinateSystem.Parse(definition);
        }
        catch (GeoIntensityException)
        {
            return null;
        }
    }
}
