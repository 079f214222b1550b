namespace GeoIntensity.IO.Reading.Rasters;

/// <summary>A GeoTIFF's keys, whose values lie in the directory itself or in a tag of numbers or of text.</summary>
internal sealed class GeoKeys
{
    public const int UserDefined = 32767;

    private const int InNumbers = (int)Tag.GeoNumbers;
    private const int InText = (int)Tag.GeoText;
    private const int RasterTypeKey = 1025;
    private const int FirstVerticalKey = 4096;
    private const int LastVerticalKey = 4099;

    private readonly Dictionary<int, object> values = [];

    public GeoKeys(TiffImage image)
    {
        var directory = image.Numbers(Tag.GeoKeys);
        var numbers = image.Numbers(Tag.GeoNumbers);
        var text = image.Text(Tag.GeoText) ?? "";
        foreach (var entry in directory.Select(ushort.CreateSaturating).Chunk(4).Skip(1))
        {
            object? value = entry switch
            {
                [_, 0, _, var code] => (int)code,
                [_, InNumbers, var count, var start] => numbers.Skip(start).Take(count).ToArray(),
                [_, InText, var count, var start] => string.Concat(text.Skip(start).Take(count)),
                _ => null,
            };
            if (value is not null)
            {
                values[entry[0]] = value;
            }
        }

        var isRevised = directory is [_, _, >= 1, ..];
        HasVerticalSystem = isRevised && values.Keys.Any(key => key is >= FirstVerticalKey and <= LastVerticalKey);
    }

    /// <summary>Like GDAL, this heeds a vertical system only from GeoTIFF 1.1 on.</summary>
    public bool HasVerticalSystem { get; }

    /// <summary>Whether the tags place a pixel's centre, and not its corner.</summary>
    public bool PixelIsPoint => Code(RasterTypeKey) == 2;

    /// <summary>Null where the key is absent, or says that other keys spell the thing out.</summary>
    public int? Code(int key) => values.GetValueOrDefault(key) is int code and > 0 and < UserDefined ? code : null;

    public bool IsUserDefined(int key) => values.GetValueOrDefault(key) is UserDefined;

    public double[] Numbers(int key) => values.GetValueOrDefault(key) as double[] ?? [];

    /// <summary>The value of the first of these keys that is there.</summary>
    public double? Number(params int[] keys) => keys.SelectMany(Numbers).Select(number => (double?)number).FirstOrDefault();

    public string Text(int key) => (values.GetValueOrDefault(key) as string ?? "").TrimEnd('|');
}
