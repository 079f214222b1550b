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
            indexes[name] = index = names.Count < ReadLimits.Columns ? names.Count : throw Faults.TooManyColumns(source);
            names.Add(name);
        }

        return index;
    }
}
