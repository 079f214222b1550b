using System.Globalization;
using GeoIntensity.CoordinateSystems;
using NetTopologySuite.Geometries;

namespace GeoIntensity.Tests.CoordinateSystems;

/// <summary>Asks PROJ through proj_judge.py, and compares with its answers.</summary>
internal static class ProjJudge
{
    /// <summary>What proj_judge.py answered to "points" under PROJ 9.1.1, for the main grids and every method.</summary>
    public static string[][] StoredPoints { get; } =
        [.. File.ReadLines(PathOf("proj-points.tsv")).Select(line => line.Split('\t'))];

    public static string[][] Ask(string question, IEnumerable<string> lines)
    {
        string Answer(string[] part) =>
            ExternalProcess.Run(Judges.Python, [PathOf("proj_judge.py"), question], string.Join('\n', part)).Succeeded();

        // The full sweep outlasts one process's time limit, so it goes in parts.
        return [.. lines.Chunk(1000).SelectMany(part => Answer(part).Split('\n')[..^1]).Select(line => line.Split('\t'))];
    }

    public static CoordinateSystem? TryParse(string text)
    {
        try
        {
            return CoordinateSystem.Parse(text);
        }
        catch (GeoIntensityException)
        {
            return null;
        }
    }

    /// <summary>The largest distance in metres from an answer to "points", in either direction.</summary>
    public static double WorstError(string[] answer) => WorstError(CoordinateSystem.Parse(answer[0]), answer);

    public static double WorstError(CoordinateSystem system, string[] answer) => answer.Skip(1).Select(point =>
    {
        var v = Array.ConvertAll(point.Split(' '), text => double.Parse(text, CultureInfo.InvariantCulture));
        var place = new Envelope(v[0], v[0], v[1], v[1]);
        var wgs84 = CoordinateSystem.Wgs84;
        var (x, y) = CoordinateTransform.Create(wgs84, system, place, wgs84).Apply(v[0], v[1]);
        var (longitude, latitude) = CoordinateTransform.Create(system, wgs84, place, wgs84).Apply(v[2], v[3]);
        var shrink = double.CosPi(v[1] / 180);
        var error = Math.Max(
            double.Hypot((x - v[2]) * (system.IsGeographic ? shrink : 1), y - v[3]) * system.MetersPerUnit,
            double.Hypot(Math.IEEERemainder(longitude - v[0], 360) * shrink, latitude - v[1]) * wgs84.MetersPerUnit);
        return double.IsNaN(error) ? double.PositiveInfinity : error;
    }).Max();

    private static string PathOf(string name) => Repository.PathOf($"tests/GeoIntensity.Tests/CoordinateSystems/{name}");
}
