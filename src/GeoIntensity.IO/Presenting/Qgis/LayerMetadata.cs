using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Presenting.Presenters;
using GeoIntensity.IO.Presenting.ReportText;

namespace GeoIntensity.IO.Presenting.Qgis;

/// <summary>The record of how a layer was made. It has no clock time, so the same input gives the same text.</summary>
internal static class LayerMetadata
{
    public static string Description(ResultView view) =>
        $"{Words.Product}: {view.Presenter().Subject}" + (view.HasIntervals ? $", with {view.Coverage} intervals" : "");

    /// <summary>What QGIS shows under Layer Properties, Metadata.</summary>
    public static string ForQgis(ResultView view)
    {
        string group = view.Layers is [{ Group: not null } only] ? $": {Words.GroupOf(only)}" : "";
        string items = string.Join('\n', Items(view).Select(item => $"{item.Name} = {item.Value}"));
        string[] paragraphs = [view.Presenter().Assurance, .. view.Result.Warnings, items];
        var xml = new Markup();
        xml.Raw(QgisStyle.Prolog);
        using (xml.Open("qgis", ("version", "3.22.0")))
        {
            xml.Text("language", "ENG");
            xml.Text("type", "dataset");
            xml.Text("title", view.Heading() + group);
            xml.Text("abstract", string.Join("\n\n", paragraphs).TrimStart());
            xml.Text("history", $"Made by {Words.Product}.");
            if (view.Result.Predicts is var (first, last))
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
    public static string ForGdal(ResultView view)
    {
        var xml = new Markup();
        using (xml.Open("GDALMultiDomainMetadata"))
        using (xml.Open("Metadata"))
        {
            foreach (var (name, value) in Items(view))
            {
                xml.Text("MDI", value, ("key", name));
            }
        }

        return xml.ToString();
    }

    private static IEnumerable<(string Name, string Value)> Items(ResultView view)
    {
        yield return ("software", Words.Product);
        if (view.Result.Predicts is var (first, last))
        {
            yield return ("predicts", $"{Wording.Iso(first)} to {Wording.Iso(last)}");
        }

        foreach (var setting in view.Settings())
        {
            yield return (setting.Name, Words.ValueOf(setting));
        }
    }
}
