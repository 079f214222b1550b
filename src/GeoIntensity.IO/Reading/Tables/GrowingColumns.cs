using GeoIntensity.IO.Messages;

namespace GeoIntensity.IO.Reading.Tables;

/// <summary>The columns of a format in which each feature names its own attributes.</summary>
internal sealed class GrowingColumns(string source)
{
    private readonly Dictionary<string, int> indexes = [];
    private readonly List<string> names = [];

    public IReadOnlyList<string> Names => names;

    /// <summary>A column's place; a new name is appended.</summary>
    public int IndexOf(string name)
    {
        if (!indexes.TryGetValue(name, out var index))
        {
            if (names.Count == ReadLimits.Columns)
            {
                throw ReadLimits.TooManyColumns(FileMessages.WholeFile(source));
            }

            index = names.Count;
            indexes[name] = index;
            names.Add(name);
        }

        return index;
    }
}
