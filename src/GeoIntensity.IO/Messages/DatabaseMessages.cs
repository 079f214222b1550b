namespace GeoIntensity.IO.Messages;

/// <summary>What can be said of a database's address without the package that connects to it.</summary>
internal static class DatabaseMessages
{
    private static readonly DiagnosticCode MissingPackage =
        new("no-database-package", "A program was given a database's address, and lacks the package GeoIntensity.PostGis.");

    public static GeoIntensityException NoPackage(string file) =>
        MissingPackage.UsageError($"To use '{file}', add the package GeoIntensity.PostGis to this program.");

    public static GeoIntensityException GdalForm() => CommonCodes.InvalidOption.UsageError(
        $"Give a PostGIS table as \"postgresql://USER@HOST:PORT/DB|layername=SCHEMA.TABLE\", in place of GDAL's PG: form.");
}
