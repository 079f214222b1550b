using GeoIntensity.IO.Writing.Drawing;

namespace GeoIntensity.IO.Writing.Styles;

/// <summary>The record of how a layer was made. It has no clock time, so the same input gives the same text.</summary>
internal static class LayerMetadata
{
    public static string Description(AnalysisResult result) =>
        $"{Words.Product}: {Words.Title(result)}" + (result.Coverage is null ? "" : $", with {Words.Coverage(result)} intervals");

    /// <summary>What QGIS shows under Layer Properties, Metadata.</summary>
    public static string ForQgis(AnalysisResult result)
    {
        var xml = new Markup();
        xml.Raw(QgisStyle.Prolog);
        using (xml.Open("qgis", ("version", "3.22.0")))
        {
            xml.Text("language", "ENG");
            xml.Text("type", "dataset");
            xml.Text("title", Words.Title(result) + (result.Layers is [{ Group: not null } only] ? $": {Words.GroupOf(only)}" : ""));
            string[] paragraphs = [result.Coverage is null ? "" : Words.Promise(result), .. result.Warnings, string.Join('\n', Items(result).Select(item => $"{item.Name} = {item.Value}"))];
            xml.Text("abstract", string.Join("\n\n", paragraphs).TrimStart());
            xml.Text("history", $"Made by {Words.Product}.");
            if (result.Predicts is var (first, last))
            {
                using (xml.Open("extent"))
                using (xml.Open("temporal"))
                using (xml.Open("period"))
                {
                    xml.Text("start", Wording.Iso(first) + "T00:00:00");
                    xml.Text("end", Wording.Iso(last) + "T23:59:59");
                }
            }
        }

        return xml.ToString();
    }

    /// <summary>What <c>ogrinfo</c> lists.</summary>
    public static string ForGdal(AnalysisResult result)
    {
        var xml = new Markup();
        using (xml.Open("GDALMultiDomainMetadata"))
        using (xml.Open("Metadata"))
        {
            Items(result).ForEach(item => xml.Text("MDI", item.Value, ("key", item.Name)));
        }

        return xml.ToString();
    }

    /// <summary>The run's settings, with a group's own where the result is that group alone.</summary>
    public static IEnumerable<Setting> SettingsOf(AnalysisResult result) =>
        result.Settings.Concat(result.Layers is [var only] ? only.Settings : []).DistinctBy(setting => setting.Name).Where(setting => setting.Name != "threads");

    private static List<(string Name, string Value)> Items(AnalysisResult result)
    {
        List<(string Name, string Value)> items = [("software", Words.Product)];
        items.AddRange(result.Predicts is var (first, last) ? [("predicts", $"{Wording.Iso(first)} to {Wording.Iso(last)}")] : []);
        items.AddRange(SettingsOf(result).Select(setting => (setting.Name, Words.ValueOf(setting))));
        return items;
    }
}
