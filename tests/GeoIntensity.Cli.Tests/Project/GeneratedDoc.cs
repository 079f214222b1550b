namespace GeoIntensity.Cli.Tests.Project;

/// <summary>The part of a doc page that is made from the code, between two marks.</summary>
internal static class GeneratedDoc
{
    private const string Start =
        "<!-- Made from the code. Set GEOINTENSITY_WRITE_DOCS=1 and run the tests to renew it. -->\n";
    private const string End = "<!-- End of the part made from the code. -->";

    public static void AssertHolds(string page, string expected)
    {
        string path = Repository.PathOf(page);
        string text = File.ReadAllText(path);
        int from = text.IndexOf(Start, StringComparison.Ordinal) + Start.Length;
        int to = text.IndexOf(End, StringComparison.Ordinal);
        if (Environment.GetEnvironmentVariable("GEOINTENSITY_WRITE_DOCS") == "1")
        {
            File.WriteAllText(path, text[..from] + expected + text[to..]);
        }

        Assert.Equal(expected, text[from..to]);
    }

    public static string Cell(string text) => text.Replace("|", "\\|", StringComparison.Ordinal);
}
