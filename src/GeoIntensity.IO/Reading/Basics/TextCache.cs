namespace GeoIntensity.IO.Reading;

/// <summary>Remembers what was made of a text, so that a column of few values allocates nothing. For one thread.</summary>
internal sealed class TextCache<T>(Func<string, T> compute)
{
    private const int Capacity = 1 << 16;
    private const int LongestKey = 256;

    private readonly Dictionary<string, T>.AlternateLookup<ReadOnlySpan<char>> known =
        new Dictionary<string, T>().GetAlternateLookup<ReadOnlySpan<char>>();

    public T this[ReadOnlySpan<char> text]
    {
        get
        {
            if (!known.TryGetValue(text, out var value))
            {
                var key = text.ToString();
                value = compute(key);
                if (known.Dictionary.Count < Capacity && key.Length <= LongestKey)
                {
                    known.Dictionary.Add(key, value);
                }
            }

            return value;
        }
    }
}
