namespace GeoIntensity.IO.Reading.Rasters;

/// <summary>A GeoTIFF's keys, whose values lie in the directory itself or in a tag of numbers or of text.</summary>
internal sealed class GeoKeys
{
    private const int DirectoryTag = 34735;
    private const int NumbersTag = 34736;
    private const int TextTag = 34737;
    private const int RasterTypeKey = 1025;
    private const int UserDefined = 32767;

    private readonly Dictionary<int, object> values = [];

    public GeoKeys(TiffImage image)
    {
        var numbers = image.Doubles(NumbersTag);
        var text = image.Text(TextTag) ?? "";
        foreach (var entry in image.Shorts(DirectoryTag).Chunk(4).Skip(1))
        {
            object? value = entry switch
            {
                [_, 0, _, var code] => (int)code,
                [_, NumbersTag, var count, var start] when start + count <= numbers.Length => numbers[start..(start + count)],
                [_, TextTag, var count, var start] when start < text.Length => text[start..Math.Min(start + count, text.Length)],
                _ => null,
            };
            if (value is not null)
            {
                values[entry[0]] = value;
            }
        }
    }

    /// <summary>Whether the tags place a pixel's centre, and not its corner.</summary>
    public bool PixelIsPoint => Code(RasterTypeKey) == 2;

    /// <summary>Null where the key is absent, or says that other keys spell the thing out.</summary>
    public int? Code(int key) => values.GetValueOrDefault(key) is int code and > 0 and < UserDefined ? code : null;

    public double[] Numbers(int key) => values.GetValueOrDefault(key) as double[] ?? [];

    /// <summary>The value of the first of these keys that is there.</summary>
    public double? Number(params int[] keys) => keys.SelectMany(Numbers).Select(number => (double?)number).FirstOrDefault();

    public string Text(int key) => (values.GetValueOrDefault(key) as string ?? "").TrimEnd('|');
}
