using System.Text;
using System.Xml.Linq;
using GeoIntensity.IO.Presenting.Drawing;
using GeoIntensity.IO.Tabulating;
using GeoIntensity.IO.Writing.Safety;

namespace GeoIntensity.IO.Tests.Writing;

public sealed class SafeTextTests
{
    [Theory]
    [InlineData("STREET CRIMES", "STREET CRIMES")]
    [InlineData("Robo a vehículo 東", "Robo a vehículo 東")]
    [InlineData("..\\a:b*?|", "___a_b___")]
    [InlineData("nul", "_nul")]
    [InlineData("COM1", "_COM1")]
    [InlineData("-rf", "_-rf")]
    [InlineData(" ", "blank")]
    public void Names_stay_readable(string text, string name) => Assert.Equal([name], SafeNames.For([text]));

    [Fact]
    public void Any_texts_give_distinct_names_that_windows_accepts()
    {
        string[] texts = [.. RandomTexts().Distinct(), new('é', 500), new('é', 501)];
        string[] names = SafeNames.For(texts);

        Assert.Equal(texts.Length, names.Select(name => name.Normalize().ToUpperInvariant()).Distinct().Count());
        Assert.All(names, name =>
        {
            Assert.DoesNotMatch("""[<>:"/\\|?*\x00-\x1f]|^\.|[. ]$""", name);
            Assert.InRange(Encoding.UTF8.GetByteCount(name), 1, 130);
        });
    }

    [Fact]
    public void Any_text_gives_well_formed_xml()
    {
        foreach (string text in RandomTexts())
        {
            var markup = new Markup();
            markup.Text("a", text, ("b", text));
            string allowed = text.Replace('\0', '\uFFFD').Replace('\uD800', '\uFFFD');
            Assert.Equal(allowed, XElement.Parse(markup.ToString(), LoadOptions.PreserveWhitespace).Value);
        }
    }

    [Theory]
    [InlineData("=SUM(A1)", "'=SUM(A1)")]
    [InlineData(" @cmd", "' @cmd")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("+A1", "'+A1")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("-3.5", "-3.5")]
    public void Csv_text_is_never_a_formula(string text, string written) => Assert.Equal(written, CsvText.Escape(text));

    private static IEnumerable<string> RandomTexts()
    {
        var random = new Random(6);
        const string Awkward = "aAe\u0301é. /\\<&\"'\0\n\uD800_";
        return Enumerable.Range(0, 2000).Select(_ => new string(random.GetItems(Awkward.AsSpan(), random.Next(5))));
    }
}
