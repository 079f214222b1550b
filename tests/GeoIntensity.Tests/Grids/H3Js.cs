using System.Text.Json;

namespace GeoIntensity.Tests.Grids;

/// <summary>Calls npm's h3-js.</summary>
internal static class H3Js
{
    /// <summary>Each call is a function's name and then its arguments.</summary>
    public static T[] Ask<T>(IEnumerable<object[]> calls)
    {
        string script = Repository.PathOf("tests/GeoIntensity.Tests/Grids/h3-judge.js");
        var run = ExternalProcess.RunNode([script, Judges.NodeFolder], JsonSerializer.Serialize(calls));
        return JsonSerializer.Deserialize<T[]>(run.Succeeded())!;
    }
}
