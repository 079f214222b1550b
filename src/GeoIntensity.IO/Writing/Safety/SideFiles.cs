namespace GeoIntensity.IO.Writing.Safety;

/// <summary>The files that other programs look for beside a data file.</summary>
internal static class SideFiles
{
    public static readonly string[] ShapefileParts = [".shp", ".shx", ".dbf", ".prj", ".cpg"];

    /// <summary>GIS programs try an extension in lower and in upper case, which are two files on Linux.</summary>
    public static string[] Spellings(string path, string extension) =>
        [Path.ChangeExtension(path, extension), Path.ChangeExtension(path, extension.ToUpperInvariant())];
}
