using System.Collections;

namespace GeoIntensity;

/// <summary>
/// A list that makes each item when it is asked for, and keeps none. As safe for concurrent use as its maker.
/// </summary>
internal sealed class ComputedList<T>(int count, Func<int, T> make) : IReadOnlyList<T>
{
    public int Count => count;

    public T this[int index] =>
        (uint)index < (uint)count ? make(index) : throw new ArgumentOutOfRangeException(nameof(index));

    public IEnumerator<T> GetEnumerator()
    {
        for (int index = 0; index < count; index++)
        {
            yield return make(index);
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
