using System.Globalization;
using System.Text;

namespace GeoIntensity.IO.Tests.Reading;

public sealed class TextTableTests : ReadingTest
{
    private static readonly Dictionary<string, Func<string, string>> Forms = new()
    {
        ["semicolons and decimal commas"] = text => text.Replace(',', ';').Replace('.', ','),
        ["tabs"] = text => text.Replace(',', '\t'),
        ["bars"] = text => text.Replace(',', '|'),
        ["spaces"] = text => text.Replace(',', ' '),
        ["a sep line"] = text => "sep=^\n" + text.Replace(',', '^'),
        ["Windows line ends"] = text => text.ReplaceLineEndings("\r\n") + "\u001A",
        ["old Mac line ends"] = text => text.ReplaceLineEndings("\r"),
        ["no last line end"] = text => text.TrimEnd(),
        ["titles"] = text => "Calls for service, 2024\n# Location,of the caller\n\n,,,\n" + text,
        ["empty rows"] = text => text.Replace("\n", "\n\n , ,,\n", StringComparison.Ordinal),
        ["padding"] = text => text.Replace(",", " \u00A0,  ", StringComparison.Ordinal),
        ["capitals"] = text => text.Replace("lon,lat,date,kind", "LON,Lat,DATE,KIND", StringComparison.Ordinal),
        ["quotes"] = text => Quoted(text, ", "),
        ["quoted decimal commas"] = text => Quoted(text, ",").Replace('.', ','),
        ["trailing delimiters"] = text => text
            .Replace("\n", ",,\n", StringComparison.Ordinal)
            .Replace("kind,,", "kind", StringComparison.Ordinal),
        ["an index column"] = text => "," + text.TrimEnd().Replace("\n", "\n7,", StringComparison.Ordinal),
        ["trailing empty fields left out"] = text => text.TrimEnd().Replace("kind", "kind,remark", StringComparison.Ordinal),
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(FormNames))]
    public void Each_form_gives_the_clean_result(string form) => AssertClean(Csv(Forms[form](Clean)));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void Encodings_are_detected(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        var outcome = AssertClean(Write("e.csv", [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)]));
        Assert.Equal(name == "windows-1252", outcome.AllNotes.Contains("--encoding", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1251, "Долгота;Широта;kind", "кража")]
    [InlineData(932, "経度;緯度;kind", "窃盗")]
    [InlineData(936, "经度;纬度;kind", "盗窃")]
    [InlineData(1250, "Długość;Szerokość;kind", "kradzież")]
    public void A_code_page_is_known_by_its_header(int page, string header, string kind)
    {
        var path = Write("e.csv", Encoding.GetEncoding(page).GetBytes($"{header}\n37,5;55,75;{kind}\n"));
        var row = Read(path, new() { GroupField = "kind" }).Rows.Single();
        Assert.Equal((37.5, 55.75, kind), (row.X, row.Y, row.Group));
    }

    [Fact]
    public void A_named_encoding_overrides_the_guess()
    {
        var path = Write("e.csv", Encoding.GetEncoding(866).GetBytes("x,y,kind\n1,2,кража\n"));
        Assert.Equal("кража", Read(path, new() { GroupField = "kind", Encoding = "CP866" }).Rows.Single().Group);
        Assert.Equal(FailureKind.Usage, Refused(() => Read(path, new() { Encoding = "klingon" }), "--encoding").Kind);
    }

    [Fact]
    public void One_stray_byte_does_not_garble_a_utf8_file() =>
        Assert.Equal(
            ["café", "fire", "café", "é é"],
            Read(Write("e.csv", [.. Utf8(Clean + "1,2,2024-01-01,é "), 0xE9, 10]), Dated).Rows.Select(row => row.Group));

    [Fact]
    public void Legacy_text_far_into_an_ascii_file_is_decoded_and_noted()
    {
        var text = "x,y,kind\n" + string.Concat(Enumerable.Repeat("1,2,fire\n", 10_000)) + "1,2,café\n";
        var outcome = Read(Write("e.csv", Encoding.Latin1.GetBytes(text)), new() { GroupField = "kind" });
        Assert.Equal("café", outcome.Rows[^1].Group);
        Assert.Contains("windows-1252", outcome.AllNotes, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(3, false)]
    [InlineData(3, true)]
    public void Quoted_line_breaks_survive_the_split_into_blocks_and_threads(int threads, bool gzipped)
    {
        string[] pieces = ["a", ",", "\"", "\n", "\r\n", "9,9,x\n", "é", "some longer text"];
        var (random, text, line) = (new Random(3), new StringBuilder("x,y,kind\r\n"), 2L);
        var expected = new List<(double, string, long)>();
        for (var index = 0; index < 30_000; index++)
        {
            var isQuoted = random.Next(4) > 0;
            string Mixed() => string.Concat(random.GetItems(pieces, index == 9000 ? 150_000 : random.Next(8)));
            var value = isQuoted ? $"[{Mixed()}]" : "5\" pipe";
            var written = isQuoted ? $"\"{value.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : value;
            text.Append(CultureInfo.InvariantCulture, $"{index},1,{written}\r\n");
            expected.Add((index, value, line));
            line += 1 + value.Count(letter => letter == '\n');
        }

        var bytes = Utf8(text.ToString());
        var rows = Read(Write("e.csv", gzipped ? Gzip(bytes) : bytes), new() { GroupField = "kind" }, threads).Rows;
        Assert.Equal(expected, rows.OrderBy(row => row.X).Select(row => (row.X, row.Group!, row.Number)));
    }

    [Fact]
    public void Rows_cost_no_allocation()
    {
        long Allocated(int rows)
        {
            const string Line = "491059.48,5459122.41,2024-01-05,\"fire\"\n";
            var path = Csv("x,y,date,kind\n" + string.Concat(Enumerable.Repeat(Line, rows)));
            using var file = EventFile.Open(path, Dated with { Where = ["kind=fire", "x>=5"] });
            var before = GC.GetAllocatedBytesForCurrentThread();
            file.Read([new IdleSink()], null, CancellationToken.None);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange(Allocated(220_000) - Allocated(20_000), long.MinValue, 200_000);
    }

    [Fact]
    public void Bad_rows_are_counted_with_their_line_and_reason()
    {
        const string Bad = "NA,NA,2024-03-01,a\n1,abc,2024-03-01,a\n1,2,,a\n1,2,2024-02-30,a\n1,2,3,2024-03-01,a\n";
        var rows = Read(Csv(Clean + Bad + "0,0,2024-03-01,a\n"), Dated).Rows;
        Assert.Equal(
            [
                (5, "the location is missing"),
                (6, "the coordinates are unreadable"),
                (7, "the date is missing"),
                (8, "the date is unreadable"),
                (9, "it has more fields than the header, so its values may be in the wrong columns"),
            ],
            rows.Where(row => row.Status == RowStatus.Invalid).Select(row => ((int)row.Number, row.Problem!)));
        Assert.Equal(Day("2024-03-01"), rows[3].Date);
    }

    [Theory]
    [InlineData(Clean + "-75.5,6.2", "cut short", "line 5")]
    [InlineData(Clean + "1,2,2024-01-01,\"caf", "never closed", "Line 5")]
    [InlineData(Clean + "1,2,2024-01-01,\"a\n1,2,2024-01-01,b\n1,2,2024-01-01,\"c\"\n", "runs on", "Line 5")]
    [InlineData("", "is empty", "events.csv")]
    [InlineData("\n\n", "is empty", "events.csv")]
    [InlineData("lon,lat,date,kind\n", "has no rows", "events.csv")]
    [InlineData("a,b,date,kind\n1,2,2024-01-01,c\n", "--x and --y", "\"a\", \"b\"")]
    [InlineData("lon,lat,date,kind\n1,2,soon,c\n", "--time-format", "\"soon\"")]
    [InlineData("<!DOCTYPE html><html><body>Sign in</body></html>", "web page", "events.csv")]
    [InlineData("%PDF-1.7", "PDF", "events.csv")]
    public void An_unusable_file_says_why(string text, string cause, string detail) =>
        Assert.Equal(FailureKind.Input, Refused(() => Read(Csv(text), Dated), cause, detail).Kind);

    [Fact]
    public void A_table_without_a_header_keeps_its_first_row()
    {
        var path = Csv(Clean[(Clean.IndexOf('\n') + 1)..]);
        Refused(() => Read(path), "field_1", "--x");
        AssertClean(path, new() { X = "field_1", Y = "field_2", Time = ["field_3"], GroupField = "field_4" });
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    public void The_locale_changes_nothing(string locale)
    {
        var path = Csv("LONGITUDE;LATITUDE;DATE;KIND\n"
            + "-75,5;6,25;5 JAN 2024;café\n-75,625;6,5;13/02/2024;fire\n-75,75;6,125;45657;café\n");
        var options = Dated with { Where = ["kind!=FIRES", "latitude>=6.1"] };
        var (before, notes) = (CultureInfo.CurrentCulture, AssertClean(path, options).AllNotes);
        CultureInfo.CurrentCulture = new CultureInfo(locale);
        try
        {
            Assert.Equal(notes, AssertClean(path, options).AllNotes);
            Assert.Equal(RowStatus.Valid, Read(path, new() { Where = ["kind=FIRE"] }).Rows[1].Status);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void A_stream_can_be_read_again_after_a_sink_has_stopped_it()
    {
        using var file = EventFile.Open(new MemoryStream(Gzip(Utf8(Clean))), "upload", Dated);
        IEventSink[] stopping = [new StoppingSink(), new StoppingSink()];
        Assert.Throws<OperationCanceledException>(() => file.Read(stopping, null, CancellationToken.None));
        var canceled = new CancellationToken(canceled: true);
        Assert.ThrowsAny<OperationCanceledException>(() => file.Read([new IdleSink()], null, canceled));
        var sink = new ListSink();
        file.Read([sink], null, CancellationToken.None);
        Assert.Equal(Events.Select(known => known.X), sink.Rows.Select(row => row.X));
    }

    private static string Quoted(string text, string delimiter) => string.Join('\n', text.TrimEnd().Split('\n')
        .Select(line => string.Join(delimiter, line.Split(',').Select(field => $"\"{field}\""))));

    private sealed class IdleSink : IEventSink
    {
        public void Add(ReadOnlySpan<EventRow> rows)
        {
        }
    }

    private sealed class StoppingSink : IEventSink
    {
        public void Add(ReadOnlySpan<EventRow> rows) => throw new OperationCanceledException();
    }
}
