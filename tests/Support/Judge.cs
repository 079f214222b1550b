namespace GeoIntensity.TestSupport;

/// <summary>An outside program whose verdict a test relies on.</summary>
public enum Judge
{
    Gdal,
    Proj,
    Qgis,
    Chromium,
    H3Js,
    Openpyxl,
    PostGis,
}

/// <summary>Finds the outside judges. A missing one skips its tests, except in CI, where they run and fail.</summary>
internal static class Judges
{
    /// <summary>Debian installs the GDAL and QGIS bindings for this interpreter only.</summary>
    public const string Python = "/usr/bin/python3";

    private const string Servers = "/usr/lib/postgresql";

    public static string NodeFolder => Repository.PathOf("tests/Support/node");

    /// <summary>The programs of the newest of Debian's PostgreSQL servers that has PostGIS; null where there is none.</summary>
    public static string? PostgresFolder => (Directory.Exists(Servers) ? Directory.GetDirectories(Servers) : [])
        .Where(version => File.Exists($"/usr/share/postgresql/{Path.GetFileName(version)}/extension/postgis.control"))
        .Select(version => Path.Combine(version, "bin"))
        .Max(StringComparer.Ordinal);

    public static string? SkipReason(Judge judge) =>
        Environment.GetEnvironmentVariable("CI") == "true" || IsInstalled(judge)
            ? null
            : $"{judge} is not installed; .ci/run installs it.";

    private static bool IsInstalled(Judge judge) => judge switch
    {
        Judge.Gdal => OnPath("ogrinfo") && HasPythonPackage("osgeo_utils"),
        Judge.Proj => OnPath("cs2cs") && HasPythonPackage("pyproj"),
        Judge.Openpyxl => HasPythonPackage("openpyxl"),
        Judge.PostGis => PostgresFolder is not null,
        Judge.Qgis => HasPythonPackage("qgis"),
        Judge.Chromium => OnPath("chromium") && HasNodePackage("playwright-core"),
        _ => HasNodePackage("h3-js"),
    };

    private static bool HasPythonPackage(string name) => Directory.Exists($"/usr/lib/python3/dist-packages/{name}");

    private static bool HasNodePackage(string name) =>
        OnPath("node") && Directory.Exists(Path.Combine(NodeFolder, "node_modules", name));

    private static bool OnPath(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, program)));
}

public sealed class JudgedFactAttribute : FactAttribute
{
    public JudgedFactAttribute(params Judge[] judges) =>
        Skip = judges.Select(Judges.SkipReason).OfType<string>().FirstOrDefault();
}

public sealed class JudgedTheoryAttribute : TheoryAttribute
{
    public JudgedTheoryAttribute(Judge judge) => Skip = Judges.SkipReason(judge);
}
