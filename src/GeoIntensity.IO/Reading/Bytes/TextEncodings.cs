using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;
using GeoIntensity.IO.Messages;

namespace GeoIntensity.IO.Reading.Bytes;

/// <summary>Finds a text's encoding, and serves the text as UTF-8.</summary>
internal static class TextEncodings
{
    /// <summary>Of UTF-16 in a Latin script, every other byte is zero far more often than this.</summary>
    private const double ManyZeros = 0.3;

    private const double FewZeros = 0.02;

    /// <summary>What text that is not UTF-8 most often is.</summary>
    public static Encoding Western => ByCodePage(1252)!;

    /// <summary>The encoding that the user named, if any.</summary>
    public static Encoding? Chosen(ReadOptions options) =>
        options.Encoding is { } name ? ByName(name) ?? throw TextMessages.UnknownEncoding(name) : null;

    /// <summary>The encoding that the text's own marks show, or else the user's.</summary>
    public static Encoding? Known(ByteSource source, ReadOptions options) => Marked(source.Head) ?? Chosen(options);

    /// <summary>
    /// Takes standard names, and those of <c>.cpg</c> files: <c>CP1251</c>, <c>ANSI 1252</c>, <c>88591</c>.
    /// </summary>
    public static Encoding? ByName(string name)
    {
        var key = string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant();
        var letters = key.TrimEnd("0123456789".ToCharArray());
        var digits = key[letters.Length..];
        if (key is "UTF8" or "UTF8SIG" or "UTF8BOM")
        {
            return Encoding.UTF8;
        }

        if (letters is "" or "ISO" && digits.StartsWith("8859", StringComparison.Ordinal))
        {
            return ByStandardName($"iso-8859-{digits[4..]}");
        }

        var isNumbered = letters is "" or "CP" or "ANSI" or "OEM" or "WIN" or "WINDOWS";
        if (isNumbered && int.TryParse(digits, CultureInfo.InvariantCulture, out var page))
        {
            return ByCodePage(page);
        }

        return key switch
        {
            "ANSI" => Western,
            "MACROMAN" => ByCodePage(10000),
            "UTF16" or "UTF16LE" => Encoding.Unicode,
            "UTF16BE" => Encoding.BigEndianUnicode,
            _ => ByStandardName(name.Trim()) ?? ByStandardName(key),
        };
    }

    public static Encoding? ByCodePage(int page) => page is < 1 or > 65535 ? null
        : CodePagesEncodingProvider.Instance.GetEncoding(page) ?? BuiltIn(() => Encoding.GetEncoding(page));

    /// <summary>The Unicode encoding that a byte-order mark, or the zero bytes of UTF-16, show.</summary>
    private static Encoding? Marked(ReadOnlySpan<byte> head) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => (ZeroShare(head, 0), ZeroShare(head, 1)) switch
        {
            ( < FewZeros, > ManyZeros) => Encoding.Unicode,
            ( > ManyZeros, < FewZeros) => Encoding.BigEndianUnicode,
            _ => null,
        },
    };

    /// <summary>
    /// Whether bytes are UTF-8, but for a few strays. Legacy text has far more invalid sequences than valid.
    /// </summary>
    public static bool IsUtf8(ReadOnlySpan<byte> head)
    {
        var valid = 0;
        var invalid = 0;
        while (head.IndexOfAnyInRange((byte)0x80, (byte)0xFF) is >= 0 and var at)
        {
            var status = Rune.DecodeFromUtf8(head[at..], out _, out var length);
            valid += status == OperationStatus.Done ? 1 : 0;
            invalid += status == OperationStatus.InvalidData ? 1 : 0;
            head = head[(at + length)..];
        }

        return 2 * invalid <= valid;
    }

    /// <summary>Decodes UTF-8, and each byte that is none as windows-1252, into at most one character a byte.</summary>
    public static int DecodeMixed(ReadOnlySpan<byte> bytes, Span<char> chars)
    {
        var length = 0;
        while (true)
        {
            Utf8.ToUtf16(bytes, chars[length..], out var read, out var written, replaceInvalidSequences: false);
            length += written;
            if (read == bytes.Length)
            {
                return length;
            }

            length += Western.GetChars(bytes.Slice(read, 1), chars[length..]);
            bytes = bytes[(read + 1)..];
        }
    }

    /// <summary>The source's text as UTF-8, without a byte-order mark.</summary>
    public static InputStream OpenUtf8(ByteSource source, Encoding encoding)
    {
        var markLength = source.Head.AsSpan().StartsWith(encoding.Preamble) ? encoding.Preamble.Length : 0;
        var stream = source.Open();
        stream.ReadExactly(stackalloc byte[markLength]);
        return encoding.CodePage == Encoding.UTF8.CodePage ? stream : new Transcoded(source.Name, stream, encoding);
    }

    /// <summary>The start of a text, or all of a side file such as a <c>.prj</c>.</summary>
    public static string HeadText(ByteSource source) =>
        (Marked(source.Head) ?? Encoding.UTF8).GetString(source.Head).Trim('\uFEFF', ' ', '\t', '\r', '\n', '\0');

    private static Encoding? ByStandardName(string name) =>
        CodePagesEncodingProvider.Instance.GetEncoding(name) ?? BuiltIn(() => Encoding.GetEncoding(name));

    private static Encoding? BuiltIn(Func<Encoding> find)
    {
        try
        {
            return find();
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private static double ZeroShare(ReadOnlySpan<byte> head, int offset)
    {
        var pairs = Math.Min(head.Length / 2, 1000);
        var zeros = 0;
        for (var pair = 0; pair < pairs; pair++)
        {
            zeros += head[(2 * pair) + offset] == 0 ? 1 : 0;
        }

        return zeros / (double)Math.Max(pairs, 1);
    }

    private sealed class Transcoded(string name, InputStream raw, Encoding encoding)
        : InputStream(name, Encoding.CreateTranscodingStream(raw, encoding, Encoding.UTF8))
    {
        public override (long Done, long Total) Progress => raw.Progress;
    }
}
