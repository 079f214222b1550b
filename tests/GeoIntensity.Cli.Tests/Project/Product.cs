using System.Reflection;
using GeoIntensity.IO;
using GeoIntensity.Statistics;

namespace GeoIntensity.Cli.Tests.Project;

/// <summary>One of the product's projects: its compiled code and its source.</summary>
internal sealed record Product(string Folder, Assembly Assembly)
{
    public static Product[] All { get; } =
    [
        new("src/GeoIntensity.Statistics", typeof(Intervals).Assembly),
        new("src/GeoIntensity", typeof(Analysis).Assembly),
        new("src/GeoIntensity.IO", typeof(EventFile).Assembly),
        new("src/GeoIntensity.PostGis", Assembly.Load("GeoIntensity.PostGis")),
        new("cli", typeof(Program).Assembly),
    ];

    public static TheoryData<string> Folders => [.. All.Select(product => product.Folder)];

    public static Product In(string folder) => All.Single(product => product.Folder == folder);

    /// <summary>The C# files under a folder of the checkout, by their paths from there.</summary>
    public static Dictionary<string, string> SourcesIn(string folder)
    {
        string root = Repository.PathOf(folder);
        return Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(root, path).Replace('\\', '/'))
            .Where(path => !path.Split('/').Any(part => part is "obj" or "bin"))
            .ToDictionary(path => path, path => File.ReadAllText(Path.Combine(root, path)));
    }

    public Dictionary<string, string> Sources() => SourcesIn(Folder);
}
