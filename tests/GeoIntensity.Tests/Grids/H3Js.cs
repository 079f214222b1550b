using System.Text.Json;

namespace GeoIntensity.Tests.Grids;

/// <summary>Calls npm's h3-js.</summary>
internal static class H3Js
{
    /// <summary>Each call is a function's name and then its arguments.</summary>
    public static T[] Ask<T>(IEnumerable<object[]> calls) =>
        JsonSerializer.Deserialize<T[]>(ExternalProcess.Run("node", [Repository.PathOf("tests/GeoIntensity.Tests/Grids/h3-judge.js"), Judges.NodeFolder], JsonSerializer.Serialize(calls)).Succeeded())!;
}
