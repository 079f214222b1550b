namespace GeoIntensity.Counting;

/// <summary>Numbers names in the order in which they arrive. Safe for concurrent use.</summary>
/// <param name="most">The most names that get a number of their own.</param>
/// <param name="beyond">Gives the one name that stands for all further ones, or throws.</param>
internal sealed class NameTable(int most, Func<string> beyond)
{
    private readonly Lock gate = new();
    private readonly List<string> names = [];
    private readonly Dictionary<string, int> numbers = new(StringComparer.Ordinal);

    public int Count => names.Count;

    public string this[int number] => names[number];

    /// <summary>Numbers a name through one thread's own copy of the table, which spares it the lock.</summary>
    public int NumberOf(string name, Dictionary<string, int> own)
    {
        if (own.TryGetValue(name, out int number))
        {
            return number;
        }

        lock (gate)
        {
            name = names.Count < most || numbers.ContainsKey(name) ? name : beyond();
            if (numbers.TryAdd(name, names.Count))
            {
                names.Add(name);
            }

            return own[name] = numbers[name];
        }
    }
}
