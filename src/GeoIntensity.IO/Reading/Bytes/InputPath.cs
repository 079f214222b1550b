using System.Globalization;
using GeoIntensity.IO.Databases;
using GeoIntensity.IO.Messages;

namespace GeoIntensity.IO.Reading.Bytes;

/// <summary>A path as QGIS writes it, <c>FILE|layername=NAME</c>, taken apart.</summary>
internal sealed record InputPath(string File)
{
    private const string LayerKey = "layername";
    private const string FieldKey = "field";

    public string? Layer { get; private init; }

    public string? Field { get; private init; }

    public int? Band { get; private init; }

    /// <summary>Null for a file. It alone knows the password, which <see cref="File"/> never holds.</summary>
    public DatabaseAddress? Database { get; private init; }

    /// <summary>Takes a path apart, with <c>|field=NAME</c> and <c>|band=N</c> only where they have a use.</summary>
    public static InputPath Parse(string path, bool takesField = false, bool takesBand = false)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (Path.Exists(path))
        {
            return new InputPath(path);
        }

        if (path.StartsWith("PG:", StringComparison.Ordinal))
        {
            throw DatabaseMessages.GdalForm();
        }

        var database = DatabaseAddress.Of(path);
        path = PasswordText.Split(path).Shown;
        string[] parts = path.Split('|');
        var parsed = new InputPath(parts[0]) { Database = database };
        string lastKey = "";
        foreach (string part in parts.Skip(1))
        {
            if (lastKey == FieldKey && !part.Contains('='))
            {
                // The field's other name, as in FILE|field=A|B.
                parsed = parsed with { Field = $"{parsed.Field}|{part}" };
                continue;
            }

            lastKey = part.Split('=')[0].ToLowerInvariant();
            string value = part[(part.IndexOf('=') + 1)..];
            parsed = lastKey switch
            {
                LayerKey => parsed with { Layer = parsed.Layer ?? value },
                FieldKey when takesField => parsed with { Field = value },
                "band" when takesBand && int.TryParse(value, CultureInfo.InvariantCulture, out int band) =>
                    parsed with { Band = band },
                "geometrytype" => parsed,
                "layerid" when value == "0" => parsed,
                _ => throw FileMessages.UnknownPathPart(path, lastKey),
            };
        }

        return parsed;
    }

    /// <summary>The file, or the only one that its wildcards match.</summary>
    public string OnlyMatch() => !Wildcards.IsPattern(File) ? File : Wildcards.Matches(File) switch
    {
        [] => throw WildcardMessages.NoMatch(File),
        [var only] => only,
        var several => throw WildcardMessages.SeveralMatches(File, several),
    };
}
